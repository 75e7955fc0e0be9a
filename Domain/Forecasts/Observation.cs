using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Forecasts;

/// <param name="StillIn">The patient has not left, so the stay is at least <paramref name="Days"/>.</param>
internal sealed record Observation(Case Case, int Days, bool StillIn = false)
{
    // Enough to tell how a site's departures are being recorded now.
    private const int LatestDepartures = 100;

    public static IReadOnlyList<string> AlwaysKnown { get; } = ["procedure", "emergency"];

    /// <summary>False for a patient who counts as an admission, but from whose days nothing may be learned.</summary>
    public bool TellsStay { get; init; } = true;

    /// <summary>The stays to learn from.</summary>
    public static IReadOnlyList<Observation> From(IEnumerable<Case> cases, DateOnly today) =>
        [.. AdmissionsOf(cases, today).Where(o => o.TellsStay)];

    /// <summary>Everyone who has come, whether or not their stay is known.</summary>
    public static IReadOnlyList<Observation> AdmissionsOf(IEnumerable<Case> cases, DateOnly today)
    {
        var all = cases
            .OrderBy(c => c.Id, StringComparer.Ordinal)
            .Select(c => Of(c, today))
            .OfType<Observation>()
            .ToList();
        var surplus = all.GroupBy(o => o.Case.Emergency).SelectMany(SurplusStillIn).ToHashSet();
        return all.ConvertAll(o => o.StillIn && surplus.Contains(o.Case.Id) ? o with { TellsStay = false } : o);
    }

    /// <summary>A stay that ends after today has a wrong date or a wrong length.</summary>
    public static bool IsFinishedStay(Case c, DateOnly today) =>
        c is { Status: CaseStatus.Discharged, StayDays: { } days }
        && !(c.InUnitFrom?.DayNumber + days > today.DayNumber);

    private static Observation? Of(Case c, DateOnly today)
    {
        if (c.InUnitFrom > today && c.Status == CaseStatus.Discharged)
        {
            return null;
        }

        int DaysSince(DateOnly admitted) => Math.Clamp(today.DaysAfter(admitted) + 1, 1, Limits.StayDays);
        static int Capped(int days) => Math.Min(days, Limits.StayDays);

        return c switch
        {
            { StayDays: { } days } when IsFinishedStay(c, today) => new(c, Capped(days)),
            { Status: CaseStatus.Discharged } => new(c, Days: 0) { TellsStay = false },
            { Status: CaseStatus.InUnit, StayDays: { } soFar } => new(c, Capped(soFar), StillIn: true),
            { Status: CaseStatus.InUnit, InUnitFrom: { } admitted } => new(c, DaysSince(admitted), StillIn: true),
            _ => null,
        };
    }

    // Where only a share of those who leave have a stay, only that share of those still in may count. All of them,
    // beside a few departures, would make it seem that patients seldom leave.
    private static IEnumerable<string> SurplusStillIn(IEnumerable<Observation> stream)
    {
        var departures = stream.Where(o => !o.StillIn).OrderByDescending(o => o.Case.InUnitFrom).Take(LatestDepartures);
        var share = departures.Select(o => o.TellsStay ? 1.0 : 0).DefaultIfEmpty(1).Average();
        int KeptOf(int patients) => (int)((patients * share) + 0.5);

        var stillIn = stream.Where(o => o.StillIn).OrderBy(o => o.Days);
        return stillIn.Where((_, rank) => KeptOf(rank + 1) == KeptOf(rank)).Select(o => o.Case.Id);
    }
}
