using SurgSched.Domain;
using SurgSched.Domain.Forecasts;

namespace SurgSched.Infrastructure.Learning;

/// <summary>
/// Stays from the day on which too few patients are left to learn from: a generalized Pareto curve that never reaches
/// zero, shared by every method.
/// </summary>
/// <param name="Shape">The power by which it falls. Higher is lighter.</param>
internal sealed record Tail(int Start, double Shape, double Scale)
{
    private const int FewestPatients = 15;
    private const int PatientsPerOneInTail = 500;
    private const double HighestHazard = 1 - 1e-4;

    // No lighter, so that conditioning on any stay leaves something; no heavier, so that its mean is finite and steady.
    private static readonly double[] Shapes = [2.5, 3, 4, 6, 10];

    private double[] Leaving => field ??= [.. Enumerable.Range(Start, Limits.StayDays + 1 - Start).Select(LeavingOn)];

    public static Tail Fit(IReadOnlyList<Observation> history)
    {
        var longest = history.Select(o => o.Days).OrderDescending().ToList();
        var patients = Math.Max(FewestPatients, longest.Count / PatientsPerOneInTail);
        var start = Math.Clamp(longest[Math.Min(longest.Count, patients) - 1], 1, Limits.StayDays - 1);
        var inTail = history.Where(o => o.Days >= start).ToList();

        // The scale makes the tail's bed-days those that were seen, with one imagined patient so that it is never
        // empty.
        var meanExcess = (inTail.Sum(o => o.Days - start) + 0.5 + (start / 4.0)) / (inTail.Count(o => !o.StillIn) + 1);
        var candidates = Shapes.Select(shape => WithMeanExcess(start, shape, meanExcess));
        return candidates.MaxBy(tail => inTail.Sum(tail.LogLikelihood))!;
    }

    /// <param name="hazard">
    /// The chance of leaving after exactly so many days, for a patient who stays at least that long.
    /// </param>
    public double[] After(Func<int, double> hazard)
    {
        var chances = new double[Limits.StayDays + 1];
        var left = 1.0;
        for (var day = 0; day < Start; day++)
        {
            chances[day] = left * Math.Min(hazard(day), HighestHazard);
            left -= chances[day];
        }

        for (var day = Start; day < chances.Length; day++)
        {
            chances[day] = left * Leaving[day - Start];
        }

        return chances;
    }

    // Finds the scale by bisection of its logarithm.
    private static Tail WithMeanExcess(int start, double shape, double meanExcess)
    {
        var low = 0.01;
        var high = 10_000.0;
        while (high / low > 1.0001)
        {
            var tail = new Tail(start, shape, Math.Sqrt(low * high));
            if (Enumerable.Range(1, Limits.StayDays - start).Sum(tail.Beyond) < meanExcess)
            {
                low = tail.Scale;
            }
            else
            {
                high = tail.Scale;
            }
        }

        return new Tail(start, shape, low);
    }

    private double LogLikelihood(Observation stay) =>
        Math.Log(Beyond(stay.Days - Start) - (stay.StillIn ? 0 : Beyond(stay.Days + 1 - Start)));

    private double LeavingOn(int day) => Beyond(day - Start) - (day == Limits.StayDays ? 0 : Beyond(day + 1 - Start));

    private double Beyond(int days) => Math.Pow(1 + (days / Scale), -Shape);
}
