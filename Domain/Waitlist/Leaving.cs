using static SurgSched.Domain.Require;

namespace SurgSched.Domain.Waitlist;

internal enum LeavingKind
{
    On,

    /// <summary>The patient will hold the bed through that day, and perhaps longer.</summary>
    After,
}

/// <summary>What staff expect of a patient in the unit. It expires when its date has passed.</summary>
internal sealed record Leaving(LeavingKind Kind, DateOnly Date)
{
    public string InWords(DateOnly today) =>
        (Kind, Date.DaysAfter(today)) switch
        {
            (LeavingKind.On, 0) => "Staff expect them to leave today.",
            (LeavingKind.On, 1) => "Staff expect them to leave tomorrow.",
            (LeavingKind.On, _) => $"Staff expected them to leave on {Date.InWords()}.",
            _ => $"Staff expect them to stay past {Date.InWords()}.",
        };
}

internal enum Leaves
{
    Today,
    Tomorrow,

    /// <summary>Withdraws what was said.</summary>
    Unknown,
}

/// <summary>One or the other.</summary>
/// <param name="AtLeastDays">Days after today on which the patient will still hold the bed.</param>
internal sealed record LeavingRequest(Leaves? Leaves = null, int? AtLeastDays = null)
{
    public const int MostDays = 60;

    public Leaving? On(DateOnly today)
    {
        That(
            (Leaves is null) != (AtLeastDays is null),
            "leaves",
            "give either this, as today, tomorrow or unknown, or atLeastDays."
        );
        Within(AtLeastDays, 1, MostDays, "atLeastDays");
        return Leaves switch
        {
            Waitlist.Leaves.Today => new Leaving(LeavingKind.On, today),
            Waitlist.Leaves.Tomorrow => new Leaving(LeavingKind.On, today.AddDays(1)),
            Waitlist.Leaves.Unknown => null,
            _ => new Leaving(LeavingKind.After, today.AddDays(AtLeastDays!.Value)),
        };
    }
}
