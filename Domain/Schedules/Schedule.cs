using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Rules;

namespace SurgSched.Domain.Schedules;

/// <summary>The plan that a run published, with its reasons. It never changes, and names cases by key alone.</summary>
internal sealed record Schedule : ScheduleHeading
{
    public required IReadOnlyList<Proposal> Proposals { get; init; }

    public required IReadOnlyList<Unscheduled> Unscheduled { get; init; }

    public required IReadOnlyList<Violation> Conflicts { get; init; }

    public required IReadOnlyList<Move> Moves { get; init; }
}

/// <param name="ExpectedOverflow">
/// The bed-days above the unit's beds that the listed patients add, until the last of them leaves.
/// </param>
/// <param name="MeanWait">Days from earliest to surgery, over the cases given a date.</param>
internal sealed record Outlook(double ExpectedOverflow, double MeanWait)
{
    public static Outlook Of(Problem problem, Plan plan) =>
        new(Math.Round(CensusForecast.Of(problem, plan).ExpectedOverflow, 3), MeanWaitOf(problem, plan));

    public static double MeanWaitOf(Problem problem, Plan plan)
    {
        var cases = problem.Cases.ToDictionary(c => c.Id);
        var waits = plan.Assignments.Select(a => a.Date.DaysAfter(cases[a.Case].Earliest!.Value));
        return Math.Round(waits.DefaultIfEmpty().Average(), 2);
    }
}

/// <param name="Stamp">The case's planning stamp when it was planned.</param>
/// <param name="Overdue">The date is after the case's due date.</param>
internal sealed record Proposal(
    string Case,
    int Stamp,
    DateOnly Date,
    DateOnly BookBy,
    double Hours,
    int WaitDays,
    double WaitCost,
    double OverflowCost,
    bool Overdue,
    string Reason
)
{
    /// <summary>The case's, when it was planned. Absent in formats 1 and 2.</summary>
    public PlannedUrgency? Urgency { get; init; }

    /// <summary>For a case that is listed for a pool: the member who would take it.</summary>
    public string? Surgeon { get; init; }

    public Assignment Assignment => new(Case, Date, Surgeon);
}

internal sealed record PlannedUrgency(double Weight, DateOnly? DueBy);

/// <summary>
/// A case whose date differs from the last schedule's. No <paramref name="From"/> is a first proposal; no
/// <paramref name="To"/>, a lost one.
/// </summary>
internal sealed record Move(string Case, DateOnly? From, DateOnly? To);
