using MathNet.Numerics.LinearAlgebra;
using SurgSched.Domain.Forecasts;

namespace SurgSched.Infrastructure.Learning;

/// <summary>What is known of a case, from fits that did not see it.</summary>
/// <param name="Contrast">By day: the log odds that a patient of this procedure leaves, less the pool's. It carries habits such as "always four nights".</param>
internal sealed record Evidence(double[] Scores, double[] Contrast);

/// <summary>
/// Turns a case's evidence into its chance of leaving on each day, by a logistic model with a few dozen terms. It is fitted to
/// out-of-fold scores, so it also learns how far to trust them, and its bed-days add up where the trees' own would fall short.
/// </summary>
internal sealed record HazardCurve(double[] Centres, double[] Spreads, double[] Terms)
{
    // Penalties: on a step between neighbouring knots, and on any term's size.
    private const double Smoothing = 3;
    private const double Ridge = 0.1;

    // Straight lines between knots: for the day, for the day against the forecast stay, and for the weight by day of each score and of the table.
    private static readonly double[] DayKnots = LogDays(0, 1, 2, 3, 5, 8, 13, 21, 35, 60);
    private static readonly double[] LatenessKnots = [-2.5, -1.5, -1, -0.5, 0, 0.5, 1, 2];
    private static readonly double[] WeightKnots = LogDays(0, 1, 5, 30);
    private static readonly double[][] Curves =
    [
        DayKnots,
        LatenessKnots,
        .. Enumerable.Repeat(WeightKnots, Scorer.Count + 1),
    ];
    private static readonly int Width = Curves.Sum(knots => knots.Length);

    public static HazardCurve Fit(IReadOnlyList<(Observation Stay, Evidence Evidence)> history, int days)
    {
        var centres = Enumerable
            .Range(0, Scorer.Count)
            .Select(score => history.Average(h => h.Evidence.Scores[score]))
            .ToArray();
        var curve = new HazardCurve(
            centres,
            [
                .. centres.Select(
                    (centre, score) =>
                        0.1 + Math.Sqrt(history.Average(h => Math.Pow(h.Evidence.Scores[score] - centre, 2)))
                ),
            ],
            new double[Width]
        );
        var penalty = Penalty();
        for (var (step, moved) = (0, double.MaxValue); step < 30 && moved > 0.01; step++)
        {
            var change = curve.NewtonStep(history, days, penalty);
            moved = change.AbsoluteMaximum();
            curve = curve with
            {
                Terms = [.. Vector<double>.Build.Dense(curve.Terms) + (change * Math.Min(1, 3 / moved))],
            };
        }

        return curve;
    }

    public double Hazard(Evidence evidence, int day) =>
        Hazard(evidence, day, stackalloc (int, double)[2 * Curves.Length]);

    private static double[] LogDays(params int[] days) => Array.ConvertAll(days, day => Math.Log(day + 1));

    // Whether a patient needs a bed at all is another matter than how long for, so day 0 is hardly tied to day 1.
    private static Matrix<double> Penalty()
    {
        var (penalty, first) = (Matrix<double>.Build.DenseDiagonal(Width, Ridge), 0);
        foreach (var knots in Curves)
        {
            for (var (a, b) = (first, first + 1); b < first + knots.Length; (a, b) = (b, b + 1))
            {
                var tie = a == first && knots != LatenessKnots ? Ridge : Smoothing;
                (penalty[a, a], penalty[b, b], penalty[a, b], penalty[b, a]) = (
                    penalty[a, a] + tie,
                    penalty[b, b] + tie,
                    -tie,
                    -tie
                );
            }

            first += knots.Length;
        }

        return penalty;
    }

    private Vector<double> NewtonStep(
        IReadOnlyList<(Observation Stay, Evidence Evidence)> history,
        int days,
        Matrix<double> penalty
    )
    {
        var (gradient, curvature) = (new double[Width], new double[Width * Width]);
        Span<(int Term, double Value)> used = stackalloc (int, double)[2 * Curves.Length];
        foreach (var (stay, evidence) in history)
        {
            for (var day = 0; day < Math.Min(days, stay.StillIn ? stay.Days : stay.Days + 1); day++)
            {
                var hazard = Hazard(evidence, day, used);
                foreach (var (term, value) in used)
                {
                    gradient[term] += ((day == stay.Days ? 1 : 0) - hazard) * value;
                    foreach (var other in used)
                    {
                        curvature[(term * Width) + other.Term] += hazard * (1 - hazard) * value * other.Value;
                    }
                }
            }
        }

        return (Matrix<double>.Build.Dense(Width, Width, curvature) + penalty).Solve(
            Vector<double>.Build.Dense(gradient) - (penalty * Vector<double>.Build.Dense(Terms))
        );
    }

    private double Hazard(Evidence evidence, int day, Span<(int Term, double Value)> used)
    {
        var (scores, logDay, first, logOdds) = (evidence.Scores, Math.Log(day + 1), 0, 0.0);
        for (var index = 0; index < Curves.Length; index++)
        {
            var knots = Curves[index];
            var at = Math.Clamp(knots == LatenessKnots ? logDay - scores[0] : logDay, knots[0], knots[^1]);
            var size =
                index < 2 ? 1
                : index == Curves.Length - 1 ? evidence.Contrast[day]
                : (scores[index - 2] - Centres[index - 2]) / Spreads[index - 2];
            var below = 0;
            while (below < knots.Length - 2 && at >= knots[below + 1])
            {
                below++;
            }

            var toward = (at - knots[below]) / (knots[below + 1] - knots[below]);
            (used[2 * index], used[(2 * index) + 1]) = (
                (first + below, size * (1 - toward)),
                (first + below + 1, size * toward)
            );
            logOdds += size * double.Lerp(Terms[first + below], Terms[first + below + 1], toward);
            first += knots.Length;
        }

        return 1 / (1 + Math.Exp(-logOdds));
    }
}
