using SurgSched.Domain.Backtests;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Sites;
using static SurgSched.Benchmarks.Planning.InventedYears;

namespace SurgSched.Benchmarks.Planning;

/// <summary>
/// Policies on invented units over five years, compared at the same mean wait by trying weights until two enclose it.
/// </summary>
internal static class PolicyStudy
{
    private const double Wait = 11;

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
                Variant("expected-replan", "toll 0.9", Cardiac.Weights with { Toll = 0.9 }),
                Variant("expected-replan", "toll 1.3", Cardiac.Weights with { Toll = 1.3 }),
                Variant("expected-replan", "no future arrivals", Cardiac.Weights with { FutureArrivals = 0 }),
                Variant("expected-replan", "linear wait", Cardiac.Weights with { WaitGrowth = 0 }),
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
                Variant("expected-replan", "no toll", Cardiac.Weights with { Toll = 0 }),
                Variant("expected"),
                Variant("historical"),
                Variant("first-available"),
                Variant("levelling"),
            ]
        );

        var (label, policy) = Variant("expected-replan", "at the default weight");
        var byDefault = At(units, policy, Cardiac.Weights.Overflow);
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
            var policy in new[]
            {
                "expected",
                "conservative",
                "expected-replan",
                "expected-daily",
                "first-available",
            }.SelectMany(name => Policy.Named(name, Cardiac, [Cardiac.Weights.Overflow]))
        )
        {
            Table.Row($"`{policy.Name}`", $"{Timing.Once(() => BacktestOf(seed: 101).Run([policy])).Seconds:N1}");
        }
    }

    private static (string Label, Policy Policy) Variant(
        string name,
        string? note = null,
        Weights? weights = null,
        int? scenarios = null
    )
    {
        var policy = Policy.Named(name, Cardiac, [1]).Single();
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
            Show(label, AtEqualWait(units, policy, wait, FirstGuess(policy)));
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

    // Only to save steps: any start ends at the same wait.
    private static double FirstGuess(Policy policy) =>
        (policy.Choice?.Method, policy.Weights) switch
        {
            (Method.Expected, { Toll: > 0 }) => 62,
            (_, { Toll: > 0 }) or (_, { WaitGrowth: > 0 }) => 11.5,
            (Method.Conservative, _) => 2.8,
            _ => 4.5,
        };
}
