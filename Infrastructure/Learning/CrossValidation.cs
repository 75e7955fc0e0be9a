using SurgSched.Domain;
using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Learning;

/// <summary>
/// Fits every method five times, each without one fifth of the history, and forecasts each case from the fit that did
/// not see it.
/// </summary>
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
        this.history = history;
        this.columns = columns;
        tail = Tail.Fit(history);
        table = StayTable.Fit(history, tail);
        examples = Examples();
        Parallel.For(0, Folds, FitScorerAndTable);
        evidence = [.. examples.Select((e, index) => EvidenceFor(index % Folds, e.Row, history[index].Case.Procedure))];
        Parallel.For(0, Folds, fold => fits[fold] = Fit(Outside(fold), tables[fold]));
    }

    public IEnumerable<int> Finished => Enumerable.Range(0, history.Count).Where(index => !history[index].StillIn);

    public StayPredictor FitAll(ForecastMethod method)
    {
        if (method is not (ForecastMethod.Paper or ForecastMethod.Hazard))
        {
            return new StayPredictor(method, table, Columns: [], Scorers: [], Errors: [], new HazardCurve([], [], []));
        }

        var fit = Fit([.. Enumerable.Range(0, history.Count)], table);
        return fit with { Method = method };
    }

    public double[] Forecast(ForecastMethod method, int index) => Forecast(method, index, evidence[index]);

    /// <summary>How much worse the method does when a column is given the value of another case.</summary>
    public double RiseWithout(ForecastMethod method, int column)
    {
        var random = new SeededRandom(column);
        List<double> rises = [];
        foreach (var index in Finished.Take(MostShuffled))
        {
            var donor = random.Next(history.Count);
            var shuffled = Forecast(method, index, EvidenceWithDonated(column, index, donor));
            var days = history[index].Days;
            rises.Add(ForecastScores.CrpsOf(shuffled, days) - ForecastScores.CrpsOf(Forecast(method, index), days));
        }

        return rises.Average();
    }

    private Example[] Examples()
    {
        var logStays = history.Select(table.LogStay).ToList();
        var median = logStays.Order().ElementAt(history.Count / 2);
        var isMedianLong = logStays.All(stay => stay <= median);
        bool IsLong(float logStay) => isMedianLong ? logStay >= median : logStay > median;

        var rows = history.Select(o => FeatureRow.Of(o.Case, columns));
        return [.. rows.Zip(logStays, (row, logStay) => new Example(row, logStay, IsLong(logStay)))];
    }

    private void FitScorerAndTable(int fold)
    {
        var rows = Outside(fold);
        scorers[fold] = Scorer.Fit(rows.ConvertAll(index => examples[index]));
        tables[fold] = StayTable.Fit(rows.ConvertAll(index => history[index]), tail);
    }

    private double[] Forecast(ForecastMethod method, int index, Evidence given)
    {
        var fit = fits[index % Folds] with { Method = method };
        return fit.Predict(history[index].Case, given);
    }

    private Evidence EvidenceWithDonated(int column, int index, int donor)
    {
        var own = examples[index].Row;
        var row = new FeatureRow([.. own.Categories], [.. own.Ranks]);
        row.Categories[column] = examples[donor].Row.Categories[column];
        row.Ranks[column] = examples[donor].Row.Ranks[column];
        var procedureFrom = columns[column].Name == "procedure" ? donor : index;
        return EvidenceFor(index % Folds, row, history[procedureFrom].Case.Procedure);
    }

    private List<int> Outside(int fold) =>
        [.. Enumerable.Range(0, history.Count).Where(index => index % Folds != fold)];

    private Evidence EvidenceFor(int fold, FeatureRow row, string procedure) =>
        new(scorers[fold].Score(row), tables[fold].Contrast(procedure));

    private StayPredictor Fit(List<int> rows, StayTable theirTable)
    {
        var errors = rows.Select(index => examples[index].LogStay - evidence[index].Scores[0]).Order().ToList();
        double Quantile(int rank) => Math.Round(errors[(int)((rank + 0.5) * errors.Count / ErrorQuantiles)], 5);

        var quantiles = Enumerable.Range(0, ErrorQuantiles).Select(Quantile).ToArray();
        var curve = HazardCurve.Fit(rows.ConvertAll(index => (history[index], evidence[index])), tail.Start);
        return new StayPredictor(ForecastMethod.Hazard, theirTable, columns, scorers, quantiles, curve);
    }
}
