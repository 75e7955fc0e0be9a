namespace SurgSched.Pages.Parts;

public enum Mark
{
    Line,
    Steps,
    Dots,
    Bars,

    /// <summary>The points are its outline.</summary>
    Band,
}

public sealed record Series(string Name, Mark Mark, IReadOnlyList<(double X, double Y)> Points);

/// <summary>Round ticks that cover some values, and where a value falls between two pixels.</summary>
internal sealed class Axis
{
    private const int MostSteps = 6;

    private readonly double low;
    private readonly double high;
    private readonly double step;

    /// <param name="step">When given, the axis ends at the values themselves.</param>
    public Axis(double least, double most, double? step = null, double finest = 0)
    {
        most = most > least ? most : least + 1;
        this.step = step ?? Math.Max(finest, RoundStep(most - least));
        low = step is null ? Math.Floor(least / this.step) * this.step : least;
        high = step is null ? Math.Ceiling(most / this.step) * this.step : most;
    }

    public IEnumerable<double> Ticks
    {
        get
        {
            // A little over one, so that rounding cannot lose the last tick.
            var count = (int)(((high - low) / step) + 1.000001);
            return Enumerable.Range(0, count).Select(index => low + (index * step));
        }
    }

    public double Place(double value, double from, double to) =>
        Math.Round(from + ((to - from) * (value - low) / (high - low)), 1);

    private static double RoundStep(double range)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(range / 5)));
        double[] rounds = [1, 2, 5, 10];
        return rounds.Select(round => round * power).First(size => range / size <= MostSteps);
    }
}
