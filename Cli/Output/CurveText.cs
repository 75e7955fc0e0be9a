using SurgSched.Domain.Planning;
using SurgSched.Domain.Runs;

namespace SurgSched.Cli.Output;

/// <summary>The default method at each overflow weight, and what every other method costs against it.</summary>
internal static class CurveText
{
    public static IEnumerable<string> Of(WeightCurve? curve)
    {
        if (curve is null)
        {
            return [];
        }

        if (!curve.HasChoice())
        {
            return ["", .. curve.Notes, .. curve.Comparisons.Select(other => other.Summary)];
        }

        var line = curve.Points.Select(point => (point.MeanWait, point.Overflow)).ToList();
        var letters = curve.Comparisons.Select((other, index) => (LetterOf(index), other.MeanWait, other.Overflow));
        return
        [
            "",
            "The default method, expected, at several overflow weights:",
            .. TextTable.Of(
                ["Weight>", "Overflow, bed-days>", "Mean wait>", "Note"],
                curve.Points.Select(point => PointRow(point, curve.OverflowWeight))
            ),
            "",
            "Overflow in bed-days, by mean wait in days. Each * is one of those weights, and lower left is better.",
            .. new TextPlot(line, [.. letters]).Lines(),
            "",
            .. curve.Comparisons.Select((other, index) => $"{LetterOf(index)}  {other.Summary}"),
            .. curve.Notes,
        ];
    }

    private static char LetterOf(int index) => (char)('A' + index);

    private static string[] PointRow(CurvePoint point, double ownWeight) =>
        [
            $"{point.OverflowWeight:#,0.####}",
            $"{point.Overflow:0.0}",
            $"{point.MeanWait:0.0}",
            point.OverflowWeight == ownWeight ? "this run's weight" : "",
        ];
}
