using System.Diagnostics;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Planning.Rules;
using SurgSched.Domain.Planning.Search;
using SurgSched.Infrastructure.Solvers;

namespace SurgSched.Benchmarks.Planning;

internal static class ScaleBenchmark
{
    private const double Megabyte = 1 << 20;
    private const int Solves = 1_000;

    private static readonly Planner Planner = new(new OrToolsSolver());

    public static void Run()
    {
        // Smallest first, since the peak is that of the process so far.
        Table.Start(
            "Problem",
            "Waiting",
            "Beds",
            "Greedy cost",
            "Cost",
            "Left out",
            "Rules broken",
            "Seconds",
            "Peak MB"
        );
        Solve("backlog", Problems.Load("backlog"), runs: 5);
        Solve("large", Problems.Load("large"), runs: 3);
        Solve("large × 10", Problems.Times(10, Problems.Load("large")), runs: 1);

        Table.Start("Method", "Solves", "Managed MB before", "After", "Process MB before", "After");
        Repeat(Method.Expected);
        Repeat(Method.Conservative);
    }

    private static void Solve(string name, Problem problem, int runs)
    {
        var (solution, seconds) = Timing.Median(runs, () => Planner.Solve(problem, new(Method.Expected)));
        using var process = Process.GetCurrentProcess();
        var peak = process.PeakWorkingSet64 / Megabyte;
        var batch = new Batch(problem);
        var load = ExpectedLoad.Cost(batch);
        var greedy = load.ScoreOf(
            batch,
            new PlanSearch(batch, load, seed: 1, effort: 1, CancellationToken.None).Greedy()
        );
        Table.Row(
            name,
            $"{batch.Cases.Length:N0}",
            $"{problem.Unit.Beds}",
            $"{greedy.Cost:N2}",
            $"{solution.Objective:N2}",
            $"{solution.Plan.Unscheduled.Count}",
            $"{RuleChecker.Check(problem, solution.Plan).Count}",
            $"{seconds:N2}",
            $"{peak:N0}"
        );
    }

    private static void Repeat(Method method)
    {
        var problem = Problems.Load("week-1");
        Timing.WarmUp(() => Planner.Solve(problem, new(method)));
        var before = Memory();
        for (var solve = 0; solve < Solves; solve++)
        {
            Planner.Solve(problem, new(method));
        }

        var after = Memory();
        Table.Row(
            $"`{new MethodChoice(method).Label}`",
            $"{Solves:N0}",
            $"{before.Managed:N1}",
            $"{after.Managed:N1}",
            $"{before.Process:N0}",
            $"{after.Process:N0}"
        );
    }

    private static (double Managed, double Process) Memory()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return (GC.GetTotalMemory(forceFullCollection: false) / Megabyte, Environment.WorkingSet / Megabyte);
    }
}
