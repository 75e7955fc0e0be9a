using SurgSched.Domain.Backtests;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Learning;
using SurgSched.Infrastructure.Solvers;

namespace SurgSched.Benchmarks.Planning;

/// <summary>Five years of the invented unit for each seed, and a policy's figures over all of them.</summary>
internal static class InventedYears
{
    public const double WillingShare = 0.3;

    private const int Years = 5;
    private const int MostTries = 8;

    public static Site Cardiac { get; } = InventedUnit.Site with { Priorities = [] };

    public static Backtest BacktestOf(int seed) => BacktestWith(WillingShare, seed);

    public static Backtest BacktestWith(double willingShare, int seed)
    {
        var history = InventedUnit.History(new DateOnly(2020, 1, 6), weeks: 26 + (52 * Years), seed);
        var replay = new Replay(Willingness.Supposed(history, willingShare, seed: 1), Cardiac, Cardiac.Beds);
        return new Backtest(replay, new StayLearner(), new Planner(new OrToolsSolver()));
    }

    public static Point At(List<Backtest> units, Policy policy, double weight)
    {
        var weighted = Weighted(policy, weight);
        var results = units.AsParallel().AsOrdered().Select(unit => unit.Run([weighted])[0].Result).ToList();
        return new(
            weighted.Weights?.Overflow,
            results.Average(r => r.MeanWait.Mean),
            results.Average(r => r.Wait95),
            results.Average(r => r.WaitByForecastStay[^1].MeanWait),
            results.Average(r => r.ChangesPerPatient),
            results.Average(r => r.Price?.Postponed ?? 0),
            results.Average(r => r.Price?.CalledForward ?? 0),
            results.Average(r => r.Price?.UnderAWeek ?? 0),
            [.. results.Select(r => r.SquaredOverflow.Mean / Years)]
        );
    }

    public static double CancelledEachYear(List<Backtest> units, Policy policy, double weight)
    {
        var weighted = Weighted(policy, weight);
        var fates = units.AsParallel().Select(unit => unit.FatesWhenCancelling(weighted));
        return fates.Average(each => each.Sum(fate => fate.Cancellations)) / Years;
    }

    /// <summary>Tries weights until two close ones enclose the wait, and reads between them.</summary>
    public static Point AtEqualWait(List<Backtest> units, Policy policy, double wait, double firstGuess)
    {
        List<Point> tried = [At(units, policy, firstGuess)];
        while (policy.Weights is not null && tried.Count < MostTries)
        {
            var below = tried.Where(p => p.Wait < wait).MaxBy(p => p.Wait);
            var above = tried.Where(p => p.Wait >= wait).MinBy(p => p.Wait);
            if (below is null || above is null)
            {
                tried.Add(At(units, policy, WeightPast(wait, (below ?? above)!)));
                continue;
            }

            // The curve is convex, so a chord between distant points would overstate the overflow.
            var between = below.Toward(above, (wait - below.Wait) / (above.Wait - below.Wait));
            if ((wait - below.Wait) * (above.Wait - wait) < 0.1)
            {
                return between;
            }

            tried.Add(At(units, policy, between.Weight!.Value));
        }

        return tried.MinBy(p => Math.Abs(p.Wait - wait))!;
    }

    // Wait grows about as the square root of the weight; a little more makes sure of passing the mark.
    private static double WeightPast(double wait, Point near)
    {
        var margin = near.Wait < wait ? 1.07 : 0.93;
        return near.Weight!.Value * Math.Clamp(Math.Pow(wait / near.Wait, 2) * margin, 0.2, 5);
    }

    private static Policy Weighted(Policy policy, double weight) =>
        policy.Weights is null ? policy : policy with { Weights = policy.Weights with { Overflow = weight } };

    /// <param name="Overflow">Squared, a year, by seed.</param>
    public sealed record Point(
        double? Weight,
        double Wait,
        double Wait95,
        double LongStayWait,
        double Moves,
        double Postponed,
        double CalledForward,
        double UnderAWeek,
        double[] Overflow
    )
    {
        public Point Toward(Point other, double share) =>
            new(
                Weight * Math.Pow(other.Weight!.Value / Weight!.Value, share),
                double.Lerp(Wait, other.Wait, share),
                double.Lerp(Wait95, other.Wait95, share),
                double.Lerp(LongStayWait, other.LongStayWait, share),
                double.Lerp(Moves, other.Moves, share),
                double.Lerp(Postponed, other.Postponed, share),
                double.Lerp(CalledForward, other.CalledForward, share),
                double.Lerp(UnderAWeek, other.UnderAWeek, share),
                [.. Overflow.Zip(other.Overflow, (a, b) => double.Lerp(a, b, share))]
            );
    }
}
