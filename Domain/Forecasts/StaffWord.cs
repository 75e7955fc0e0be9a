using SurgSched.Domain.Planning;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Forecasts;

/// <summary>Blends what staff expect of a patient in the unit with the model's forecast.</summary>
internal static class StaffWord
{
    // How much of the forecast is theirs. These are assumptions: a discharge also needs a ward bed, so it fails more
    // often than a stay ends early.
    private const double TrustInLeaving = 0.8;
    private const double TrustInStaying = 0.9;

    /// <param name="forecast">Given that the patient holds a bed today.</param>
    /// <returns>The chance of each whole stay.</returns>
    public static double[] Apply(Stay forecast, Leaving leaving, DateOnly admitted)
    {
        var days = Math.Max(0, leaving.Date.DaysAfter(admitted));
        var (said, trust) =
            leaving.Kind == LeavingKind.On
                ? (Stay.Exactly(days), TrustInLeaving)
                : (forecast.Given(days + 1), TrustInStaying);
        var blend = new double[Math.Max(forecast.Probabilities.Count, said.Probabilities.Count)];
        AddTo(blend, said, trust);
        AddTo(blend, forecast, 1 - trust);
        return blend;
    }

    private static void AddTo(double[] blend, Stay stay, double share)
    {
        var total = stay.Probabilities.Sum();
        foreach (var (days, chance) in stay.Probabilities.Index())
        {
            blend[days] += share * chance / total;
        }
    }
}
