using System.CommandLine;
using System.Globalization;
using SurgSched.Cli.Output;
using SurgSched.Domain;
using SurgSched.Domain.Backtests;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Infrastructure.Files;
using SurgSched.Infrastructure.Files.Reading;
using SurgSched.Infrastructure.Files.Writing;
using SurgSched.Infrastructure.Learning;
using SurgSched.Infrastructure.Solvers;
using SurgSched.Pages;
using SurgSched.Pages.Reports;

namespace SurgSched.Cli.Commands;

internal static class BacktestCommand
{
    public static Command Create()
    {
        var historyFile = new Argument<string>("HISTORY")
        {
            Description =
                "Past cases with surgeon, listed_on, surgery_date and their stays. Every other column is taken as known at listing.",
        };
        var beds = Options.Between(
            new Option<int?>("--beds") { Description = "Beds in the unit. By default the site's." },
            0,
            Limits.Beds
        );
        var siteFile = new Option<string?>("--site")
        {
            Description = "The site's settings. Without it, surgeons' days are inferred and there is no notice.",
            HelpName = "FILE",
        };
        var policies = new Option<string>("--policies")
        {
            Description = "See docs/backtests.md.",
            HelpName = "A,B",
            DefaultValueFactory = _ => string.Join(',', Policy.Usual),
        };
        var weights = new Option<string>("--weights")
        {
            Description =
                "Overflow weights to try. Unless given without --wait, the site's own is added, and the one that meets the wait is searched for.",
            HelpName = "1,5",
            DefaultValueFactory = _ => "2,5,10,20,50",
        };
        var wait = Options.Between(
            new Option<double?>("--wait")
            {
                Description = "Recommend for this mean wait, in days. By default history's.",
            },
            0,
            365
        );
        var everyWeeks = Options.Between(
            new Option<int?>("--every-weeks") { Description = "Plan every 1 or 2 weeks. By default the site's, or 1." },
            1,
            2
        );
        var seed = new Option<int>("--seed")
        {
            Description = "The same seed gives the same result.",
            DefaultValueFactory = _ => 1,
        };
        var outFolder = new Option<string?>("--out")
        {
            Description = "Also write report.html, summary.json and cases.csv here.",
            HelpName = "DIR",
        };
        var files = new ReadingOptions();
        return files
            .AddTo(
                new Command("backtest", "Replays a history under each policy, and recommends a weight.")
                {
                    historyFile,
                    beds,
                    siteFile,
                    policies,
                    weights,
                    wait,
                    everyWeeks,
                    seed,
                    outFolder,
                }
            )
            .Does("backtest unit/history.csv --beds 8 --out backtest", (parsed, terminal, cancel) => Task.Run(
                        async () =>
                        {
                            var site = parsed.GetValue(siteFile) is { } path ? InputFiles.Site(path) : null;
                            var history = InputFiles.Cases(
                                parsed.GetRequiredValue(historyFile),
                                files.Applied(parsed, new ReadOptions(FileKind.History, ReadOptions.AnyDay, site)),
                                terminal
                            );
                            var replay = new Replay(
                                [.. history.Rows.Select(row => row.Case)],
                                site,
                                parsed.GetValue(beds)
                                    ?? site?.Beds
                                    ?? throw RefusalException.Invalid(
                                        "--beds",
                                        "it is missing. Give the number of beds, or a --site."
                                    ),
                                parsed.GetValue(everyWeeks)
                            );
                            var tried = Items(parsed.GetRequiredValue(weights)).Select(Weight).Distinct().ToList();
                            Require.That(tried.Count > 0, "--weights", "give at least one, like 1,5.");
                            var searches =
                                parsed.GetResult(weights) is { Implicit: true } || parsed.GetValue(wait) is not null;
                            if (searches)
                            {
                                tried = [.. tried.Union([replay.Site.Weights.Overflow])];
                            }

                            var all = Items(parsed.GetRequiredValue(policies))
                                .Prepend("historical")
                                .Distinct()
                                .SelectMany(name => Policy.Named(name, replay.Site, tried))
                                .ToList();
                            var folder = parsed.GetValue(outFolder) is { } name ? new OutputFolder(name) : null;

                            var done = 0;
                            terminal.Say(
                                $"Replaying {replay.Cases.Count(replay.IsJudged)} cases from {replay.Start.InWords()}, {all.Count} times."
                            );
                            var backtest = new Backtest(
                                replay,
                                new StayLearner(),
                                new Planner(new OrToolsSolver()),
                                parsed.GetValue(seed)
                            );
                            var trials = backtest.Run(
                                all,
                                trial =>
                                    terminal.Say(
                                        $"{Interlocked.Increment(ref done)} of {all.Count}: {trial.Policy.Name} {trial.Result.Weight}".TrimEnd()
                                    ),
                                cancel
                            );
                            if (searches)
                            {
                                trials = backtest.MeetWait(
                                    trials,
                                    parsed.GetValue(wait),
                                    trial =>
                                        terminal.Say(
                                            $"Searching for the wait: {trial.Policy.Name} {trial.Result.Weight}"
                                        ),
                                    cancel
                                );
                            }

                            var summary = BacktestSummary.Of(
                                replay,
                                trials,
                                parsed.GetValue(seed),
                                parsed.GetValue(wait)
                            ) with
                            {
                                Calibration = backtest.Calibrate(cancel),
                            };
                            var settings = summary.Recommendation.Settings is { } recommended
                                ? Json.ToText(recommended)
                                : null;
                            folder?.Write(
                                "report.html",
                                await Html.RenderAsync<BacktestReportPage>(
                                    new BacktestReport(replay, trials, summary, settings)
                                )
                            );
                            folder?.Write("summary.json", Json.ToText(summary));
                            folder?.Write(
                                "cases.csv",
                                CsvText.Write([
                                    ["policy", "weight", "case", "earliest", "date"],
                                    .. trials.SelectMany(
                                        trial => trial.Fates.Where(fate => replay.IsJudged(fate.Case)),
                                        (trial, fate) =>
                                            new[]
                                            {
                                                trial.Policy.Name,
                                                $"{trial.Result.Weight}",
                                                fate.Case.Id,
                                                fate.Case.Earliest?.Iso(),
                                                fate.Date?.Iso(),
                                            }
                                    ),
                                ])
                            );
                            terminal.Show(summary, BacktestText.Of(summary));
                            return 0;
                        },
                        cancel
                    )
                    .WaitAsync(cancel));
    }

    private static string[] Items(string list) =>
        list.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static double Weight(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var weight)
        && weight is >= 0 and <= 10_000
            ? weight
            : throw RefusalException.Invalid(
                "--weights",
                $"\"{text}\" is not a number from 0 to 10000. Write them like 0.5,5."
            );
}
