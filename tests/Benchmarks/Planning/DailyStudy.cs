using SurgSched.Domain.Backtests;
using SurgSched.Domain.Sites;
using static SurgSched.Benchmarks.Planning.InventedYears;

namespace SurgSched.Benchmarks.Planning;

/// <summary>What deciding each morning gains at the same mean wait, on seeds that chose no default.</summary>
internal static class DailyStudy
{
    private const double Wait = 11;
    private const int FirstSeed = 401;

    private static readonly Weights Usual = Cardiac.Weights;
    private static readonly Weights NeverPostpones = Usual with { Postponement = 1_000_000 };

    private static readonly string[] Headings =
    [
        "Policy",
        "Weight",
        "Mean wait",
        "Wait of long stays",
        "Squared overflow a year",
        "Postponed",
        "Called forward",
        "Under a week's notice",
        "Moves a patient",
        "By seed",
    ];

    public static void Compare()
    {
        var units = Enumerable.Range(FirstSeed, 20).Select(BacktestOf).ToList();
        Table.Start([.. Headings, "Cancellations on the day, a year"]);
        foreach (var (name, firstGuess) in new[] { ("conservative", 2.8), ("expected-daily", 50) })
        {
            var policy = PolicyOf(name, Usual);
            var point = AtEqualWait(units, policy, Wait, firstGuess);
            var cancellations = CancelledEachYear(units, policy, point.Weight!.Value);
            Table.Row([.. Cells($"`{name}`", point), $"{cancellations:0.0}"]);
        }
    }

    public static void Levers()
    {
        var seeds = Enumerable.Range(FirstSeed, 8).ToList();
        var willing = seeds.ConvertAll(BacktestOf);
        var unwilling = seeds.ConvertAll(seed => BacktestWith(willingShare: 0, seed));
        Table.Start(Headings);
        Show("`conservative`", willing, PolicyOf("conservative", Usual), firstGuess: 2.6);
        Show("`expected-replan`", willing, PolicyOf("expected-replan", Usual), firstGuess: 45);
        Show("Daily runs alone", unwilling, PolicyOf("expected-daily", NeverPostpones), firstGuess: 65);
        Show("With offers", willing, PolicyOf("expected-daily", NeverPostpones), firstGuess: 110);
        Show("With postponements", unwilling, PolicyOf("expected-daily", Usual), firstGuess: 45);
        Show("With both", willing, PolicyOf("expected-daily", Usual), firstGuess: 70);
        Show("`conservative-daily`", willing, PolicyOf("conservative-daily", Usual), firstGuess: 20);
        Table.Row(Cells("At the default weight", At(willing, PolicyOf("expected-daily", Usual), Usual.Overflow)));
    }

    private static Policy PolicyOf(string name, Weights weights) =>
        Policy.Named(name, Cardiac with { Weights = weights }, [weights.Overflow]).Single();

    private static void Show(string label, List<Backtest> units, Policy policy, double firstGuess) =>
        Table.Row(Cells(label, AtEqualWait(units, policy, Wait, firstGuess)));

    private static string[] Cells(string label, Point p) =>
        [
            label,
            $"{p.Weight:0.#}",
            $"{p.Wait:0.0}",
            $"{p.LongStayWait:0.0}",
            $"{p.Overflow.Average():0}",
            $"{p.Postponed:0.00%}",
            $"{p.CalledForward:0.0%}",
            $"{p.UnderAWeek:0.0%}",
            $"{p.Moves:0.00}",
            string.Join(' ', p.Overflow.Select(each => $"{each:0}")),
        ];
}
