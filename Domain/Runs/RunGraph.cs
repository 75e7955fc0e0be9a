using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Schedules;

namespace SurgSched.Domain.Runs;

/// <summary>
/// A run's tasks, as a pure function of its results so far: snapshot, the site's method, publishing, and only then the
/// challengers, evaluations and curve, so that no schedule queues behind them.
/// </summary>
internal sealed class RunGraph
{
    public const string SnapshotTask = "snapshot";
    public const string PublishTask = "publish";

    private readonly Run run;

    public RunGraph(Run run, Snapshot? snapshot, IReadOnlyDictionary<string, TaskResult> results, Planner planner)
    {
        this.run = run;
        Snapshot = snapshot;
        Results = results;
        PlanningTasks = [];
        HashSet<string> forSchedule = [];
        if (snapshot is not null)
        {
            var problem = snapshot.Problem;
            var solving = run.Methods.Select(choice => planner.Tasks(problem, choice, results).ToList()).ToList();
            var evaluating = run.Methods.SelectMany(choice => planner.EvaluationTasks(problem, choice, results));
            if (run.HasCurve && problem.Cases.Any(c => c.IsWaiting))
            {
                Curve = new CurveTasks(problem, run.Methods, results, planner);
            }

            PlanningTasks = [.. solving.SelectMany(tasks => tasks), .. evaluating, .. Curve?.Tasks() ?? []];
            forSchedule = [.. solving[0].Select(task => task.Name)];
        }

        IReadOnlyList<string> NeedsOf(PlanningTask task) =>
            [forSchedule.Contains(task.Name) ? SnapshotTask : PublishTask, .. task.Needs];

        Tasks =
        [
            (SnapshotTask, []),
            (PublishTask, [run.Methods[0].Label]),
            .. PlanningTasks.Select(task => (task.Name, NeedsOf(task))),
        ];
    }

    public Snapshot? Snapshot { get; }

    public IReadOnlyDictionary<string, TaskResult> Results { get; }

    public IReadOnlyList<PlanningTask> PlanningTasks { get; }

    /// <summary>Null unless the run compares methods, and has cases to plan.</summary>
    public CurveTasks? Curve { get; }

    /// <summary>All that are known so far. A method that loops adds more as it goes.</summary>
    public IReadOnlyList<(string Name, IReadOnlyList<string> Needs)> Tasks { get; }

    /// <summary>When the last result was stored, by the storage service's clock.</summary>
    public DateTimeOffset? LastProgress { get; init; }

    /// <summary>Tasks with no result whose needs are met. When there are none, the run is over.</summary>
    public IEnumerable<(string Name, IReadOnlyList<string> Needs)> Due =>
        Tasks.Where(task => !Results.ContainsKey(task.Name) && task.Needs.All(Succeeded));

    /// <summary>Why there can be no schedule. A challenger's failure is not such a reason.</summary>
    public string? Failure =>
        Results.GetValueOrDefault(SnapshotTask)?.Failure
        ?? Results.GetValueOrDefault(PublishTask)?.Failure
        ?? (Succeeded(run.Methods[0].Label) ? null : FailureOf(run.Methods[0]));

    public string? FailureOf(MethodChoice choice) =>
        ResultsOf(choice).Select(result => result.Failure).FirstOrDefault(failure => failure is not null);

    public IEnumerable<TaskResult> ResultsOf(MethodChoice choice) =>
        PlanningTasks
            .Where(task => (task.Name + ".").StartsWith(choice.Label + ".", StringComparison.Ordinal))
            .Select(task => Results.GetValueOrDefault(task.Name))
            .OfType<TaskResult>();

    public bool Succeeded(string task) => Results.GetValueOrDefault(task) is { Failure: null };
}
