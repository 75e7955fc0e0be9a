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
    private readonly FilePair reading = new();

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
        var (cases, history) = ReadFiles(parsed, terminal, pinned, today);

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

    private (List<Case> Cases, List<Case> History) ReadFiles(
        ParseResult parsed,
        Terminal terminal,
        DateOnly? pinned,
        DateOnly today
    )
    {
        var historyPath = parsed.GetRequiredValue(historyFile);
        var ofCases = new ReadOptions(FileKind.Waitlist, pinned ?? ReadOptions.AnyDay) { NeedsSurgeon = false };
        var (cases, past) = reading.Read(
            parsed,
            new FilePair.Source(parsed.GetRequiredValue(casesFile), ofCases),
            new FilePair.Source(historyPath, new ReadOptions(FileKind.History, today))
        );
        terminal.Say(ImportReport.Of(cases).Remarks);
        terminal.Say(ImportReport.Of(past!).Remarks);

        List<Case> history = [.. past!.Rows.Select(row => row.Case)];
        if (TrainingData.TooFew(history) is { } fault)
        {
            throw RefusalException.Invalid(historyPath, fault);
        }

        return ([.. cases.Rows.Select(row => row.Case)], history);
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
