using SurgSched.Domain.Planning.Mips;
using SurgSched.Domain.Planning.Proofs;
using SurgSched.Domain.Planning.Scenarios;

namespace SurgSched.Domain.Planning.Methods;

/// <summary>Turns a method into tasks, for a queue to run or to run here.</summary>
internal sealed class Planner(IMipSolver solver)
{
    private const int StandardScenarios = 10;
    private const int ConservativeScenarios = 75;

    public static string GapTask(MethodChoice choice) => $"{choice.Label}.gap";

    /// <summary>
    /// All the tasks known so far, done or not. The last bears the choice's label, and its result has the solution.
    /// </summary>
    public IEnumerable<PlanningTask> Tasks(
        Problem problem,
        MethodChoice choice,
        IReadOnlyDictionary<string, TaskResult> results
    )
    {
        return choice.Method switch
        {
            Method.Expected => [Solving(problem, choice, batch => batch.Expected())],
            Method.Deterministic => [Solving(problem, choice, batch => batch.Sampled(Sample.OfPoints(problem)))],
            Method.Standard or Method.Conservative => SampledTasks(problem, choice, results),
            Method.Robust => new RobustRounds(problem, choice, results, solver).Tasks(),
            _ => throw new ArgumentOutOfRangeException(nameof(choice), choice.Method, "The method has no tasks."),
        };
    }

    /// <summary>The tasks that try the choice's plan. The last, named with ".evaluation", has the evaluation.</summary>
    public IEnumerable<PlanningTask> EvaluationTasks(
        Problem problem,
        MethodChoice choice,
        IReadOnlyDictionary<string, TaskResult> results
    )
    {
        TaskResult Bound(CancellationToken safetyNet) =>
            new() { Gap = SampledBound.Of(problem, results[choice.Label].Solution!, safetyNet) };

        var evaluating = ScenarioEvaluation.Tasks(problem, choice.Label, results, solver);
        var hasDistribution = choice.Method is Method.Expected or Method.Standard or Method.Conservative;
        return hasDistribution ? evaluating.Prepend(new(GapTask(choice), [choice.Label], Bound)) : evaluating;
    }

    public IReadOnlyList<Bounds> BoundsSoFar(
        Problem problem,
        MethodChoice robust,
        IReadOnlyDictionary<string, TaskResult> results
    ) => new RobustRounds(problem, robust, results, solver).BoundsSoFar();

    /// <summary>Runs the same tasks as a queue would, and so gives the same plan.</summary>
    public Solution Solve(Problem problem, MethodChoice choice, CancellationToken safetyNet = default)
    {
        var results = new Dictionary<string, TaskResult>();
        while (!results.ContainsKey(choice.Label))
        {
            var ready = Tasks(problem, choice, results)
                .Where(task => !results.ContainsKey(task.Name) && task.Needs.All(results.ContainsKey))
                .ToList();
            foreach (var (task, result) in ready.Zip(RunTogether(ready, safetyNet)))
            {
                results[task.Name] = result;
            }
        }

        return results[choice.Label].Solution!;
    }

    private static TaskResult[] RunTogether(List<PlanningTask> tasks, CancellationToken safetyNet)
    {
        if (tasks is [var only])
        {
            return [only.Work(safetyNet)];
        }

        var running = tasks.Select(task => Task.Run(() => task.Work(safetyNet), CancellationToken.None));
        return Task.WhenAll(running).GetAwaiter().GetResult();
    }

    private PlanningTask[] SampledTasks(
        Problem problem,
        MethodChoice choice,
        IReadOnlyDictionary<string, TaskResult> results
    )
    {
        var conservative = choice.Method == Method.Conservative;
        if (problem.Scenarios is { Count: > 0 } given)
        {
            return [Solving(problem, choice, batch => batch.Sampled(Sample.Given(problem, given, conservative)))];
        }

        var scenarios = choice.Scenarios ?? (conservative ? ConservativeScenarios : StandardScenarios);
        if (choice.SearchOnly)
        {
            return [Solving(problem, choice, batch => batch.Sampled(Drawn(replication: 1)))];
        }

        var replications = Enumerable.Range(1, Replications.Count).Select(Replication).ToList();
        var names = replications.ConvertAll(task => task.Name);
        return [.. replications, new(choice.Label, names, _ => Join())];

        Sample Drawn(int replication) => Sample.Drawn(problem, scenarios, replication, conservative);

        PlanningTask Replication(int number)
        {
            var task = Solving(problem, choice, batch => batch.Sampled(Drawn(number), number));
            return task with { Name = $"{choice.Label}.replication-{number}" };
        }

        TaskResult Join()
        {
            var solutions = names.ConvertAll(name => results[name].Solution!);
            return new TaskResult { Solution = Replications.Join(problem, solutions, conservative) };
        }
    }

    /// <summary>A task that needs no other, and bears the choice's label.</summary>
    private PlanningTask Solving(Problem problem, MethodChoice choice, Func<BatchSolver, Solution> solve)
    {
        return new PlanningTask(choice.Label, [], Work);

        TaskResult Work(CancellationToken safetyNet) =>
            new() { Solution = solve(new BatchSolver(problem, choice, solver, safetyNet)) };
    }
}
