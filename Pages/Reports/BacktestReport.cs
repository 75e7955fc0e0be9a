using SurgSched.Domain.Backtests;

namespace SurgSched.Pages.Reports;

/// <param name="Settings">The recommendation's, as JSON to paste.</param>
internal sealed record BacktestReport(
    BacktestSummary Summary,
    IReadOnlyList<TrialFigures> Trials,
    string? Settings = null
);
