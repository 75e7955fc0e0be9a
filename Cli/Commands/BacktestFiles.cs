using SurgSched.Domain;
using SurgSched.Domain.Backtests;
using SurgSched.Infrastructure.Files;
using SurgSched.Infrastructure.Files.Writing;
using SurgSched.Pages;
using SurgSched.Pages.Reports;

namespace SurgSched.Cli.Commands;

/// <summary>What <c>backtest --out</c> writes.</summary>
internal static class BacktestFiles
{
    public static async Task WriteAsync(
        OutputFolder folder,
        Replay replay,
        IReadOnlyList<Trial> trials,
        BacktestSummary summary
    )
    {
        var settings = summary.Recommendation.Settings is { } recommended ? Json.ToText(recommended) : null;
        var report = new BacktestReport(summary, [.. trials.Select(trial => TrialFigures.Of(replay, trial))], settings);
        folder.Write("report.html", await Html.RenderAsync<BacktestReportPage>(report));
        folder.Write("summary.json", Json.ToText(summary));
        folder.Write("cases.csv", CasesCsv(replay, trials));
    }

    private static string CasesCsv(Replay replay, IReadOnlyList<Trial> trials)
    {
        List<string?[]> rows =
        [
            ["policy", "weight", "case", "earliest", "date", "booked_on", "postponed", "called_forward"],
        ];
        foreach (var (policy, fates, result) in trials)
        {
            foreach (var fate in fates.Where(fate => replay.IsJudged(fate.Case)))
            {
                rows.Add([
                    policy.Name,
                    $"{result.Weight}",
                    fate.Case.Id,
                    fate.Case.Earliest?.Iso(),
                    fate.Date?.Iso(),
                    policy.Books ? fate.BookedOn?.Iso() : null,
                    fate.PostponedFrom is null ? "0" : "1",
                    fate.CalledForwardFrom is null ? "0" : "1",
                ]);
            }
        }

        return CsvText.Write(rows);
    }
}
