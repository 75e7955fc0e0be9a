using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Planning.Scenarios;
using SurgSched.Infrastructure.Solvers;

namespace SurgSched.Benchmarks.Planning;

/// <summary>How soon a plan is known to be near the best, beside the paper's formulation.</summary>
internal static class BoundsBenchmark
{
    private const double Gap = 0.03;
    private const int Scenarios = 75;

    private static readonly TimeSpan BaselineLimit = TimeSpan.FromSeconds(120);
    private static readonly Planner Planner = new(new OrToolsSolver());
    private static readonly string[] Names = ["week-5", "live", "large"];

    public static void Run()
    {
        var conservative = new MethodChoice(Method.Conservative);
        Timing.WarmUp(() => Planner.Solve(Problems.Load("week-1"), conservative));
        Table.Start("Problem", "Waiting", "`conservative`, s", "Its gap", "Baseline, s", "Its gap");
        foreach (var name in Names)
        {
            var problem = ForBoth(Problems.Load(name));
            var (ours, seconds) = Timing.Median(3, () => Planner.Solve(problem, conservative));
            var (baseline, baselineSeconds) = Timing.Once(() =>
                PaperFormulation.SolveWithin(problem, Gap, BaselineLimit)
            );
            if (baseline?.Upper < ours.LowerBound - 1e-4 || ours.Objective < baseline?.Lower - 1e-4)
            {
                throw new InvalidOperationException($"On {name} the two sides' bounds contradict each other.");
            }

            Table.Row(
                name,
                $"{problem.Cases.Count(item => item.IsWaiting)}",
                $"{seconds:N3}",
                Share(new Bounds(ours.LowerBound!.Value, ours.Objective)),
                $"{baselineSeconds:N1}",
                baseline is null ? "not reached" : Share(baseline)
            );
        }
    }

    private static string Share(Bounds bounds) => $"{(bounds.Upper / bounds.Lower) - 1:0.0%}";

    // The baseline has no due dates, and both sides must solve the same sample.
    private static Problem ForBoth(Problem problem)
    {
        var sample = Sample.Drawn(problem, Scenarios, replication: 1, atLeastPoint: true);
        IReadOnlyDictionary<string, int> StaysIn(int scenario) =>
            problem.Cases.Index().ToDictionary(each => each.Item.Id, each => sample.Stays[each.Index][scenario]);

        return problem with
        {
            Cases = [.. problem.Cases.Select(item => item with { DueBy = null })],
            Scenarios = problem.Scenarios ?? [.. Enumerable.Range(0, Scenarios).Select(StaysIn)],
        };
    }
}
