using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Forecasts;

/// <summary>How good a model is. Every figure is from cases that the model being judged had not seen.</summary>
/// <param name="StillIn">Of the rows, those of patients who had not left.</param>
/// <param name="Candidates">Every method that was tried, the chosen one among them.</param>
internal sealed record ModelCard(
    ForecastMethod Method,
    int Rows,
    int StillIn,
    IReadOnlyList<string> Features,
    IReadOnlyList<LeftOut> LeftOut,
    IReadOnlyDictionary<ForecastMethod, ForecastScores> Candidates,
    IReadOnlyList<Importance> Importance
)
{
    public ForecastScores Scores => Candidates[Method];
}

/// <param name="What">A column, or some rows.</param>
internal sealed record LeftOut(string What, string Reason);

/// <param name="CrpsRise">When this feature's values are shuffled among the cases.</param>
internal sealed record Importance(string Feature, double CrpsRise);

/// <summary>
/// A trained model, and its error on each finished stay that it was given, from a fold that had not seen it.
/// </summary>
internal sealed record Learned(ModelCard Card, byte[] Parameters, IReadOnlyDictionary<string, double> CrpsByCase)
{
    /// <summary>One patient's operations may share an id, and a case that is not stored has no key.</summary>
    public static string KeyOf(Observation stay) => $"{stay.Case.Key} {stay.Case.Id} {stay.Case.SurgeryDate?.Iso()}";
}
