using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Infrastructure.Solvers;

namespace SurgSched.Benchmarks.Planning;

internal static class RobustBenchmark
{
    private static readonly string[] Larger = ["live", "large"];

    public static void Run()
    {
        var planner = new Planner(new OrToolsSolver());
        var choice = new MethodChoice(Method.Robust) { Budget = 0.5 };
        Timing.WarmUp(() => planner.Solve(Problems.Load("small-01"), choice));
        Table.Start("Problem", "Rounds", "Lower bound", "Upper bound", "Gap", "Seconds");
        foreach (var (name, problem) in Problems.Weeks().Concat(Larger.Select(name => (name, Problems.Load(name)))))
        {
            var (solution, seconds) = Timing.Once(() => planner.Solve(problem, choice));
            var (lower, upper) = solution.Rounds![^1];
            Table.Row(
                name,
                $"{solution.Rounds.Count}",
                $"{lower:N0}",
                $"{upper:N0}",
                $"{100 * ((upper / lower) - 1):N2}%",
                $"{seconds:N2}"
            );
        }
    }
}
