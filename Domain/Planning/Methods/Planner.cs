using SurgSched.Domain.Planning.Mips;
using SurgSched.Domain.Planning.Scenarios;

namespace SurgSched.Domain.Planning.Methods;

/// <summary>Turns a method into tasks, for a queue to run or to run here.</summary>
internal sealed class Planner(IMipSolver solver)
{
    private const int StandardScenarios = 10;
    private const int ConservativeScenarios = 75;

    /// <summary>All the tasks known so far, done or not. The last bears the choice's label, and its result has the solution.</summary>
    public IEnumerable<PlanningTask> Tasks(
        Problem problem,
        MethodChoice choice,
        IReadOnlyDictionary<string, TaskResult> results
    )
    {
        var conservative = choice.Method == Method.Conservative;
        var scenarios = choice.Scenarios ?? (conservative ? ConservativeScenarios : StandardScenarios);
        return choice.Method switch
        {
            Method.Expected => [Solving(choice.Label, batch => batch.Expected())],
            Method.Deterministic => [Solving(choice.Label, batch => batch.Sampled(Sample.OfPoints(problem)))],
            Method.Standard or Method.Conservative when problem.Scenarios is { Count: > 0 } given =>
            [
                Solving(choice.Label, batch => batch.Sampled(Sample.Given(problem, given, conservative))),
            ],
            Method.Standard or Method.Conservative when choice.SearchOnly =>
            [
                Solving(choice.Label, batch => batch.Sampled(Sample.Drawn(problem, scenarios, 1, conservative))),
            ],
            Method.Standard or Method.Conservative => Replicated(),
            _ => new RobustRounds(problem, choice, results, solver).Tasks(),
        };

        PlanningTask Solving(string name, Func<BatchSolver, Solution> solve) =>
            new(name, [], safetyNet => new TaskResult
            {
                Solution = solve(new BatchSolver(problem, choice, solver, safetyNet)),
            });

        PlanningTask[] Replicated()
        {
            var replications = Enumerable
                .Range(1, Replications.Count)
                .Select(number =>
                    Solving($"{choice.Label}.replication-{number}", batch =>
                        batch.Sampled(Sample.Drawn(problem, scenarios, number, conservative), number)
                    )
                )
                .ToList();
            var names = replications.ConvertAll(task => task.Name);
            return
            [
                .. replications,
                new(choice.Label, names, _ => new TaskResult
                {
                    Solution = Replications.Join(
                        problem,
                        names.ConvertAll(name => results[name].Solution!),
                        conservative
                    ),
                }),
            ];
        }
    }

    /// <summary>The tasks that try the choice's plan. The last, named with ".evaluation", has the evaluation.</summary>
    public IEnumerable<PlanningTask> EvaluationTasks(
        Problem problem,
        MethodChoice choice,
        IReadOnlyDictionary<string, TaskResult> results
    ) => ScenarioEvaluation.Tasks(problem, choice.Label, results, solver);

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
            var done = ready is [var only]
                ? [only.Work(safetyNet)]
                : Task.WhenAll(ready.Select(task => Task.Run(() => task.Work(safetyNet), CancellationToken.None)))
                    .GetAwaiter()
                    .GetResult();
            foreach (var (task, result) in ready.Zip(done))
            {
                results[task.Name] = result;
            }
        }

        return results[choice.Label].Solution!;
    }
}
