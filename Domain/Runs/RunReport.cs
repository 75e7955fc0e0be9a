using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Live;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Rules;
using SurgSched.Domain.Schedules;

namespace SurgSched.Domain.Runs;

/// <summary>A run as readers see it.</summary>
internal sealed record RunReport(
    string Id,
    RunKind Kind,
    RunStatus Status,
    int Attempt,
    string RequestedBy,
    DateTimeOffset RequestedAt,
    DateTimeOffset? FinishedAt,
    bool Published,
    string? Reason
)
{
    public Progress? Progress { get; init; }

    public int? Model { get; init; }

    public IReadOnlyList<MethodReport>? Methods { get; init; }

    /// <summary>For a run that compares methods, once all of its tasks have ended.</summary>
    public WeightCurve? Curve { get; init; }

    /// <summary>What moved since the schedule before.</summary>
    public IReadOnlyList<MovedCase>? Changes { get; init; }

    public RunResult? Result { get; init; }

    public bool IsFinished => FinishedAt is not null;

    public static RunReport Of(Run run) =>
        new(
            run.Id,
            run.Kind,
            run.Status,
            run.Attempt,
            run.RequestedBy,
            run.RequestedAt,
            run.FinishedAt,
            run.Published,
            run.Reason
        );
}

/// <summary>The run's plan as it was made, published or not. For a what-if, this is the answer.</summary>
internal sealed record RunResult(
    Outlook Outlook,
    Outlook FirstAvailable,
    IReadOnlyList<Assignment> Assignments,
    IReadOnlyList<Unscheduled> Unscheduled,
    IReadOnlyList<Violation> Conflicts,
    IReadOnlyList<string> Warnings
);

/// <param name="Known">Grows as the run finds out what there is to do.</param>
internal sealed record Progress(int Done, int Known);

/// <param name="Label">The method, with its budget if it has one.</param>
/// <param name="Solution">Without its plan.</param>
/// <param name="Seconds">Summed over the method's tasks, its evaluation included.</param>
internal sealed record MethodReport(
    string Label,
    Method Method,
    Solution? Solution,
    double? MeanWait,
    Evaluation? Evaluation,
    double Seconds,
    string? Failure
)
{
    /// <summary>For a robust method: its bounds after each round so far.</summary>
    public IReadOnlyList<Bounds>? Rounds { get; init; }
}
