namespace SurgSched.Domain.Backtests.Queued;

/// <summary>One arrangement of the unit that a backtest tries.</summary>
/// <param name="IsMoved">With the backtest's session moved.</param>
internal sealed record Supposition(int Beds, bool IsMoved = false);

/// <summary>What a step of a backtest stores: one of these three, and never anything of a case.</summary>
internal sealed record StepResult(DateTimeOffset At)
{
    public Baseline? Baseline { get; init; }

    public SupposedTrial? Trial { get; init; }

    public BacktestSummary? Summary { get; init; }
}

internal sealed record SupposedTrial(Supposition Supposed, TrialFigures Figures);
