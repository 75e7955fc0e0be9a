using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Infrastructure.Solvers;

namespace SurgSched.Benchmarks.Planning;

/// <summary>Both sides are timed from the problem in memory to the proven optimum, so model building counts.</summary>
internal static class MethodsBenchmark
{
    private const int BaselineRuns = 3;
    private const int Runs = 15;

    private static readonly Planner Planner = new(new OrToolsSolver());

    public static void Run()
    {
        var weeks = Problems.Weeks();
        Timing.WarmUp(() => PaperFormulation.Solve(Problems.Load("small-01")));
        Timing.WarmUp(() =>
            weeks
                .ToList()
                .ForEach(week => _ = (Prove(week.Problem, Method.Conservative), Prove(week.Problem, Method.Expected)))
        );

        var speedUps = new List<(double Conservative, double Expected)>();
        Table.Start(
            "Problem",
            "Waiting",
            "Optimum",
            "Baseline, ms",
            "`conservative`, ms",
            "Speed-up",
            "`expected`, ms",
            "Speed-up"
        );
        foreach (var (name, problem) in weeks)
        {
            var baseline = Timing.Median(BaselineRuns, () => PaperFormulation.Solve(problem));

            // The baseline's garbage is not to be collected on the other side's time.
            GC.Collect();
            GC.WaitForPendingFinalizers();
            var conservative = Timing.Median(Runs, () => Prove(problem, Method.Conservative));
            var expected = Timing.Median(Runs, () => Prove(problem, Method.Expected));
            if (Math.Abs(baseline.Result - conservative.Result) > 1e-4)
            {
                throw new InvalidOperationException(
                    $"On {name} the baseline proved {baseline.Result}, but conservative proved {conservative.Result}."
                );
            }

            speedUps.Add((baseline.Seconds / conservative.Seconds, baseline.Seconds / expected.Seconds));
            Table.Row(
                name,
                $"{problem.Cases.Count(item => item.IsWaiting)}",
                $"{baseline.Result:N2}",
                $"{1000 * baseline.Seconds:N0}",
                $"{1000 * conservative.Seconds:N1}",
                $"{speedUps[^1].Conservative:N0}×",
                $"{1000 * expected.Seconds:N2}",
                $"{speedUps[^1].Expected:N0}×"
            );
        }

        Table.Row(
            "Geometric mean",
            "",
            "",
            "",
            "",
            Mean(speedUps.Select(week => week.Conservative)),
            "",
            Mean(speedUps.Select(week => week.Expected))
        );
    }

    private static string Mean(IEnumerable<double> speedUps) => $"{Math.Exp(speedUps.Average(Math.Log)):N0}×";

    private static double Prove(Problem problem, Method method) =>
        Planner.Solve(problem, new(method)) is { Status: SolutionStatus.Optimal } solution
            ? solution.Objective
            : throw new InvalidOperationException($"{method} did not prove its optimum.");
}
