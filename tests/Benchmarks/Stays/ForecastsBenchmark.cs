using SurgSched.Domain.Backtests;
using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;
using SurgSched.Infrastructure.Files.Reading;
using SurgSched.Infrastructure.Learning;

namespace SurgSched.Benchmarks.Stays;

/// <summary>
/// Each forecast method on cases that the whole of training, its choice of method included, never saw.
/// </summary>
internal static class ForecastsBenchmark
{
    private const string Data = "../shared/data/vitaldb-stays.csv";
    private static readonly DateOnly Today = new(2026, 3, 2);
    private static readonly StayLearner Learner = new();

    public static void Run()
    {
        var real = File.Exists(Data)
            ? CaseFileReader
                .Read(File.ReadAllBytes(Data), new ReadOptions(FileKind.History, Today))
                .Rows.Select(row => row.Case)
                .ToList()
            : null;
        var unseen = Invented(10_000, seed: 2);
        Table.Start("Data", "Method", "CRPS", "Forecast ÷ true bed-days");
        if (real is not null)
        {
            var folds = real.ToLookup(c => int.Parse(c.Id, null) % 5);
            Compare("VitalDB, five-fold", [.. folds.Select(fold => (real.Except(fold).ToList(), fold.ToList()))]);
        }

        Compare("Invented, 150 cases", [.. Enumerable.Range(10, 10).Select(seed => (Invented(150, seed), unseen))]);
        Compare("Invented, 5,000 cases", [(Invented(5_000, seed: 1), unseen)]);

        // Copies stand in for a larger hospital's rows: only the time is read from them.
        Table.Start("Data", "Cases", "Seconds to train");
        foreach (
            var (name, cases) in new[] { ("VitalDB", real), ("Invented", unseen) }.Where(data => data.Item2 is not null)
        )
        {
            foreach (var count in new[] { 5_000, 50_000 })
            {
                var copies = Enumerable
                    .Range(0, count)
                    .Select(n => cases![n % cases.Count] with { Id = $"{n}" })
                    .ToList();
                Table.Row(name, $"{count:N0}", $"{Timing.Once(() => Learn(copies, null)).Seconds:N1}");
            }
        }
    }

    private static List<Case> Invented(int count, int seed) =>
        [.. InventedUnit.History(Today, (count / 6) + 5, seed).Take(count)];

    private static Learned Learn(List<Case> cases, ForecastMethod? method) =>
        Learner.Learn(Observation.From(cases, Today), [.. cases.SelectMany(c => c.Features.Keys).Distinct()], method);

    private static void Compare(string data, List<(List<Case> Train, List<Case> Test)> splits)
    {
        foreach (
            var method in new ForecastMethod?[]
            {
                ForecastMethod.Pooled,
                ForecastMethod.Procedure,
                ForecastMethod.Paper,
                ForecastMethod.Hazard,
                null,
            }
        )
        {
            var scores = ForecastScores.Of(
                splits.SelectMany(split =>
                    Learner.Load(Learn(split.Train, method).Parameters) is var model
                        ? split.Test.Select(c => (model.Predict(c), c.StayDays!.Value))
                        : []
                )
            );
            Table.Row(
                data,
                method is null ? "as training chooses" : $"`{$"{method}".ToLowerInvariant()}`",
                $"{scores.Crps:N4}",
                $"{scores.ForecastBedDays / scores.TrueBedDays:N3}"
            );
        }
    }
}
