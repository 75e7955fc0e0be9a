using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Forecasts;

/// <param name="StillIn">The patient has not left, so the stay is at least <paramref name="Days"/>.</param>
internal sealed record Observation(Case Case, int Days, bool StillIn = false)
{
    public static IReadOnlyList<string> AlwaysKnown { get; } = ["procedure", "emergency"];

    public static IReadOnlyList<Observation> From(IEnumerable<Case> cases, DateOnly today) =>
        [.. cases.OrderBy(c => c.Id, StringComparer.Ordinal).Select(c => Of(c, today)).OfType<Observation>()];

    private static Observation? Of(Case c, DateOnly today)
    {
        int DaysSince(DateOnly admitted) => Math.Clamp(today.DaysAfter(admitted) + 1, 1, Limits.StayDays);

        return c switch
        {
            { Status: CaseStatus.Discharged, StayDays: { } days } => new(c, Math.Min(days, Limits.StayDays)),
            { Status: CaseStatus.InUnit, StayDays: { } soFar } => new(
                c,
                Math.Min(soFar, Limits.StayDays),
                StillIn: true
            ),
            { Status: CaseStatus.InUnit, InUnitFrom: { } admitted } => new(c, DaysSince(admitted), StillIn: true),
            _ => null,
        };
    }
}
