using System.Globalization;

namespace SurgSched.Domain.Sites;

/// <summary>
/// When the weekly run starts, on the site's wall clock. A period is named by the ISO week of its planning day.
/// </summary>
internal sealed record PlanningTime
{
    public Weekday Day { get; init; } = Weekday.Mon;

    public TimeOnly Time { get; init; } = new(6, 0);

    public int EveryWeeks { get; init; } = 1;

    /// <summary>The site's method also runs alone at that time on every other working day.</summary>
    public bool Daily { get; init; }

    public static string PeriodOf(DateOnly planningDay) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{ISOWeek.GetYear(planningDay)}-W{ISOWeek.GetWeekOfYear(planningDay):00}"
        );

    /// <summary>
    /// The planning day that has passed without a run, if any. Wall-clock times are compared, so an hour that daylight
    /// saving skips or repeats still passes once.
    /// </summary>
    public DateOnly? Due(DateTime wallClock, DateOnly? lastPlanned)
    {
        var today = DateOnly.FromDateTime(wallClock);
        var day = InWeekOf(today);
        var passed = day.ToDateTime(Time) <= wallClock ? day : day.AddDays(-7);
        var isDue = lastPlanned is null || passed >= After(lastPlanned.Value);
        return isDue ? passed : null;
    }

    /// <summary>The day of the next weekly run that has not started.</summary>
    public DateOnly Next(DateOnly today, DateOnly? lastPlanned) =>
        lastPlanned is { } last && After(last) >= today ? After(last) : After(today);

    private DateOnly After(DateOnly planned) => InWeekOf(planned).AddDays(7 * EveryWeeks);

    private DateOnly InWeekOf(DateOnly date) => date.AddDays(FromMonday(Day) - FromMonday(date.Weekday()));

    private static int FromMonday(Weekday day) => (day - Weekday.Mon + 7) % 7;
}
