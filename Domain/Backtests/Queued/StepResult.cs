namespace SurgSched.Domain.Backtests.Queued;

/// <summary>One arrangement of the unit that a backtest tries.</summary>
/// <param name="IsMoved">With the backtest's session moved.</param>
internal sealed record Supposition(int Beds, bool IsMoved = false);

/// <summary>What one step of a backtest stores: figures, and never anything of a case. It has one of its three parts.</summary>
internal sealed record StepResult(DateTimeOffset At)
{
    public Baseline? Baseline { get; init; }

    public SupposedTrial? Trial { get; init; }

    public BacktestSummary? Summary { get; init; }
}

internal sealed record SupposedTrial(Supposition Supposed, TrialFigures Figures);
