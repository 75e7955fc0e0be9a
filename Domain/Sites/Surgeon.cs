using SurgSched.Domain.Planning;

namespace SurgSched.Domain.Sites;

internal sealed record Surgeon
{
    public required string Id { get; init; }

    public string? Name { get; init; }

    /// <summary>The length of a usual operating day.</summary>
    public double Hours { get; init; } = 15;

    public IReadOnlyList<Weekday> Days { get; init; } = [];

    public IReadOnlyList<Weekday> LongCaseDays { get; init; } = [];

    /// <summary>Those that fall on one date add up, and take the place of a usual day.</summary>
    public IReadOnlyList<Session> Sessions { get; init; } = [];

    public IReadOnlyList<Period> Leave { get; init; } = [];

    public IReadOnlyList<ExtraDay> ExtraDays { get; init; } = [];

    public bool Is(string? id) => Id.Equals(id, StringComparison.OrdinalIgnoreCase);

    /// <summary>Leave wins over an extra day, and an extra day over a holiday.</summary>
    public OperatingDay? DayOn(DateOnly date, bool isHoliday)
    {
        if (Leave.Any(leave => leave.Covers(date)))
        {
            return null;
        }

        if (ExtraDays.LastOrDefault(day => day.Date == date) is { } extra)
        {
            return new OperatingDay(date, extra.Hours ?? Hours, extra.LongCases);
        }

        return isHoliday ? null : RecurringDayOn(date);
    }

    /// <summary>By days and sessions alone.</summary>
    public OperatingDay? RecurringDayOn(DateOnly date)
    {
        if (Sessions.Count > 0 && Sessions.Where(session => session.FallsOn(date)).ToList() is [_, ..] sessions)
        {
            var hours = Math.Min(24, sessions.Sum(session => session.Hours ?? Hours));
            return new OperatingDay(date, hours, sessions.Exists(session => session.LongCases));
        }

        var weekday = date.Weekday();
        return Days.Contains(weekday) ? new OperatingDay(date, Hours, LongCaseDays.Contains(weekday)) : null;
    }
}

internal sealed record ExtraDay(DateOnly Date, double? Hours = null, bool LongCases = false);
