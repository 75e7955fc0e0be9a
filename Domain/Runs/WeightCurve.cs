using SurgSched.Domain.Planning;

namespace SurgSched.Domain.Runs;

/// <summary>What the default method can trade between wait and overflow, and each other method against that.</summary>
/// <param name="OverflowWeight">The run's own.</param>
/// <param name="Points">By rising wait and falling overflow. A plan that another beats on both is left out.</param>
/// <param name="Notes">Why the curve is short, or lacks a point.</param>
internal sealed record WeightCurve(
    double OverflowWeight,
    IReadOnlyList<CurvePoint> Points,
    IReadOnlyList<CurveComparison> Comparisons,
    IReadOnlyList<string> Notes
)
{
    /// <summary>In days or bed-days: what shows as 0.0.</summary>
    public const double Negligible = 0.05;

    /// <summary>Whether there is anything to plot or to pick from.</summary>
    public bool HasChoice() => Points.Count > 1;

    public static WeightCurve Of(
        double ownWeight,
        IReadOnlyList<CurvePoint> planned,
        IEnumerable<MethodReport> methods,
        IEnumerable<string> failures
    )
    {
        var points = Unbeaten(planned, ownWeight);
        List<string> notes = [.. failures.Select(failure => $"The curve lacks a point. {failure}")];
        if (points.Count == 0)
        {
            return new WeightCurve(ownWeight, [], [], notes);
        }

        if (points is [var only])
        {
            notes.Add(
                only.Overflow < Negligible
                    ? "The shortest wait adds no overflow, so there is nothing to trade."
                    : "No weight that was tried gives less overflow for a longer wait, so there is nothing to trade."
            );
        }

        if (points.Count > 1 && !points.Exists(point => point.OverflowWeight == ownWeight))
        {
            notes.Add($"The run's own weight, {ownWeight:#,0.####}, gave no plan better than these, and is left out.");
        }

        var others = methods.Where(method => method is { Method: not Method.Expected, Evaluation: not null });
        var comparisons = others.Select(method =>
            CurveComparison.Of(method.Label, method.MeanWait!.Value, method.Evaluation!.Overflow, points)
        );
        return new WeightCurve(ownWeight, points, [.. comparisons], notes);
    }

    // Of weights that give the same plan, the nearest to the run's own stands for them all. A longer wait must gain
    // something that shows, or the flat end of the curve would fill with the search's noise.
    private static List<CurvePoint> Unbeaten(IReadOnlyList<CurvePoint> planned, double ownWeight)
    {
        var byWait = planned
            .OrderBy(point => point.MeanWait)
            .ThenBy(point => point.Overflow)
            .ThenBy(point => Math.Abs(point.OverflowWeight - ownWeight));
        List<CurvePoint> unbeaten = [];
        foreach (var point in byWait)
        {
            var leastGain = point.OverflowWeight == ownWeight ? 0 : Negligible;
            if (unbeaten.Count == 0 || unbeaten[^1].Overflow - point.Overflow > leastGain)
            {
                unbeaten.Add(point);
            }

            if (point.Overflow < Negligible)
            {
                break;
            }
        }

        return unbeaten;
    }
}
