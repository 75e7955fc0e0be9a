using SurgSched.Domain;
using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files;

namespace SurgSched.Infrastructure.Learning;

/// <summary>
/// Tries every forecast method on a history, and keeps the best. The same history always gives the same model.
/// </summary>
internal sealed class StayLearner : IStayLearner
{
    private const int MostRows = 60_000;
    private const int MostImportant = 10;

    public Learned Learn(IReadOnlyList<Observation> history, IReadOnlyList<string> known, ForecastMethod? method = null)
    {
        var ordinary = OutlyingStays.Without(history);
        var rows = ordinary.OrderByDescending(o => o.Case.SurgeryDate).Take(MostRows).ToArray();
        new SeededRandom(1).Shuffle(rows);
        var offered = Observation.AlwaysKnown.Union(known.Order(StringComparer.Ordinal)).ToList();
        var columns = offered.Select(name => FeatureColumn.Of(name, rows)).OfType<FeatureColumn>().ToList();

        var validation = new CrossValidation(rows, columns);
        ForecastScores ScoresOf(ForecastMethod each) =>
            ForecastScores.Of(validation.Finished.Select(row => (validation.Forecast(each, row), rows[row].Days)));

        var candidates = Enum.GetValues<ForecastMethod>().ToDictionary(each => each, ScoresOf);
        var chosen = method ?? candidates.MinBy(candidate => candidate.Value.Crps).Key;
        var predictor = validation.FitAll(chosen);

        var isByProcedure = chosen == ForecastMethod.Procedure;
        List<string> features = isByProcedure ? ["procedure"] : [.. predictor.Columns.Select(column => column.Name)];
        var leftOut = ColumnsLeftOut(rows, known, offered, columns, features);
        if (history.Count > ordinary.Count)
        {
            leftOut.Add(
                new($"{history.Count - ordinary.Count} of the longest stays", "far longer than all the others")
            );
        }

        if (ordinary.Count > MostRows)
        {
            leftOut.Add(new($"the oldest {ordinary.Count - MostRows} rows", $"the latest {MostRows} are enough"));
        }

        var importance = isByProcedure ? [ImportanceOfProcedure(candidates)] : Ranked(features, validation, chosen);
        var stillIn = rows.Count(o => o.StillIn);
        var card = new ModelCard(chosen, rows.Length, stillIn, features, leftOut, candidates, importance);
        var parameters = Gzip.Pack(Json.ToBytes(predictor));
        var crpsByCase = validation.Finished.ToDictionary(
            index => Learned.KeyOf(rows[index]),
            index => ForecastScores.CrpsOf(validation.Forecast(chosen, index), rows[index].Days)
        );
        return new Learned(card, parameters, crpsByCase);
    }

    public IStayPredictor Load(byte[] parameters) => Json.FromBytes<StayPredictor>(Gzip.Unpack(parameters));

    private static List<LeftOut> ColumnsLeftOut(
        Observation[] rows,
        IReadOnlyList<string> known,
        List<string> offered,
        List<FeatureColumn> columns,
        List<string> features
    )
    {
        var varying = columns.ConvertAll(column => column.Name);
        var unknown = rows.SelectMany(o => o.Case.Features.Keys).Except(known).Order(StringComparer.Ordinal);
        var constant = offered.Except(varying).Except(Observation.AlwaysKnown);
        var unused = varying.Except(features);
        return
        [
            .. unknown.Select(name => new LeftOut(name, "it is not known at listing")),
            .. constant.Select(name => new LeftOut(name, "the history lacks it, or it never varies")),
            .. unused.Select(name => new LeftOut(name, "the chosen method does without it")),
        ];
    }

    private static Importance ImportanceOfProcedure(Dictionary<ForecastMethod, ForecastScores> candidates)
    {
        var rise = candidates[ForecastMethod.Pooled].Crps - candidates[ForecastMethod.Procedure].Crps;
        return new Importance("procedure", Math.Round(rise, 4));
    }

    private static List<Importance> Ranked(List<string> features, CrossValidation validation, ForecastMethod method)
    {
        var all = features
            .AsParallel()
            .AsOrdered()
            .Select((name, column) => new Importance(name, Math.Round(validation.RiseWithout(method, column), 4)))
            .AsSequential();
        return [.. all.Where(each => each.CrpsRise > 0).OrderByDescending(each => each.CrpsRise).Take(MostImportant)];
    }
}
