using System.Diagnostics;
using Microsoft.Extensions.Logging;
using SurgSched.Domain.Backtests.Queued;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Schedules;
using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Runs;

/// <summary>
/// Does what one message asks. It may be called twice, late or out of order, and may die at any line.
/// </summary>
internal sealed class TaskRunner(
    ISiteStore store,
    RunArchive runs,
    Snapshots snapshots,
    Training training,
    Planner planner,
    RunLifecycle lifecycle,
    RunDispatcher dispatcher,
    BacktestRunner backtestRunner,
    BacktestLifecycle backtests,
    SiteClock clock,
    ILogger<TaskRunner> log
)
{
    /// <summary>
    /// Fewer than either transport allows, so a task is ended here, with a reason, before its message is set aside.
    /// </summary>
    public const int MostTries = 5;

    private static readonly TimeSpan SafetyNet = TimeSpan.FromMinutes(5);

    /// <param name="delivery">1 the first time that this message is delivered.</param>
    public async Task HandleAsync(TaskMessage message, int delivery)
    {
        if (delivery > MostTries)
        {
            await GiveUpAsync(message, "its process stopped each time, perhaps for lack of memory");
            return;
        }

        try
        {
            if (message.IsTraining)
            {
                await training.TrainAsync(message.Site);
            }
            else if (message.IsBacktest)
            {
                await backtestRunner.HandleAsync(message);
            }
            else
            {
                await RunAsync(message, delivery, (run, graph) => WorkAsync(message, run, graph));
            }
        }
        catch (Exception error) when (delivery == MostTries)
        {
            await GiveUpAsync(message, Errors.Describe(error));
        }
    }

    private Task GiveUpAsync(TaskMessage message, string cause)
    {
        var reason = $"Task {message.Task} was given up after {MostTries} tries: {cause}";
        log.TaskEnded(message.Site, message.Run, reason);
        return message switch
        {
            { IsTraining: true } => training.GiveUpAsync(message.Site, reason),
            { IsBacktest: true } => backtests.FailAsync(message, reason),
            _ => RunAsync(message, MostTries, (_, _) => Task.FromResult(new TaskResult { Failure = reason })),
        };
    }

    private async Task RunAsync(TaskMessage message, int delivery, Func<Run, RunGraph, Task<TaskResult>> work)
    {
        var run = await store.FindRunAsync(message.Site, message.Run!);
        if (run is null || run.IsFinished || run.Attempt != message.Attempt)
        {
            return;
        }

        using var span = Telemetry.Source.StartActivity(
            message.Task,
            ActivityKind.Consumer,
            run.Trace,
            [Telemetry.Tag("site", message.Site), Telemetry.Tag("run", run.Id), Telemetry.Tag("delivery", delivery)]
        );
        var graph = await runs.GraphAsync(message.Site, run, planner);
        var saved = false;
        if (graph.Due.Any(task => task.Name == message.Task))
        {
            var result = await work(run, graph);
            saved = await runs.TrySaveResultAsync(run.At(message.Site), message.Task, result);
        }

        // A mere duplicate sends nothing, or duplicates would multiply down the graph. A redelivery may follow a death
        // between the write and the send.
        if (saved || delivery > 1)
        {
            await dispatcher.AdvanceAsync(message.Site, run, message.Task);
        }
    }

    private async Task<TaskResult> WorkAsync(TaskMessage message, Run run, RunGraph graph)
    {
        var started = clock.Time.GetTimestamp();
        var result = new TaskResult();
        if (message.Task == RunGraph.SnapshotTask)
        {
            await TakeSnapshotAsync(message.Site, run);
        }
        else if (message.Task == RunGraph.PublishTask)
        {
            await PublishAsync(message.Site, run, graph);
        }
        else
        {
            result = await Task.Factory.StartNew(
                () => Compute(message, graph),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }

        var seconds = clock.Time.GetElapsedTime(started).TotalSeconds;
        var unnumbered = message.Task.TrimEnd("-.0123456789".ToCharArray());
        Telemetry.TaskSeconds.Record(seconds, Telemetry.Tag("task", unnumbered));
        return result with { Seconds = seconds };
    }

    private async Task TakeSnapshotAsync(string site, Run run)
    {
        // An ad hoc run does not wait for a better model, only for the first.
        var stored = await store.ReadHeadAsync(site);
        var hasModel = stored?.Head.Models.Current > 0;
        if (run.Kind == RunKind.Weekly || !hasModel)
        {
            await training.TrainAsync(site);
        }

        await snapshots.TakeAsync(site, run);
    }

    private async Task PublishAsync(string site, Run run, RunGraph graph)
    {
        var snapshot = graph.Snapshot!;
        var solved = graph.Results[run.Methods[0].Label];
        var schedule = ScheduleBuilder.Build(run.Id, snapshot, solved.Solution!, solved.Seconds);
        await runs.SaveScheduleAsync(run.At(site), schedule);
        await lifecycle.PublishAsync(run.At(site), snapshot);

        var waited = clock.Now - run.RequestedAt;
        Telemetry.SecondsToSchedule.Record(waited.TotalSeconds, Telemetry.Tag("kind", run.Kind));
    }

    // The work is pure, so what throws once would throw on every try.
    private TaskResult Compute(TaskMessage message, RunGraph graph)
    {
        using var safetyNet = new CancellationTokenSource(SafetyNet);
        try
        {
            return graph.PlanningTasks.First(task => task.Name == message.Task).Work(safetyNet.Token);
        }
        catch (Exception error)
        {
            var reason = $"Task {message.Task} failed: {Errors.Describe(error)}";
            log.TaskEnded(message.Site, message.Run, reason);
            return new TaskResult { Failure = reason };
        }
    }
}
