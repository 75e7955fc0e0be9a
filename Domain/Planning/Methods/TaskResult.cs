using SurgSched.Domain.Planning.Robust;
using SurgSched.Domain.Planning.Scenarios;

namespace SurgSched.Domain.Planning.Methods;

/// <summary>What a task leaves behind. Each kind of task fills in its own part.</summary>
internal sealed record TaskResult
{
    public Solution? Solution { get; init; }

    public SamplingGap? Gap { get; init; }

    public Evaluation? Evaluation { get; init; }

    /// <summary>One shard of an evaluation.</summary>
    public Tally? Tally { get; init; }

    /// <summary>The stays that cost a plan most.</summary>
    public WorstStays? Worst { get; init; }

    /// <summary>Stays, by place in the problem's cases, that a robust main problem found and planned against.</summary>
    public IReadOnlyList<int[]>? Traces { get; init; }

    public CurvePoint? Point { get; init; }

    /// <summary>Why the task gave up. Whatever needs it never starts.</summary>
    public string? Failure { get; init; }

    /// <summary>Filled in by whoever runs the task.</summary>
    public double Seconds { get; init; }
}
