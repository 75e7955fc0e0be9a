using SurgSched.Domain.Planning.Mips;
using SurgSched.Domain.Planning.Robust;
using SurgSched.Domain.Planning.Scenarios;

namespace SurgSched.Domain.Planning.Methods;

/// <summary>
/// Tries a method's plan on fresh scenarios, in shards, and on its worst case, with everyone who will come.
/// </summary>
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
        var shards = Enumerable.Range(0, Shards).Select(ShardTask).ToList();
        var names = shards.ConvertAll(shard => shard.Name);
        var worstCase = new PlanningTask($"{label}.worst-case", [label], FindWorstCase);
        return [.. shards, worstCase, new($"{label}.evaluation", [.. names, worstCase.Name], _ => Join())];

        Plan PlanToTry() => results[label].Solution!.Plan;

        PlanningTask ShardTask(int shard) => new($"{label}.evaluation-{shard + 1}", [label], _ => PlayShard(shard));

        TaskResult PlayShard(int shard) =>
            new() { Tally = Tally.Of(problem.AsForecast(), PlanToTry(), shard * ShardSize, ShardSize) };

        TaskResult FindWorstCase(CancellationToken safetyNet)
        {
            var recourse = new Recourse(new StayRanges(problem.AsForecast(), WorstCaseBudget), PlanToTry());
            var worst = recourse.Solve(solver, Recourse.LightEffort, known: [], enough: 0, safetyNet);
            return new TaskResult { Worst = worst };
        }

        TaskResult Join()
        {
            var stays = results[worstCase.Name].Worst!;
            var evaluation = Tally.Join(names.ConvertAll(name => results[name].Tally!));
            var worst = new WorstCase(WorstCaseBudget, stays.Cost, stays.Overflow, stays.IsProven)
            {
                OverflowCostAtMost = stays.Bound,
            };
            return new TaskResult { Evaluation = evaluation with { WorstCase = worst } };
        }
    }
}
