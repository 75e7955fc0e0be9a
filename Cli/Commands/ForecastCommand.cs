using System.CommandLine;
using SurgSched.Cli.Output;
using SurgSched.Domain;
using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files.Reading;
using SurgSched.Infrastructure.Learning;

namespace SurgSched.Cli.Commands;

internal static class ForecastCommand
{
    public static Command Create()
    {
        var casesFile = new Argument<string>("CASES")
        {
            Description = "The cases to forecast. Only its columns can be features.",
        };
        var historyFile = new Option<string>("--history")
        {
            Description = "Past cases with their stays.",
            HelpName = "FILE",
            Required = true,
        };
        var method = Options.OneOf<ForecastMethod>("--method", "By default, the best by cross-validation.");
        var (pinned, files) = (Options.Today(), new ReadingOptions());
        return files
            .AddTo(
                new Command("forecast", "Learns from a history, and forecasts each case's stay.")
                {
                    casesFile,
                    historyFile,
                    method,
                    pinned,
                }
            )
            .Does("forecast unit/waitlist.csv --history unit/history.csv", (parsed, terminal, cancel) => Task.Run(
                        () =>
                        {
                            var today = parsed.GetValue(pinned) ?? DateOnly.FromDateTime(DateTime.Now);
                            var cases = InputFiles
                                .Cases(
                                    parsed.GetRequiredValue(casesFile),
                                    files.Applied(
                                        parsed,
                                        new ReadOptions(
                                            FileKind.Waitlist,
                                            parsed.GetValue(pinned) ?? ReadOptions.AnyDay
                                        )
                                        {
                                            NeedsSurgeon = false,
                                        }
                                    ),
                                    terminal
                                )
                                .Rows.Select(row => row.Case)
                                .ToList();
                            var history = InputFiles
                                .Cases(
                                    parsed.GetRequiredValue(historyFile),
                                    files.Applied(parsed, new ReadOptions(FileKind.History, today)),
                                    terminal
                                )
                                .Rows.Select(row => row.Case)
                                .ToList();
                            Require.That(
                                TrainingData.TooFew(history) is null,
                                parsed.GetRequiredValue(historyFile),
                                $"{TrainingData.TooFew(history)}"
                            );

                            terminal.Say($"Learning stays from {history.Count} cases.");
                            var learner = new StayLearner();
                            var known = cases
                                .SelectMany(c =>
                                    c.Surgeon is null ? c.Features.Keys : c.Features.Keys.Append("surgeon")
                                )
                                .Distinct()
                                .ToList();
                            var learned = learner.Learn(
                                Observation.From(history, today),
                                known,
                                parsed.GetValue(method)
                            );
                            var forecaster = new Forecaster(learner.Load(learned.Parameters), Habits.None);

                            // Without --today a file says nothing of how long its patients have been in, so each gets the forecast made at listing.
                            var stays = cases.ConvertAll(c =>
                                (
                                    Case: c,
                                    Stay: forecaster.StayOf(
                                        parsed.GetValue(pinned) is null ? c with { SurgeryDate = null } : c,
                                        today
                                    )
                                )
                            );
                            terminal.Show(
                                new
                                {
                                    Cases = stays.Select(s => new
                                    {
                                        Case = s.Case.Id,
                                        s.Stay.Point,
                                        s.Stay.High,
                                        s.Stay.Probabilities,
                                    }),
                                    Model = learned.Card,
                                },
                                [
                                    .. TextTable.Of(
                                        [
                                            "Case",
                                            "Procedure",
                                            "Likely days>",
                                            "9 in 10 within>",
                                            "Mean>",
                                            "Needs a bed>",
                                            "Over a week>",
                                        ],
                                        stays.Select(s =>
                                            new[]
                                            {
                                                s.Case.Id,
                                                s.Case.Procedure,
                                                $"{s.Stay.Point}",
                                                $"{s.Stay.High}",
                                                $"{s.Stay.Mean:0.0}",
                                                $"{s.Stay.Survival().ElementAtOrDefault(0):0%}",
                                                $"{s.Stay.Survival().ElementAtOrDefault(7):0%}",
                                            }
                                        )
                                    ),
                                    .. CardText(learned.Card),
                                ]
                            );
                            return 0;
                        },
                        cancel
                    )
                    .WaitAsync(cancel));
    }

    private static IEnumerable<string> CardText(ModelCard card) =>
        [
            "",
            $"Cross-validation on {card.Rows} past cases (lower CRPS is better):",
            .. TextTable.Of(
                ["Method", "CRPS>", "Forecast bed-days>", "True>", ""],
                card.Candidates.Select(c =>
                    new[]
                    {
                        $"{c.Key}".ToLowerInvariant(),
                        $"{c.Value.Crps:0.000}",
                        $"{c.Value.ForecastBedDays:N0}",
                        $"{c.Value.TrueBedDays:N0}",
                        c.Key == card.Method ? "used" : "",
                    }
                )
            ),
            .. card.Importance.Count == 0
                ? []
                : new[]
                {
                    "What matters most: " + string.Join(", ", card.Importance.Take(5).Select(i => i.Feature)) + ".",
                },
            .. card
                .LeftOut.GroupBy(left => left.Reason, left => left.What)
                .Select(group => $"Left out, as {group.Key}: {string.Join(", ", group)}."),
        ];
}
