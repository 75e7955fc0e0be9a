using SurgSched.Domain.Backtests;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Learning;
using SurgSched.Infrastructure.Solvers;

namespace SurgSched.Benchmarks.Planning;

/// <summary>
/// Policies on invented units over five years, compared at the same mean wait by trying weights until two enclose it.
/// </summary>
internal static class PolicyStudy
{
    private const double Wait = 11;

    private static readonly Site Unit = InventedUnit.Site with { Priorities = [] };

    /// <summary>
    /// The defaults, and each with one weight changed. They were chosen on seeds below 300, and are reported on others.
    /// </summary>
    public static void Tune() =>
        Compare(
            [.. Enumerable.Range(1, 12).Select(BacktestOf)],
            Wait,
            [
                Variant("conservative"),
                Variant("expected-replan"),
                Variant("expected-replan", "toll 0.9", Unit.Weights with { Toll = 0.9 }),
                Variant("expected-replan", "toll 1.3", Unit.Weights with { Toll = 1.3 }),
                Variant("expected-replan", "no future arrivals", Unit.Weights with { FutureArrivals = 0 }),
                Variant("expected-replan", "linear wait", Unit.Weights with { WaitGrowth = 0 }),
            ]
        );

    public static void Report()
    {
        var units = Enumerable.Range(301, 20).Select(BacktestOf).ToList();
        Compare(
            units,
            Wait,
            [
                Variant("conservative"),
                Variant("expected-replan"),
                Variant("expected-replan", "no toll", Unit.Weights with { Toll = 0 }),
                Variant("expected"),
                Variant("historical"),
                Variant("first-available"),
                Variant("levelling"),
            ]
        );

        var (label, policy) = Variant("expected-replan", "at the default weight");
        var byDefault = At(units, policy, Unit.Weights.Overflow);
        Compare(units, byDefault.Wait, [Variant("conservative")]);
        Show(label, byDefault);
    }

    public static void Scenarios() =>
        Compare(
            [.. Enumerable.Range(301, 5).Select(BacktestOf)],
            Wait,
            [
                .. from count in new[] { 3, 10, 75, 300 }
                from method in new[] { "conservative", "standard" }
                select Variant(method, $"{count} scenarios", scenarios: count),
            ]
        );

    /// <summary>Each from nothing, so training its stay models is included.</summary>
    public static void Speed()
    {
        Table.Start("Policy", "Seconds for five years");
        foreach (
            var policy in new[] { "expected", "conservative", "expected-replan", "first-available" }.SelectMany(name =>
                Policy.Named(name, Unit, [Unit.Weights.Overflow])
            )
        )
        {
            Table.Row($"`{policy.Name}`", $"{Timing.Once(() => BacktestOf(seed: 101).Run([policy])).Seconds:N1}");
        }
    }

    private static Backtest BacktestOf(int seed) =>
        new(
            new Replay(InventedUnit.History(new DateOnly(2020, 1, 6), 26 + 260, seed), Unit, Unit.Beds),
            new StayLearner(),
            new Planner(new OrToolsSolver())
        );

    private static (string Label, Policy Policy) Variant(
        string name,
        string? note = null,
        Weights? weights = null,
        int? scenarios = null
    )
    {
        var policy = Policy.Named(name, Unit, [1]).Single();
        return (
            $"`{name}`{(note is null ? "" : ", " + note)}",
            policy with
            {
                Weights = weights ?? policy.Weights,
                Choice = policy.Choice is null ? null : policy.Choice with { Scenarios = scenarios },
            }
        );
    }

    private static void Compare(List<Backtest> units, double wait, List<(string Label, Policy Policy)> variants)
    {
        Table.Start(
            "Policy",
            "Weight",
            "Mean wait",
            "95th percentile",
            "Wait of long stays",
            "Squared overflow a year",
            "By seed",
            "Moves a patient"
        );
        foreach (var (label, policy) in variants)
        {
            Show(label, AtEqualWait(units, policy, wait));
        }
    }

    private static void Show(string label, Point p) =>
        Table.Row(
            label,
            $"{p.Weight:0.#}",
            $"{p.Wait:0.0}",
            $"{p.Wait95:0.0}",
            $"{p.LongStayWait:0.0}",
            $"{p.Overflow.Average():0}",
            string.Join(' ', p.Overflow.Select(each => $"{each:0}")),
            $"{p.Moves:0.00}"
        );

    private static Point At(List<Backtest> units, Policy policy, double weight)
    {
        var weighted = policy with
        {
            Weights = policy.Weights is null ? null : policy.Weights with { Overflow = weight },
        };
        var results = units.AsParallel().AsOrdered().Select(unit => unit.Run([weighted])[0].Result).ToList();
        return new(
            weighted.Weights?.Overflow,
            results.Average(r => r.MeanWait.Mean),
            results.Average(r => r.Wait95),
            results.Average(r => r.WaitByForecastStay[^1].MeanWait),
            results.Average(r => r.ChangesPerPatient),
            [.. results.Select(r => r.SquaredOverflow.Mean / 5)]
        );
    }

    private static Point AtEqualWait(List<Backtest> units, Policy policy, double wait)
    {
        List<Point> tried = [At(units, policy, FirstGuess(policy))];
        while (policy.Weights is not null && tried.Count < 8)
        {
            // The curve is convex, so a chord between distant points would overstate the overflow.
            var (below, above) = (
                tried.Where(p => p.Wait < wait).MaxBy(p => p.Wait),
                tried.Where(p => p.Wait >= wait).MinBy(p => p.Wait)
            );
            var between =
                below is null || above is null
                    ? null
                    : below.Toward(above, (wait - below.Wait) / (above.Wait - below.Wait));
            if (between is not null && (wait - below!.Wait) * (above!.Wait - wait) < 0.1)
            {
                return between;
            }

            // Wait grows about as the square root of the weight; a little more makes sure of passing the mark.
            var near = tried.MinBy(p => Math.Abs(p.Wait - wait))!;
            tried.Add(
                At(
                    units,
                    policy,
                    between?.Weight
                        ?? (
                            near.Weight!.Value
                            * Math.Clamp(Math.Pow(wait / near.Wait, 2) * (near.Wait < wait ? 1.07 : 0.93), 0.2, 5)
                        )
                )
            );
        }

        return tried.MinBy(p => Math.Abs(p.Wait - wait))!;
    }

    // Only to save steps: any start ends at the same wait.
    private static double FirstGuess(Policy policy) =>
        (policy.Choice?.Method, policy.Weights) switch
        {
            (Method.Expected, { Toll: > 0 }) => 62,
            (_, { Toll: > 0 }) or (_, { WaitGrowth: > 0 }) => 11.5,
            (Method.Conservative, _) => 2.8,
            _ => 4.5,
        };

    private sealed record Point(
        double? Weight,
        double Wait,
        double Wait95,
        double LongStayWait,
        double Moves,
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
                [.. Overflow.Zip(other.Overflow, (a, b) => double.Lerp(a, b, share))]
            );
    }
}
