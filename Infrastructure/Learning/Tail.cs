using SurgSched.Domain;
using SurgSched.Domain.Forecasts;

namespace SurgSched.Infrastructure.Learning;

/// <summary>Stays from the day on which too few patients are left to learn from: a generalized Pareto curve that never reaches zero, shared by every method.</summary>
/// <param name="Shape">The power by which it falls. Higher is lighter.</param>
internal sealed record Tail(int Start, double Shape, double Scale)
{
    private const int FewestPatients = 15;

    // No lighter, so that conditioning on any stay leaves something; no heavier, so that its mean is finite and steady.
    private static readonly double[] Shapes = [2.5, 3, 4, 6, 10];

    private double[] Leaving =>
        field ??= [
            .. Enumerable
                .Range(Start, Limits.StayDays + 1 - Start)
                .Select(day => Beyond(day - Start) - (day == Limits.StayDays ? 0 : Beyond(day + 1 - Start))),
        ];

    public static Tail Fit(IReadOnlyList<Observation> history)
    {
        var longest = history.Select(o => o.Days).OrderDescending().ToList();
        var start = Math.Clamp(
            longest[Math.Min(longest.Count - 1, Math.Max(FewestPatients, longest.Count / 500) - 1)],
            1,
            Limits.StayDays - 1
        );
        var inTail = history.Where(o => o.Days >= start).ToList();

        // The scale makes the tail's bed-days those that were seen, with one imagined patient so that it is never empty.
        var meanExcess = (inTail.Sum(o => o.Days - start) + 0.5 + (start / 4.0)) / (inTail.Count(o => !o.StillIn) + 1);
        return Shapes
            .Select(shape =>
            {
                var (low, high) = (0.01, 10_000.0);
                while (high / low > 1.0001)
                {
                    var tail = new Tail(start, shape, Math.Sqrt(low * high));
                    (low, high) =
                        Enumerable.Range(1, Limits.StayDays - start).Sum(tail.Beyond) < meanExcess
                            ? (tail.Scale, high)
                            : (low, tail.Scale);
                }

                return new Tail(start, shape, low);
            })
            .MaxBy(tail =>
                inTail.Sum(o =>
                    Math.Log(tail.Beyond(o.Days - start) - (o.StillIn ? 0 : tail.Beyond(o.Days + 1 - start)))
                )
            )!;
    }

    /// <param name="hazard">The chance of leaving after exactly so many days, for a patient who stays at least that long.</param>
    public double[] After(Func<int, double> hazard)
    {
        var chances = new double[Limits.StayDays + 1];
        var left = 1.0;
        for (var day = 0; day < Start; day++)
        {
            left -= chances[day] = left * Math.Min(hazard(day), 1 - 1e-4);
        }

        for (var day = Start; day < chances.Length; day++)
        {
            chances[day] = left * Leaving[day - Start];
        }

        return chances;
    }

    private double Beyond(int days) => Math.Pow(1 + (days / Scale), -Shape);
}
