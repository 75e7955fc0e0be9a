using SurgSched.Domain.Backtests;

namespace SurgSched.Pages.Reports;

/// <param name="Settings">The recommendation's, as JSON to paste.</param>
internal sealed record BacktestReport(
    Replay Replay,
    IReadOnlyList<Trial> Trials,
    BacktestSummary Summary,
    string? Settings
);
