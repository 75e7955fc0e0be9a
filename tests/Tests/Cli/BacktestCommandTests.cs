using SurgSched.Domain.Backtests;
using SurgSched.Infrastructure.Files.Writing;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Cli;

public sealed class BacktestCommandTests
{
    private static readonly string History = CaseCsv.Write(InventedUnit.History(new DateOnly(2024, 1, 1), 30, seed: 3));

    [Fact]
    public async Task The_price_of_a_daily_policy_can_be_recounted_from_its_cases()
    {
        using var folder = new Scratch();
        folder.Write("history.csv", History);

        var summary = (await BacktestAsync(folder)).Json;

        var result = summary["results"]!.AsArray().Single(each => (string?)each!["policy"] == "expected-daily")!;
        var lines = File.ReadAllLines(folder["cases.csv"]);
        var rows = lines.Select(line => line.Split(',')).Where(row => row[0] == "expected-daily").ToList();
        Assert.EndsWith("date,booked_on,postponed,called_forward", lines[0], StringComparison.Ordinal);
        Assert.Equal((double)result["price"]!["postponed"]!, rows.Average(row => row[6] == "1" ? 1.0 : 0), 1e-4);
        Assert.Equal((double)result["price"]!["calledForward"]!, rows.Average(row => row[7] == "1" ? 1.0 : 0), 1e-4);
        Assert.Contains(rows, row => row[7] == "1");
        Assert.All(summary["results"]!.AsArray(), each => Assert.True((int)each!["cancelledOnTheDay"]! > 0));
    }

    [Fact]
    public async Task Nobody_is_supposed_willing_when_the_history_says_that_they_are_not()
    {
        using var folder = new Scratch();
        var lines = History.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        folder.Write(
            "history.csv",
            string.Join('\n', lines.Select((line, row) => line + (row == 0 ? ",short_notice" : ",no")))
        );

        var run = await BacktestAsync(folder);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("the history says who is willing", run.Error + run.Output, StringComparison.Ordinal);
    }

    private static Task<ToolRun> BacktestAsync(Scratch folder) =>
        ToolRun.OfAsync([
            "backtest",
            folder["history.csv"],
            "--out",
            folder.Folder,
            .. "--beds 6 --policies expected-daily --weights 30 --short-notice 0.5 --json".Split(' '),
        ]);
}
