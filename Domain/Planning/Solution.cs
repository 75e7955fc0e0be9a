namespace SurgSched.Domain.Planning;

internal enum SolutionStatus
{
    /// <summary>Legal, but not proven best.</summary>
    Feasible,
    Optimal,
}

/// <summary>A method's plan, and what is known of its quality.</summary>
/// <param name="Objective">The method's own cost for the plan, fixed patients' overflow included.</param>
internal sealed record Solution(Method Method, SolutionStatus Status, double Objective, Plan Plan)
{
    /// <summary>Why an unproven search stopped, in a sentence.</summary>
    public string? Note { get; init; }

    /// <summary>
    /// The safety net ended the search before its count of work did, so a replay may give other dates.
    /// </summary>
    public bool TimedOut { get; init; }

    /// <summary>No equally urgent plan has a lower <see cref="Objective"/>.</summary>
    public double? LowerBound { get; init; }

    /// <summary>
    /// A statistical bound, worked out after the plan. For a plan that won among replications, the status, objective
    /// and bound are those of its own sample, and only this speaks of the distribution.
    /// </summary>
    public SamplingGap? Gap { get; init; }

    /// <summary>For a robust plan: the best bounds on the optimum after each round.</summary>
    public IReadOnlyList<Bounds>? Rounds { get; init; }
}

internal sealed record Bounds(double Lower, double Upper)
{
    public bool AreWithin(double gap) => Upper - Lower <= (gap * Lower) + 1e-6;
}

/// <summary>How far a plan may be from the best one for its method's distribution of stays.</summary>
/// <param name="Lower">The mean of lower bounds on that many samples.</param>
/// <param name="Upper">The plan's own expected cost.</param>
internal sealed record SamplingGap(int Replications, Estimate Lower, Estimate Upper)
{
    /// <summary>Never below zero, though sampling can make the bounds cross.</summary>
    public Estimate Difference { get; init; } =
        new(
            Math.Max(0, Upper.Mean - Lower.Mean),
            Math.Max(0, Upper.Low - Lower.High),
            Math.Max(0, Upper.High - Lower.Low)
        );
}
