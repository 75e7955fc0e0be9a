using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Forecasts;

/// <summary>
/// Notices when recent stays run longer or shorter than forecast. It compares ranks, not days, so that one very long
/// stay is no alarm.
/// </summary>
internal static class Drift
{
    public const int Days = 56;

    private const int FewestCases = 15;

    // A false alarm about once in 370 runs.
    private const double StandardErrors = 3;

    public static string? Warning(IEnumerable<Case> cases, IStayPredictor predictor, DateOnly today)
    {
        var admitted = cases.Where(c => c.InUnitFrom >= today.AddDays(-Days) && c.InUnitFrom <= today);
        var recent = Observation.From(admitted, today);
        var sum = 0.0;
        var variance = 0.0;
        foreach (var stay in recent)
        {
            var chances = predictor.Predict(stay.Case);
            sum += Rank(stay, chances) - 0.5;
            variance += (1 - chances.Sum(chance => chance * chance * chance)) / 12;
        }

        var hasDrifted = recent.Count >= FewestCases && Math.Abs(sum) > StandardErrors * Math.Sqrt(variance + 0.25);
        if (!hasDrifted)
        {
            return null;
        }

        var length = sum > 0 ? "longer" : "less long";
        var fullness = sum > 0 ? "fuller" : "emptier";
        return $"Stays have drifted: the {recent.Count} patients of the last {Days / 7} weeks stayed {length} "
            + $"than forecast, by more than chance explains. The unit may be {fullness} than this schedule expects. "
            + "Check that discharges are recorded on the right day.";
    }

    // Where the stay falls in its forecast, from 0 to 1. A patient still in is somewhere in all that is left.
    private static double Rank(Observation stay, double[] chances)
    {
        var shorter = chances.Take(stay.Days).Sum();
        var tied = stay.StillIn ? chances.Skip(stay.Days).Sum() : chances[stay.Days];
        return shorter + (tied / 2);
    }
}
