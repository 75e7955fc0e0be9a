using SurgSched.Domain.Planning;

namespace SurgSched.Domain.Runs;

/// <summary>A method's plan against the default's curve.</summary>
/// <param name="CurveOverflow">
/// The curve's at the same wait, on a line between its points. Absent past its ends.
/// </param>
/// <param name="Summary">The comparison in a sentence.</param>
internal sealed record CurveComparison(
    string Label,
    double MeanWait,
    double Overflow,
    double? CurveOverflow,
    string Summary
)
{
    /// <param name="curve">At least one point, by rising wait.</param>
    public static CurveComparison Of(string label, double wait, Estimate overflow, IReadOnlyList<CurvePoint> curve)
    {
        var shorter = curve.LastOrDefault(point => point.MeanWait <= wait + WeightCurve.Negligible);
        var longer = curve.FirstOrDefault(point => point.MeanWait >= wait - WeightCurve.Negligible);
        if (shorter is null || longer is null)
        {
            var beyond = shorter is null ? Before(curve[0], wait, overflow) : After(curve[^1], wait, overflow);
            return new CurveComparison(label, wait, overflow.Mean, CurveOverflow: null, $"{label} {beyond}");
        }

        var onCurve = OverflowAt(wait, curve);
        var summary = $"{label} {Beside(onCurve, wait, overflow)}";
        return new CurveComparison(label, wait, overflow.Mean, Math.Round(onCurve, 4), summary);
    }

    private static double OverflowAt(double wait, IReadOnlyList<CurvePoint> curve)
    {
        var left = curve.LastOrDefault(point => point.MeanWait <= wait) ?? curve[0];
        var right = curve.FirstOrDefault(point => point.MeanWait > wait) ?? curve[^1];
        if (left == right)
        {
            return left.Overflow;
        }

        var share = (wait - left.MeanWait) / (right.MeanWait - left.MeanWait);
        return double.Lerp(left.Overflow, right.Overflow, share);
    }

    private static string Beside(double onCurve, double wait, Estimate overflow)
    {
        var difference = Difference(overflow, onCurve);
        var figures = $"at the same wait of {wait:0.0} days ({overflow.Mean:0.0} against {onCurve:0.0})";
        return difference switch
        {
            > 0 => $"costs {difference:0.0} more overflow bed-days than the default {figures}.",
            < 0 => $"beats the curve, with {-difference:0.0} fewer overflow bed-days than the default {figures}.",
            _ => $"overflows about as much as the default {figures}.",
        };
    }

    private static string Before(CurvePoint first, double wait, Estimate overflow)
    {
        var difference = Difference(overflow, first.Overflow);
        var lead = $"waits {first.MeanWait - wait:0.0} days less than the curve's shortest wait";
        return difference > 0
            ? $"{lead}, for {difference:0.0} more bed-days of overflow, so there is no like wait to compare it at."
            : $"beats the curve: it {lead}, with no more overflow.";
    }

    private static string After(CurvePoint last, double wait, Estimate overflow)
    {
        var difference = Difference(overflow, last.Overflow);
        var lead =
            $"lies past the curve's end: it waits {wait - last.MeanWait:0.0} days longer than the default "
            + $"at weight {last.OverflowWeight:#,0.####}";
        return difference switch
        {
            > 0 => $"{lead}, and still has {difference:0.0} more bed-days of overflow.",
            < 0 => $"{lead}, for {-difference:0.0} fewer bed-days of overflow, which no weight that was tried reaches.",
            _ => $"{lead}, for about as much overflow.",
        };
    }

    // Between the figures as they are shown, so that a sentence adds up. Zero if sampling could explain it.
    private static double Difference(Estimate overflow, double other)
    {
        var margin = Math.Max(WeightCurve.Negligible, overflow.High - overflow.Mean);
        return Math.Abs(overflow.Mean - other) <= margin ? 0 : Shown(overflow.Mean) - Shown(other);

        static double Shown(double value) => Math.Round(value, 1, MidpointRounding.AwayFromZero);
    }
}
