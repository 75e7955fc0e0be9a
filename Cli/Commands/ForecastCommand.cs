using System.CommandLine;
using SurgSched.Cli.Output;
using SurgSched.Domain;
using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;
using SurgSched.Infrastructure.Files.Reading;
using SurgSched.Infrastructure.Learning;

namespace SurgSched.Cli.Commands;

internal sealed class ForecastCommand
{
    private readonly Argument<string> casesFile = new("CASES")
    {
        Description = "The cases to forecast. Only its columns can be features.",
    };
    private readonly Option<string> historyFile = new("--history")
    {
        Description = "Past cases with their stays.",
        HelpName = "FILE",
        Required = true,
    };
    private readonly Option<ForecastMethod?> method = Options.OneOf<ForecastMethod>(
        "--method",
        "By default, the best by cross-validation."
    );
    private readonly Option<DateOnly?> pinnedDay = Options.Today();
    private readonly ReadingOptions reading = new();

    public static Command Create() => new ForecastCommand().Define();

    private Command Define()
    {
        var command = new Command("forecast", "Learns from a history, and forecasts each case's stay.")
        {
            casesFile,
            historyFile,
            method,
            pinnedDay,
        };
        reading.AddTo(command);
        return command.Does("forecast unit/waitlist.csv --history unit/history.csv", (parsed, terminal, cancel) =>
            Task.Run(() => Forecast(parsed, terminal), cancel).WaitAsync(cancel)
        );
    }

    private int Forecast(ParseResult parsed, Terminal terminal)
    {
        var pinned = parsed.GetValue(pinnedDay);
        var today = pinned ?? DateOnly.FromDateTime(DateTime.Now);
        var cases = ReadCases(parsed, terminal, pinned ?? ReadOptions.AnyDay);
        var history = ReadHistory(parsed, terminal, today);

        terminal.Say($"Learning stays from {history.Count} cases.");
        var learner = new StayLearner();
        var known = cases.SelectMany(FeaturesOf).Distinct().ToList();
        var learned = learner.Learn(Observation.From(history, today), known, parsed.GetValue(method));
        var forecaster = new Forecaster(learner.Load(learned.Parameters), Habits.None);

        List<(Case Case, Stay Stay)> stays = [];
        foreach (var c in cases)
        {
            // Without --today a file says nothing of how long its patients have been in, so each gets the forecast
            // made at listing.
            var asKnown = pinned is null ? c with { SurgeryDate = null } : c;
            stays.Add((c, forecaster.StayOf(asKnown, today)));
        }

        terminal.Show(AsJson(stays, learned.Card), ForecastText.Of(stays, learned.Card));
        return 0;
    }

    private List<Case> ReadCases(ParseResult parsed, Terminal terminal, DateOnly today)
    {
        var path = parsed.GetRequiredValue(casesFile);
        var options = reading.Applied(parsed, new ReadOptions(FileKind.Waitlist, today) { NeedsSurgeon = false });
        return [.. InputFiles.Cases(path, options, terminal).Rows.Select(row => row.Case)];
    }

    private List<Case> ReadHistory(ParseResult parsed, Terminal terminal, DateOnly today)
    {
        var path = parsed.GetRequiredValue(historyFile);
        var options = reading.Applied(parsed, new ReadOptions(FileKind.History, today));
        List<Case> history = [.. InputFiles.Cases(path, options, terminal).Rows.Select(row => row.Case)];
        if (TrainingData.TooFew(history) is { } fault)
        {
            throw RefusalException.Invalid(path, fault);
        }

        return history;
    }

    private static IEnumerable<string> FeaturesOf(Case c) =>
        c.Surgeon is null ? c.Features.Keys : c.Features.Keys.Append("surgeon");

    private static object AsJson(List<(Case Case, Stay Stay)> stays, ModelCard card)
    {
        var cases = stays.Select(each => new
        {
            Case = each.Case.Id,
            each.Stay.Point,
            each.Stay.High,
            each.Stay.Probabilities,
        });
        return new { Cases = cases, Model = card };
    }
}
