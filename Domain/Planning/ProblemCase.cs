namespace SurgSched.Domain.Planning;

/// <summary>
/// A case as a planner sees it: waiting, with a window, or fixed (booked or in the unit), with a date.
/// </summary>
internal sealed record ProblemCase
{
    public required string Id { get; init; }

    public required CaseStatus Status { get; init; }

    /// <summary>
    /// For a waiting case it may be a pool. Absent only for a fixed case, whose hours then count against the theatres
    /// alone.
    /// </summary>
    public string? Surgeon { get; init; }

    /// <summary>Counts to the nearest minute.</summary>
    public double Hours { get; init; }

    public bool LongCase { get; init; }

    public DateOnly? Date { get; init; }

    /// <summary>The wait counts from here.</summary>
    public DateOnly? Earliest { get; init; }

    public DateOnly? Latest { get; init; }

    /// <summary>Bars dates without restarting the wait.</summary>
    public DateOnly? NotBefore { get; init; }

    public DateOnly? DueBy { get; init; }

    /// <summary>The date in the last schedule, from which a move costs.</summary>
    public DateOnly? Proposed { get; init; }

    /// <summary>The pool's member in the last schedule, who comes first among equals.</summary>
    public string? ProposedSurgeon { get; init; }

    public IReadOnlyList<DateOnly>? Unavailable { get; init; }

    public double Weight { get; init; } = 1;

    /// <summary>Before conditioning.</summary>
    public required Stay Stay { get; init; }

    /// <summary>For a patient in the unit who is not known to hold a bed today, as staff expect them to leave.</summary>
    public bool? MayLeaveToday { get; init; }

    public bool IsWaiting => Status == CaseStatus.Waiting;

    /// <summary>The shortest that the stay can still be. A patient in the unit is known to hold a bed today.</summary>
    public int KnownStay(DateOnly today)
    {
        if (this is not { Status: CaseStatus.InUnit, Date: { } admitted })
        {
            return 0;
        }

        return today.DaysAfter(admitted) + (MayLeaveToday == true ? 0 : 1);
    }

    public ProblemCase FixedBy(Assignment assignment) =>
        this with
        {
            Status = CaseStatus.Booked,
            Date = assignment.Date,
            Surgeon = assignment.Surgeon ?? Surgeon,
        };

    public Stay StayAsOf(DateOnly today) => Status == CaseStatus.InUnit ? Stay.Given(KnownStay(today)) : Stay;
}
