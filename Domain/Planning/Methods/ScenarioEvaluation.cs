using SurgSched.Domain.Planning.Mips;
using SurgSched.Domain.Planning.Robust;
using SurgSched.Domain.Planning.Scenarios;

namespace SurgSched.Domain.Planning.Methods;

/// <summary>Tries a method's plan on fresh scenarios, in shards, and on its worst case, with everyone who will come.</summary>
internal static class ScenarioEvaluation
{
    public const int Scenarios = 10_000;

    private const double WorstCaseBudget = 0.5;
    private const int Shards = 4;
    private const int ShardSize = Scenarios / Shards;

    /// <param name="label">The task whose result has the plan.</param>
    public static IEnumerable<PlanningTask> Tasks(
        Problem problem,
        string label,
        IReadOnlyDictionary<string, TaskResult> results,
        IMipSolver solver
    )
    {
        var shards = Enumerable
            .Range(0, Shards)
            .Select(shard => new PlanningTask($"{label}.evaluation-{shard + 1}", [label], _ => new TaskResult
            {
                Tally = Tally.Of(problem.AsForecast(), results[label].Solution!.Plan, shard * ShardSize, ShardSize),
            }))
            .ToList();
        var names = shards.ConvertAll(shard => shard.Name);
        var worstCase = new PlanningTask($"{label}.worst-case", [label], safetyNet =>
        {
            var recourse = new Recourse(
                new StayRanges(problem.AsForecast(), WorstCaseBudget),
                results[label].Solution!.Plan
            );
            return new TaskResult
            {
                Worst = recourse.Solve(solver, Recourse.LightEffort, known: [], enough: 0, safetyNet),
            };
        });
        return
        [
            .. shards,
            worstCase,
            new($"{label}.evaluation", [.. names, worstCase.Name], _ => new TaskResult { Evaluation = Join() }),
        ];

        Evaluation Join()
        {
            var worst = results[worstCase.Name].Worst!;
            return Tally.Join(names.ConvertAll(name => results[name].Tally!)) with
            {
                WorstCase = new(WorstCaseBudget, worst.Cost, worst.Overflow, worst.IsProven),
            };
        }
    }
}
