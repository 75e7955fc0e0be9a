using SurgSched.Domain;
using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Learning;

/// <summary>Fits every method five times, each without one fifth of the history, and forecasts each case from the fit that did not see it.</summary>
internal sealed class CrossValidation
{
    private const int Folds = 5;
    private const int ErrorQuantiles = 400;
    private const int MostShuffled = 2_000;

    private readonly IReadOnlyList<Observation> history;
    private readonly IReadOnlyList<FeatureColumn> columns;
    private readonly Tail tail;
    private readonly StayTable table;
    private readonly Example[] examples;
    private readonly Scorer[] scorers = new Scorer[Folds];
    private readonly StayTable[] tables = new StayTable[Folds];
    private readonly Evidence[] evidence;
    private readonly StayPredictor[] fits = new StayPredictor[Folds];

    /// <param name="history">In random order.</param>
    public CrossValidation(IReadOnlyList<Observation> history, IReadOnlyList<FeatureColumn> columns)
    {
        (this.history, this.columns, tail) = (history, columns, Tail.Fit(history));
        table = StayTable.Fit(history, tail);
        var logStays = history.Select(table.LogStay).ToList();
        var median = logStays.Order().ElementAt(history.Count / 2);
        var isMedianLong = logStays.All(stay => stay <= median);
        examples =
        [
            .. history.Select(
                (o, index) =>
                    new Example(
                        FeatureRow.Of(o.Case, columns),
                        logStays[index],
                        isMedianLong ? logStays[index] >= median : logStays[index] > median
                    )
            ),
        ];
        Parallel.For(0, Folds, fold =>
            (scorers[fold], tables[fold]) = (
                Scorer.Fit(Outside(fold).ConvertAll(index => examples[index])),
                StayTable.Fit(Outside(fold).ConvertAll(index => history[index]), tail)
            )
        );
        evidence =
        [
            .. examples.Select(
                (example, index) => EvidenceFor(index % Folds, example.Row, history[index].Case.Procedure)
            ),
        ];
        Parallel.For(0, Folds, fold => fits[fold] = Fit(Outside(fold), tables[fold]));
    }

    public IEnumerable<int> Finished => Enumerable.Range(0, history.Count).Where(index => !history[index].StillIn);

    public StayPredictor FitAll(ForecastMethod method) =>
        method is ForecastMethod.Paper or ForecastMethod.Hazard
            ? Fit([.. Enumerable.Range(0, history.Count)], table) with
            {
                Method = method,
            }
            : new(method, table, [], [], [], new HazardCurve([], [], []));

    public double[] Forecast(ForecastMethod method, int index) =>
        (fits[index % Folds] with { Method = method }).Predict(history[index].Case, evidence[index]);

    /// <summary>How much worse the method does when a column is given the value of another case.</summary>
    public double RiseWithout(ForecastMethod method, int column)
    {
        var random = new SeededRandom(column);
        return Finished
            .Take(MostShuffled)
            .Average(index =>
            {
                var (own, donor) = (examples[index].Row, random.Next(history.Count));
                var row = new FeatureRow([.. own.Categories], [.. own.Ranks]);
                (row.Categories[column], row.Ranks[column]) = (
                    examples[donor].Row.Categories[column],
                    examples[donor].Row.Ranks[column]
                );
                var shuffled = (fits[index % Folds] with { Method = method }).Predict(
                    history[index].Case,
                    EvidenceFor(
                        index % Folds,
                        row,
                        history[columns[column].Name == "procedure" ? donor : index].Case.Procedure
                    )
                );
                return ForecastScores.CrpsOf(shuffled, history[index].Days)
                    - ForecastScores.CrpsOf(Forecast(method, index), history[index].Days);
            });
    }

    private List<int> Outside(int fold) =>
        [.. Enumerable.Range(0, history.Count).Where(index => index % Folds != fold)];

    private Evidence EvidenceFor(int fold, FeatureRow row, string procedure) =>
        new(scorers[fold].Score(row), tables[fold].Contrast(procedure));

    private StayPredictor Fit(List<int> rows, StayTable theirTable)
    {
        var errors = rows.Select(index => examples[index].LogStay - evidence[index].Scores[0]).Order().ToList();
        return new StayPredictor(
            ForecastMethod.Hazard,
            theirTable,
            columns,
            scorers,
            [
                .. Enumerable
                    .Range(0, ErrorQuantiles)
                    .Select(rank => Math.Round(errors[(int)((rank + 0.5) * errors.Count / ErrorQuantiles)], 5)),
            ],
            HazardCurve.Fit(rows.ConvertAll(index => (history[index], evidence[index])), tail.Start)
        );
    }
}
