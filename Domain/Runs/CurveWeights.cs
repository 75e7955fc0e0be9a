using SurgSched.Domain.Planning;
using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Runs;

/// <summary>
/// The overflow weights that a curve is planned at. They are round numbers, so that a person can use them, and so that
/// challengers that wait alike share one.
/// </summary>
internal static class CurveWeights
{
    private const double LeastPositive = 0.1;
    private const double Most = 10_000;

    private static readonly double[] Factors = [0.1, 1 / 3.0, 3, 10];

    private static readonly double[] Round =
    [
        LeastPositive, 0.2, 0.3, 0.5, 1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100, 150, 200, 300, 500, 1_000, 3_000, Most,
    ];

    /// <summary>The run's own weight, and some on either side.</summary>
    public static IEnumerable<double> Around(double own)
    {
        var centre = own < LeastPositive ? new Weights().Overflow : own;
        return Factors.Select(factor => Nearest(factor * centre)).Prepend(own).Distinct();
    }

    /// <summary>
    /// Weights whose plans should wait about so long. The curve sags below a straight line between two far points, so
    /// without them a challenger would look better than it is.
    /// </summary>
    public static IReadOnlyList<double> Toward(double wait, IReadOnlyList<CurvePoint> known)
    {
        var shorter = known.Where(point => point.MeanWait <= wait).MaxBy(point => point.MeanWait);
        var longer = known.Where(point => point.MeanWait >= wait).MinBy(point => point.MeanWait);
        if (shorter is null)
        {
            return [0];
        }

        if (longer is null)
        {
            return [Nearest(3 * known.Max(point => point.OverflowWeight)), Most];
        }

        if (shorter.MeanWait == longer.MeanWait)
        {
            return [];
        }

        var share = (wait - shorter.MeanWait) / (longer.MeanWait - shorter.MeanWait);
        var scale = double.Lerp(ScaleOf(shorter.OverflowWeight), ScaleOf(longer.OverflowWeight), share);
        return [Nearest(Math.Exp(scale))];
    }

    private static double Nearest(double weight) => Round.MinBy(round => Math.Abs(ScaleOf(round) - ScaleOf(weight)));

    // The wait grows by about as much each time that the weight is doubled.
    private static double ScaleOf(double weight) => Math.Log(Math.Max(LeastPositive, weight));
}
