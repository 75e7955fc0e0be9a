namespace SurgSched.Domain.Sites;

/// <summary>A surgeon's recurring operating time: weekly, unless it says in which weeks.</summary>
/// <param name="Hours">By default, the surgeon's.</param>
internal sealed record Session(Weekday Day, double? Hours = null, bool LongCases = false)
{
    /// <summary>In <see cref="WeeksOfMonth"/>: the month's last such day, be it the fourth or the fifth.</summary>
    public const int LastWeek = -1;

    public int? EveryWeeks { get; init; }

    /// <summary>It is first held on its day on or after this date.</summary>
    public DateOnly? From { get; init; }

    /// <summary>1 is the month's first such weekday.</summary>
    public IReadOnlyList<int>? WeeksOfMonth { get; init; }

    public static int WeekOfMonth(DateOnly date) => ((date.Day - 1) / 7) + 1;

    public static bool IsInLastWeek(DateOnly date) => date.AddDays(7).Month != date.Month;

    public bool FallsOn(DateOnly date)
    {
        if (date.Weekday() != Day || date < From)
        {
            return false;
        }

        if (WeeksOfMonth is { } weeks)
        {
            return weeks.Contains(WeekOfMonth(date)) || (weeks.Contains(LastWeek) && IsInLastWeek(date));
        }

        var weeksSinceFirst = date.DaysAfter(From ?? date) / 7;
        return weeksSinceFirst % (EveryWeeks ?? 1) == 0;
    }

    /// <summary>In the same weeks as now, but begun by that date.</summary>
    public Session BegunBy(DateOnly date)
    {
        if (From is not { } from || from <= date)
        {
            return this;
        }

        var cycle = 7 * (EveryWeeks ?? 1);
        var cyclesBack = (from.DaysAfter(date) / cycle) + 1;
        return this with { From = from.AddDays(-cyclesBack * cycle) };
    }
}
