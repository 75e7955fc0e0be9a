using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Forecasts;

/// <summary>What is usual at a site, from its history.</summary>
/// <param name="Procedures">By <see cref="KeyOf"/>.</param>
internal sealed record Habits(
    IReadOnlyDictionary<string, UsualOperation> Procedures,
    Arrivals? Electives = null,
    Arrivals? Emergencies = null
)
{
    public static Habits None { get; } = new(new Dictionary<string, UsualOperation>());

    public bool HasArrivals => Electives is not null || Emergencies is not null;

    public static string KeyOf(string procedure) =>
        string.Join(' ', procedure.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).ToLowerInvariant();

    /// <param name="history">With those whose stay is not known, since they too arrived.</param>
    public static Habits From(IReadOnlyList<Observation> history, DateOnly today)
    {
        var procedures = history
            .Select(o => o.Case)
            .GroupBy(c => KeyOf(c.Procedure))
            .ToDictionary(cases => cases.Key, cases => UsualOf([.. cases]));

        return new Habits(
            procedures,
            Arrivals.Of(history, o => !o.Case.Emergency, today),
            Arrivals.Of(history, o => o.Case.Emergency, today)
        );
    }

    public UsualOperation? Of(Case c) => Procedures.GetValueOrDefault(KeyOf(c.Procedure));

    private static UsualOperation UsualOf(List<Case> cases)
    {
        var hours = cases.Select(c => c.Hours).OfType<double>().Order().ToList();
        return new UsualOperation(
            Hours: hours.Count == 0 ? null : hours[hours.Count / 2],
            LongCase: cases.Count(c => c.LongCase == true) > cases.Count(c => c.LongCase == false)
        );
    }
}

internal sealed record UsualOperation(double? Hours, bool LongCase);
