using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Forecasts;

/// <summary>Notices when recent stays run longer or shorter than forecast. It compares ranks, not days, so that one very long stay is no alarm.</summary>
internal static class Drift
{
    public const int Days = 56;

    private const int FewestCases = 15;

    // A false alarm about once in 370 runs.
    private const double StandardErrors = 3;

    public static string? Warning(IEnumerable<Case> cases, IStayPredictor predictor, DateOnly today)
    {
        var recent = Observation.From(
            cases.Where(c => c.SurgeryDate >= today.AddDays(-Days) && c.SurgeryDate <= today),
            today
        );
        double sum = 0,
            variance = 0;
        foreach (var (stay, chances) in recent.Select(o => (o, predictor.Predict(o.Case))))
        {
            // Where the stay falls in its forecast, from 0 to 1. A patient still in is somewhere in all that is left.
            sum +=
                chances.Take(stay.Days).Sum()
                + ((stay.StillIn ? chances.Skip(stay.Days).Sum() : chances[stay.Days]) / 2)
                - 0.5;
            variance += (1 - chances.Sum(chance => chance * chance * chance)) / 12;
        }

        return recent.Count >= FewestCases && Math.Abs(sum) > StandardErrors * Math.Sqrt(variance + 0.25)
            ? $"Stays have drifted: the {recent.Count} patients of the last {Days / 7} weeks stayed {(sum > 0 ? "longer" : "less long")} than forecast, by more than chance explains. "
                + $"The unit may be {(sum > 0 ? "fuller" : "emptier")} than this schedule expects. Check that discharges are recorded on the right day."
            : null;
    }
}
