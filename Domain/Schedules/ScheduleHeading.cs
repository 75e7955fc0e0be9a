using SurgSched.Domain.Planning;

namespace SurgSched.Domain.Schedules;

/// <summary>What a schedule says of itself as a whole, whichever way its cases are shown.</summary>
internal abstract record ScheduleHeading
{
    public required string Run { get; init; }

    public required DateOnly Today { get; init; }

    public required Method Method { get; init; }

    public required SolutionStatus Status { get; init; }

    public required double Objective { get; init; }

    /// <summary>Of solving alone.</summary>
    public required double Seconds { get; init; }

    public int? Model { get; init; }

    public required Outlook Outlook { get; init; }

    /// <summary>The outlook if each case were given its first legal date.</summary>
    public required Outlook FirstAvailable { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }
}
