using SurgSched.Domain;
using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files;

namespace SurgSched.Infrastructure.Learning;

/// <summary>Tries every forecast method on a history, and keeps the best. The same history always gives the same model.</summary>
internal sealed class StayLearner : IStayLearner
{
    private const int MostRows = 60_000;
    private const int MostImportant = 10;

    public Learned Learn(IReadOnlyList<Observation> history, IReadOnlyList<string> known, ForecastMethod? method = null)
    {
        var rows = history.OrderByDescending(o => o.Case.SurgeryDate).Take(MostRows).ToArray();
        new SeededRandom(1).Shuffle(rows);
        var offered = Observation
            .AlwaysKnown.Union(known.Order(StringComparer.Ordinal))
            .Select(name => (Name: name, Column: FeatureColumn.Of(name, rows)))
            .ToList();
        var columns = offered.Select(each => each.Column).OfType<FeatureColumn>().ToList();

        var validation = new CrossValidation(rows, columns);
        var candidates = Enum.GetValues<ForecastMethod>()
            .ToDictionary(
                each => each,
                each =>
                    ForecastScores.Of(
                        validation.Finished.Select(index => (validation.Forecast(each, index), rows[index].Days))
                    )
            );
        var chosen = method ?? candidates.MinBy(candidate => candidate.Value.Crps).Key;
        var predictor = validation.FitAll(chosen);

        List<string> features =
            chosen == ForecastMethod.Procedure ? ["procedure"] : [.. predictor.Columns.Select(column => column.Name)];
        List<LeftOut> leftOut =
        [
            .. rows.SelectMany(o => o.Case.Features.Keys)
                .Distinct()
                .Except(known)
                .Order(StringComparer.Ordinal)
                .Select(name => new LeftOut(name, "it is not known at listing")),
            .. offered
                .Where(each => each.Column is null)
                .Select(each => each.Name)
                .Except(Observation.AlwaysKnown)
                .Select(name => new LeftOut(name, "the history lacks it, or it never varies")),
            .. columns
                .Select(column => column.Name)
                .Except(features)
                .Select(name => new LeftOut(name, "the chosen method does without it")),
            .. history.Count > MostRows
                ? [new($"the oldest {history.Count - MostRows} rows", $"the latest {MostRows} are enough")]
                : Array.Empty<LeftOut>(),
        ];
        List<Importance> importance =
            chosen == ForecastMethod.Procedure
                ? [new("procedure", Math.Round(candidates[ForecastMethod.Pooled].Crps - candidates[chosen].Crps, 4))]
                :
                [
                    .. features
                        .AsParallel()
                        .AsOrdered()
                        .Select(
                            (name, column) =>
                                new Importance(name, Math.Round(validation.RiseWithout(chosen, column), 4))
                        )
                        .AsSequential()
                        .Where(each => each.CrpsRise > 0)
                        .OrderByDescending(each => each.CrpsRise)
                        .Take(MostImportant),
                ];
        return new Learned(
            new ModelCard(chosen, rows.Length, rows.Count(o => o.StillIn), features, leftOut, candidates, importance),
            Gzip.Pack(Json.ToBytes(predictor)),
            validation.Finished.ToDictionary(
                index => rows[index].Case.Id,
                index => ForecastScores.CrpsOf(validation.Forecast(chosen, index), rows[index].Days)
            )
        );
    }

    public IStayPredictor Load(byte[] parameters) => Json.FromBytes<StayPredictor>(Gzip.Unpack(parameters));
}
