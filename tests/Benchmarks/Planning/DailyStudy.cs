using SurgSched.Domain.Backtests;
using SurgSched.Domain.Sites;
using static SurgSched.Benchmarks.Planning.InventedYears;

namespace SurgSched.Benchmarks.Planning;

/// <summary>What deciding each morning gains at the same mean wait, lever by lever, on seeds that chose nothing.</summary>
internal static class DailyStudy
{
    private const double Wait = 11;

    private static readonly Weights NeverPostpones = Cardiac.Weights with { Postponement = 1_000_000 };

    public static void Run()
    {
        var seeds = Enumerable.Range(401, 20).ToList();
        var willing = seeds.ConvertAll(BacktestOf);
        var unwilling = seeds.ConvertAll(seed => BacktestWith(willingShare: 0, seed));
        Table.Start(
            "Policy",
            "Weight",
            "Mean wait",
            "Wait of long stays",
            "Squared overflow a year",
            "Postponed",
            "Called forward",
            "Under a week's notice",
            "Moves a patient",
            "Cancellations on the day, a year",
            "By seed"
        );
        Show("`conservative`", willing, "conservative", Cardiac.Weights, firstGuess: 2.8);
        Show("`expected-daily`", willing, "expected-daily", Cardiac.Weights, firstGuess: 50);
        Show("`expected-replan`", willing, "expected-replan", Cardiac.Weights, firstGuess: 56);
        Show("Daily runs alone", unwilling, "expected-daily", NeverPostpones, firstGuess: 50);
        Show("With offers", willing, "expected-daily", NeverPostpones, firstGuess: 80);
        Show("With postponements", unwilling, "expected-daily", Cardiac.Weights, firstGuess: 42);
        Show("`conservative-daily`", willing, "conservative-daily", Cardiac.Weights, firstGuess: 25);
        var policy = PolicyOf("expected-daily", Cardiac.Weights);
        Row("At the default weight", willing, policy, At(willing, policy, Cardiac.Weights.Overflow));
    }

    private static Policy PolicyOf(string name, Weights weights) =>
        Policy.Named(name, Cardiac with { Weights = weights }, [weights.Overflow]).Single();

    private static void Show(string label, List<Backtest> units, string name, Weights weights, double firstGuess)
    {
        var policy = PolicyOf(name, weights);
        Row(label, units, policy, AtEqualWait(units, policy, Wait, firstGuess));
    }

    private static void Row(string label, List<Backtest> units, Policy policy, Point p) =>
        Table.Row(
            label,
            $"{p.Weight:0.#}",
            $"{p.Wait:0.0}",
            $"{p.LongStayWait:0.0}",
            $"{p.Overflow.Average():0}",
            $"{p.Postponed:0.00%}",
            $"{p.CalledForward:0.0%}",
            $"{p.UnderAWeek:0.0%}",
            $"{p.Moves:0.00}",
            $"{CancelledEachYear(units, policy, p.Weight!.Value):0.0}",
            string.Join(' ', p.Overflow.Select(each => $"{each:0}"))
        );
}
