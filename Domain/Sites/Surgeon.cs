using SurgSched.Domain.Planning;

namespace SurgSched.Domain.Sites;

internal sealed record Surgeon
{
    public required string Id { get; init; }

    public string? Name { get; init; }

    /// <summary>The length of a usual operating day.</summary>
    public double Hours { get; init; } = 15;

    public required IReadOnlyList<Weekday> Days { get; init; }

    public IReadOnlyList<Weekday> LongCaseDays { get; init; } = [];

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

        return !isHoliday && Days.Contains(date.Weekday())
            ? new OperatingDay(date, Hours, LongCaseDays.Contains(date.Weekday()))
            : null;
    }
}

internal sealed record ExtraDay(DateOnly Date, double? Hours = null, bool LongCases = false);
