using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Backtests.Queued;

/// <summary>
/// Takes a backtest on for one turn: step after step, each stored as it ends, and then a message for the next turn. It
/// may be called twice or late, and may die at any line.
/// </summary>
internal sealed class BacktestRunner(
    Ledger ledger,
    Histories histories,
    BacktestArchive archive,
    BacktestLifecycle lifecycle,
    RightOfWay rightOfWay,
    ITaskQueue queue,
    IStayLearner learner,
    Planner planner,
    SiteClock clock
)
{
    /// <summary>
    /// No step begins later than this after a turn's first has ended. That one trains the stay models, which is slow,
    /// and the rest share them.
    /// </summary>
    public static readonly TimeSpan Turn = TimeSpan.FromMinutes(2);

    // Short of the time after which the timer takes a backtest to have stalled.
    private static readonly TimeSpan LongestStep = TimeSpan.FromMinutes(9);
    private static readonly TimeSpan LookUpEvery = TimeSpan.FromSeconds(1);

    public async Task HandleAsync(TaskMessage task)
    {
        if (await FindFreeToGoOnAsync(task) is not { } run)
        {
            return;
        }

        try
        {
            await TakeTurnAsync(task, await archive.ProgressAsync(task.Site, run));
        }
        catch (RefusalException refusal) when (refusal.Kind != Refusal.Busy)
        {
            // The history or the settings have changed for the worse since it began. No refusal of them names a case.
            await lifecycle.FailAsync(task, refusal.Message);
        }
    }

    private async Task TakeTurnAsync(TaskMessage task, BacktestProgress progress)
    {
        var state = await ledger.ReadAsync(task.Site);
        var past = new SitePast(state, await histories.AllCasesAsync(state), progress.Run);
        if (progress is { Baseline: { } baseline, Summary: null } && baseline.Fingerprint != past.Fingerprint)
        {
            await lifecycle.BeginAgainAsync(task);
            return;
        }

        var steps = new BacktestSteps(past, learner, planner, clock);
        DateTimeOffset? turnEnds = null;
        while (progress.Summary is null)
        {
            // Of two turns at once, the one that is beaten to a step ends there, so duplicates do not multiply.
            var result = await NextStepAsync(task, steps, progress);
            if (result is null || !await archive.TrySaveAsync(task.Site, progress, result))
            {
                return;
            }

            turnEnds ??= result.At + Turn;
            progress = progress.After(result);
            if (progress.Summary is null && clock.Now >= turnEnds)
            {
                await queue.SendAsync(task);
                return;
            }
        }

        await lifecycle.SucceedAsync(task);
    }

    /// <returns>Null if the step was dropped: for a run, or because the backtest has ended.</returns>
    private async Task<StepResult?> NextStepAsync(TaskMessage task, BacktestSteps steps, BacktestProgress progress)
    {
        using var stop = new CancellationTokenSource(LongestStep, clock.Time);
        var cancel = stop.Token;
        var work = Task.Factory.StartNew(
            () => steps.Next(progress, cancel),
            cancel,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        try
        {
            return await WhileFreeToGoOnAsync(task, work);
        }
        catch (Exception) when (cancel.IsCancellationRequested)
        {
            var cause = $"One replay took over {LongestStep.TotalMinutes} minutes.";
            await lifecycle.FailAsync(task, $"{cause} Use the backtest command, which has no limit.");
            return null;
        }
        finally
        {
            await stop.CancelAsync();
        }
    }

    private async Task<StepResult?> WhileFreeToGoOnAsync(TaskMessage task, Task<StepResult> work)
    {
        while (await FindFreeToGoOnAsync(task) is not null)
        {
            if (await Task.WhenAny(work, Task.Delay(LookUpEvery)) == work)
            {
                return await work;
            }
        }

        return null;
    }

    private async Task<BacktestRun?> FindFreeToGoOnAsync(TaskMessage task) =>
        await rightOfWay.IsTakenAsync(task.Site) ? null : await lifecycle.FindUnfinishedAsync(task);
}
