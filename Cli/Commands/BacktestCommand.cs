using System.CommandLine;
using System.Globalization;
using SurgSched.Cli.Output;
using SurgSched.Domain;
using SurgSched.Domain.Backtests;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;
using SurgSched.Infrastructure.Files.Reading;
using SurgSched.Infrastructure.Learning;
using SurgSched.Infrastructure.Solvers;

namespace SurgSched.Cli.Commands;

internal sealed class BacktestCommand
{
    private const int MostWeight = 10_000;

    private readonly Argument<string> historyFile = new("HISTORY")
    {
        Description =
            "Past cases with surgeon, listed_on, surgery_date and their stays. "
            + "Other columns are taken as known at listing, unless their headers say otherwise.",
    };
    private readonly Option<int?> beds = Options.Between(
        new Option<int?>("--beds") { Description = "Beds in the unit. By default the site's." },
        least: 0,
        most: Limits.Beds
    );
    private readonly Option<string?> siteFile = new("--site")
    {
        Description = "The site's settings. Without it, surgeons' days are inferred and there is no notice.",
        HelpName = "FILE",
    };
    private readonly Option<string> policyNames = new("--policies")
    {
        Description = "See docs/backtests.md.",
        HelpName = "A,B",
        DefaultValueFactory = _ => string.Join(',', Policy.Usual),
    };
    private readonly Option<string> weights = new("--weights")
    {
        Description =
            "Overflow weights to try. Unless given without --wait, the site's own is added, "
            + "and the one that meets the wait is searched for.",
        HelpName = "1,5",
        DefaultValueFactory = _ => "2,5,10,20,50",
    };
    private readonly Option<double?> wait = Options.Between(
        new Option<double?>("--wait") { Description = "Recommend for this mean wait, in days. By default history's." },
        least: 0,
        most: 365
    );
    private readonly Option<int?> everyWeeks = Options.Between(
        new Option<int?>("--every-weeks") { Description = "Plan every 1 or 2 weeks. By default the site's, or 1." },
        least: 1,
        most: 2
    );
    private readonly Option<double?> shortNotice = Options.Between(
        new Option<double?>("--short-notice")
        {
            Description = "For a history with no short_notice column: the share of patients who would come earlier.",
            HelpName = "SHARE",
        },
        least: 0,
        most: 1
    );
    private readonly Option<int> seed = new("--seed")
    {
        Description = "The same seed gives the same result.",
        DefaultValueFactory = _ => 1,
    };
    private readonly Option<string?> outFolder = new("--out")
    {
        Description = "Also write report.html, summary.json and cases.csv here.",
        HelpName = "DIR",
    };
    private readonly Option<DateOnly?> pinnedDay = Options.Today("Leave out stays that end after this day.");
    private readonly ReadingOptions reading = new();

    public static Command Create() => new BacktestCommand().Define();

    private Command Define()
    {
        var command = new Command("backtest", "Replays a history under each policy, and recommends a weight.")
        {
            historyFile,
            beds,
            siteFile,
            policyNames,
            weights,
            wait,
            everyWeeks,
            shortNotice,
            seed,
            outFolder,
            pinnedDay,
        };
        reading.AddTo(command);
        return command.Does("backtest unit/history.csv --beds 8 --out backtest", (parsed, terminal, cancel) =>
            Task.Run(() => BacktestAsync(parsed, terminal, cancel), cancel).WaitAsync(cancel)
        );
    }

    private async Task<int> BacktestAsync(ParseResult parsed, Terminal terminal, CancellationToken cancel)
    {
        var replay = ReadReplay(parsed, terminal);
        var policies = ChoosePolicies(parsed, replay.Site);
        var folder = parsed.GetValue(outFolder) is { } outPath ? new OutputFolder(outPath) : null;

        var judged = replay.Cases.Count(replay.IsJudged);
        terminal.Say($"Replaying {judged} cases from {replay.Start.InWords()}, {policies.Count} times.");
        var backtest = new Backtest(replay, new StayLearner(), new Planner(new OrToolsSolver()), parsed.GetValue(seed));
        var trials = backtest.Run(policies, CountOff(terminal, policies.Count), cancel);
        if (SearchesForWait(parsed))
        {
            trials = backtest.MeetWait(
                trials,
                parsed.GetValue(wait),
                trial => terminal.Say($"Searching for the wait: {trial.Policy.Name} {trial.Result.Weight}"),
                cancel
            );
        }

        terminal.Say("Replaying each again in a unit that cancels when it is full.");
        var calibration = Task.Run(() => backtest.Calibrate(cancel), cancel);
        trials = backtest.CountCancellations(trials, cancel);
        var summary = BacktestSummary.Of(replay, trials, parsed.GetValue(seed), parsed.GetValue(wait));
        summary = summary with { Calibration = await calibration };
        if (folder is not null)
        {
            await BacktestFiles.WriteAsync(folder, replay, trials, summary);
        }

        terminal.Show(summary, BacktestText.Of(summary));
        return 0;
    }

    private Replay ReadReplay(ParseResult parsed, Terminal terminal)
    {
        var site = parsed.GetValue(siteFile) is { } sitePath ? InputFiles.Site(sitePath) : null;
        var today = parsed.GetValue(pinnedDay) ?? ReadOptions.AnyDay;
        var options = reading.Applied(parsed, new ReadOptions(FileKind.History, today, site));
        var history = InputFiles.Cases(parsed.GetRequiredValue(historyFile), options, terminal);

        var bedCount = parsed.GetValue(beds) ?? site?.Beds;
        Require.That(bedCount is not null, "--beds", "it is missing. Give the number of beds, or a --site.");
        return new Replay(CasesOf(history, parsed), site, bedCount.Value, parsed.GetValue(everyWeeks));
    }

    private IReadOnlyList<Case> CasesOf(CaseFile history, ParseResult parsed)
    {
        var cases = history.Rows.Select(row => row.Case).ToList();
        if (parsed.GetValue(shortNotice) is not { } share)
        {
            return cases;
        }

        Require.That(
            !history.Has(Column.ShortNotice),
            "--short-notice",
            "the history says who is willing. Leave this out, or --ignore that column."
        );
        return Willingness.Supposed(cases, share, parsed.GetValue(seed));
    }

    private List<Policy> ChoosePolicies(ParseResult parsed, Site site)
    {
        var tried = Items(parsed.GetRequiredValue(weights)).Select(Weight).Distinct().ToList();
        Require.That(tried.Count > 0, "--weights", "give at least one, like 1,5.");
        if (SearchesForWait(parsed) && !tried.Contains(site.Weights.Overflow))
        {
            tried.Add(site.Weights.Overflow);
        }

        var names = Items(parsed.GetRequiredValue(policyNames)).Prepend("historical").Distinct();
        return [.. names.SelectMany(name => Policy.Named(name, site, tried))];
    }

    private bool SearchesForWait(ParseResult parsed) =>
        parsed.GetResult(weights) is { Implicit: true } || parsed.GetValue(wait) is not null;

    private static Action<Trial> CountOff(Terminal terminal, int total)
    {
        var done = 0;
        return trial =>
        {
            var number = Interlocked.Increment(ref done);
            terminal.Say($"{number} of {total}: {trial.Policy.Name} {trial.Result.Weight}".TrimEnd());
        };
    }

    private static string[] Items(string list) =>
        list.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static double Weight(string text)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var weight);
        Require.That(
            isNumber && weight is >= 0 and <= MostWeight,
            "--weights",
            $"\"{text}\" is not a number from 0 to {MostWeight}. Write them like 0.5,5."
        );
        return weight;
    }
}
