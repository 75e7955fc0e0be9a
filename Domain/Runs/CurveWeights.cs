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
    private const double Step = 3;
    private const double NearEnoughDays = 0.5;

    private static readonly double[] Factors = [1 / (Step * Step), 1 / Step, Step, Step * Step];

    private static readonly double[] Round =
    [
        LeastPositive,
        0.2,
        0.3,
        0.5,
        1,
        2,
        3,
        5,
        7,
        10,
        15,
        20,
        30,
        50,
        70,
        100,
        150,
        200,
        300,
        500,
        1_000,
        3_000,
        Most,
    ];

    /// <summary>The run's own weight, and some on either side.</summary>
    public static IEnumerable<double> Around(double own)
    {
        var centre = own < LeastPositive ? new Weights().Overflow : own;
        return Factors.Select(factor => Nearest(factor * centre)).Prepend(own).Distinct();
    }

    /// <summary>
    /// A weight whose plan should wait about so long, or null if no new one would help. The curve sags below a straight
    /// line between two far points, so without it a challenger would look better than it is.
    /// </summary>
    /// <param name="isLastTry">A wait past an end of the curve then gets the furthest weight that there is.</param>
    public static double? Toward(double wait, IReadOnlyList<CurvePoint> known, bool isLastTry)
    {
        var tried = known.Select(point => point.OverflowWeight).ToList();
        var shorter = known.Where(point => point.MeanWait <= wait).MaxBy(point => point.MeanWait);
        var longer = known.Where(point => point.MeanWait >= wait).MinBy(point => point.MeanWait);
        var weight = (shorter, longer) switch
        {
            (null, _) => isLastTry || tried.Min() <= LeastPositive ? 0 : Nearest(tried.Min() / Step),
            (_, null) => isLastTry ? Most : Nearest(tried.Max() * Step),
            _ => Between(shorter, longer, wait),
        };
        return tried.Contains(weight) ? null : weight;
    }

    private static double Between(CurvePoint shorter, CurvePoint longer, double wait)
    {
        if (wait - shorter.MeanWait <= NearEnoughDays)
        {
            return shorter.OverflowWeight;
        }

        if (longer.MeanWait - wait <= NearEnoughDays)
        {
            return longer.OverflowWeight;
        }

        var share = (wait - shorter.MeanWait) / (longer.MeanWait - shorter.MeanWait);
        var scale = double.Lerp(ScaleOf(shorter.OverflowWeight), ScaleOf(longer.OverflowWeight), share);
        return Nearest(Math.Exp(scale));
    }

    private static double Nearest(double weight) => Round.MinBy(round => Math.Abs(ScaleOf(round) - ScaleOf(weight)));

    // The wait grows by about as much each time that the weight is doubled.
    private static double ScaleOf(double weight) => Math.Log(Math.Max(LeastPositive, weight));
}
