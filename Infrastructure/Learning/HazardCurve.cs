using MathNet.Numerics.LinearAlgebra;
using SurgSched.Domain.Forecasts;

namespace SurgSched.Infrastructure.Learning;

/// <summary>What is known of a case, from fits that did not see it.</summary>
/// <param name="Contrast">
/// By day: the log odds that a patient of this procedure leaves, less the pool's. It carries habits such as "always
/// four nights".
/// </param>
internal sealed record Evidence(double[] Scores, double[] Contrast);

/// <summary>
/// Turns a case's evidence into its chance of leaving on each day, by a logistic model with a few dozen terms. It is
/// fitted to out-of-fold scores, so it also learns how far to trust them, and its bed-days add up where the trees' own
/// would fall short.
/// </summary>
internal sealed record HazardCurve(double[] Centres, double[] Spreads, double[] Terms)
{
    // Penalties: on a step between neighbouring knots, and on any term's size.
    private const double Smoothing = 3;
    private const double Ridge = 0.1;

    // Newton's method: no step moves a term by more than the longest, and one no longer than the shortest is the last.
    private const int MostSteps = 30;
    private const double LongestStep = 3;
    private const double ShortestStep = 0.01;

    // The day's and lateness's curves come before the scores'.
    private const int FirstScoreCurve = 2;

    // Straight lines between knots: for the day, for the day against the forecast stay, and for the weight by day of
    // each score and of the table.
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
        double Centre(int score) => history.Average(h => h.Evidence.Scores[score]);
        double Spread(double centre, int score) =>
            0.1 + Math.Sqrt(history.Average(h => Math.Pow(h.Evidence.Scores[score] - centre, 2)));

        var centres = Enumerable.Range(0, Scorer.Count).Select(Centre).ToArray();
        var curve = new HazardCurve(centres, [.. centres.Select(Spread)], new double[Width]);
        var penalty = Penalty();
        var moved = double.MaxValue;
        for (var step = 0; step < MostSteps && moved > ShortestStep; step++)
        {
            var change = curve.NewtonStep(history, days, penalty);
            moved = change.AbsoluteMaximum();
            var terms = Vector<double>.Build.Dense(curve.Terms) + (change * Math.Min(1, LongestStep / moved));
            curve = curve with { Terms = [.. terms] };
        }

        return curve;
    }

    public double Hazard(Evidence evidence, int day) =>
        Hazard(evidence, day, stackalloc (int, double)[2 * Curves.Length]);

    private static double[] LogDays(params int[] days) => Array.ConvertAll(days, day => Math.Log(day + 1));

    // Whether a patient needs a bed at all is another matter than how long for, so day 0 is hardly tied to day 1.
    private static Matrix<double> Penalty()
    {
        var penalty = Matrix<double>.Build.DenseDiagonal(Width, Ridge);
        var first = 0;
        foreach (var knots in Curves)
        {
            for (var term = first; term < first + knots.Length - 1; term++)
            {
                var next = term + 1;
                var tie = term == first && knots != LatenessKnots ? Ridge : Smoothing;
                penalty[term, term] += tie;
                penalty[next, next] += tie;
                penalty[term, next] = -tie;
                penalty[next, term] = -tie;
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
        var gradient = new double[Width];
        var curvature = new double[Width * Width];
        Span<(int Term, double Value)> used = stackalloc (int, double)[2 * Curves.Length];
        foreach (var (stay, evidence) in history)
        {
            var daysSeen = Math.Min(days, stay.StillIn ? stay.Days : stay.Days + 1);
            for (var day = 0; day < daysSeen; day++)
            {
                var hazard = Hazard(evidence, day, used);
                var surprise = (day == stay.Days ? 1 : 0) - hazard;
                foreach (var (term, value) in used)
                {
                    gradient[term] += surprise * value;
                    foreach (var other in used)
                    {
                        curvature[(term * Width) + other.Term] += hazard * (1 - hazard) * value * other.Value;
                    }
                }
            }
        }

        var penalizedCurvature = Matrix<double>.Build.Dense(Width, Width, curvature) + penalty;
        var penalizedGradient = Vector<double>.Build.Dense(gradient) - (penalty * Vector<double>.Build.Dense(Terms));
        return penalizedCurvature.Solve(penalizedGradient);
    }

    private double Hazard(Evidence evidence, int day, Span<(int Term, double Value)> used)
    {
        var scores = evidence.Scores;
        var logDay = Math.Log(day + 1);
        var first = 0;
        var logOdds = 0.0;
        for (var index = 0; index < Curves.Length; index++)
        {
            var knots = Curves[index];
            var at = Math.Clamp(knots == LatenessKnots ? logDay - scores[0] : logDay, knots[0], knots[^1]);
            var score = index - FirstScoreCurve;
            var size = score switch
            {
                < 0 => 1,
                < Scorer.Count => (scores[score] - Centres[score]) / Spreads[score],
                _ => evidence.Contrast[day],
            };
            var below = 0;
            while (below < knots.Length - 2 && at >= knots[below + 1])
            {
                below++;
            }

            var toward = (at - knots[below]) / (knots[below + 1] - knots[below]);
            used[2 * index] = (first + below, size * (1 - toward));
            used[(2 * index) + 1] = (first + below + 1, size * toward);
            logOdds += size * double.Lerp(Terms[first + below], Terms[first + below + 1], toward);
            first += knots.Length;
        }

        return 1 / (1 + Math.Exp(-logOdds));
    }
}
