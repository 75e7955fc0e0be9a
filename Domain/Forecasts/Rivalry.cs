using System.Security.Cryptography;
using System.Text;

namespace SurgSched.Domain.Forecasts;

/// <summary>Decides whether a new model is worse than the current one, on stays that are new to both.</summary>
internal static class Rivalry
{
    // Of the same rows, a model this much worse by cross-validation is not merely unlucky.
    private const double Noise = 0.02;

    private const int FewestFreshStays = 5;

    // Chance alone passes this once in twenty, on one side.
    private const double StandardErrors = 1.645;

    /// <summary>From the opaque key, so it says nothing of the patient. A corrected stay counts as a new one.</summary>
    public static int Fingerprint(Observation stay) =>
        BitConverter.ToInt32(SHA256.HashData(Encoding.UTF8.GetBytes($"{stay.Case.Key} {stay.Days}")));

    /// <returns>Null unless the evidence is against the new model: having more data, it wins a close call.</returns>
    public static string? WhyWorse(
        Learned learned,
        IReadOnlyList<Observation> history,
        StayModel current,
        IStayPredictor predictor
    )
    {
        var seen = current.Seen.ToHashSet();
        var fresh = history
            .Where(o => learned.CrpsByCase.ContainsKey(Learned.KeyOf(o)) && !seen.Contains(Fingerprint(o)))
            .ToList();
        if (fresh.Count == 0)
        {
            var ours = learned.Card.Scores.Crps;
            var theirs = current.Card!.Scores.Crps;
            return ours > theirs * (1 + Noise)
                ? $"Its CRPS is {ours:0.000}, against {theirs:0.000} for model {current.Version} on the same history."
                : null;
        }

        var rises = fresh.ConvertAll(o =>
            learned.CrpsByCase[Learned.KeyOf(o)] - ForecastScores.CrpsOf(predictor.Predict(o.Case), o.Days)
        );
        var mean = rises.Average();
        var standardError = Math.Sqrt(rises.Sum(rise => Math.Pow(rise - mean, 2))) / rises.Count;
        return rises.Count >= FewestFreshStays && mean > StandardErrors * standardError
            ? $"On the {rises.Count} stays that model {current.Version} had not seen, "
                + $"its CRPS is higher by {mean:0.000}."
            : null;
    }
}
