using Microsoft.Extensions.Logging;
using SurgSched.Domain.Backtests.Queued;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Runs;

/// <summary>
/// What the timer does every few minutes: starts the runs that are due, and picks up whatever a dead process
/// dropped.
/// </summary>
internal sealed class Ticker(
    ISiteStore store,
    IAuditStore audit,
    RunArchive runs,
    RunLifecycle lifecycle,
    RunDispatcher dispatcher,
    Retention retention,
    BacktestUpkeep backtests,
    Feed feed,
    ITaskQueue queue,
    Planner planner,
    SiteClock clock,
    ILogger<Ticker> log
)
{
    private const int SitesAtOnce = 8;

    private static readonly TimeSpan Stalled = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan Missed = TimeSpan.FromHours(2);
    private static readonly TimeSpan Deadline = TimeSpan.FromHours(12);

    /// <param name="afterRestart">
    /// No task can be under way, so unfinished runs are resumed without waiting to see them stall.
    /// </param>
    public async Task TickAsync(bool afterRestart = false)
    {
        var sites = await store.ListSitesAsync();
        var options = new ParallelOptions { MaxDegreeOfParallelism = SitesAtOnce };
        await Parallel.ForEachAsync(sites, options, async (site, _) =>
        {
            try
            {
                await TickAsync(site, afterRestart);
            }
            catch (Exception error)
            {
                log.TickFailed(site, Errors.Describe(error));
            }
        });
        log.TickFinished(sites.Count);
    }

    private async Task TickAsync(string id, bool afterRestart)
    {
        if (await store.ReadHeadAsync(id) is not { } stored)
        {
            return;
        }

        var (site, head) = stored;
        if (head.Feed.LastMovement is not null)
        {
            await feed.ReviewAsync(id);
        }

        if (head.Feed.IsQuiet(site, clock.NowAt(site)))
        {
            log.FeedQuiet(id);
        }

        await retention.FollowErasureAsync(id, head, afterRestart);
        foreach (var unfinished in head.UnfinishedRuns)
        {
            if (await store.FindRunAsync(id, unfinished) is { IsFinished: false } run)
            {
                await ResumeAsync(id, run, afterRestart);
            }
        }

        if (site.Planning.Due(clock.WallClock(site), head.LastPlanned) is not null)
        {
            await lifecycle.StartWeeklyAsync(id);
            await retention.SweepAsync(id);
            await backtests.SweepAsync(site);
        }
        else
        {
            if (head.Models.IsTraining)
            {
                await queue.SendAsync(TaskMessage.Train(id));
            }

            if (site.IsDailyRunDue(clock.WallClock(site), head.LastMorning))
            {
                await lifecycle.StartDailyAsync(id);
            }

            await ReportIfMissedAsync(id, PlanningTime.PeriodOf(head.LastPlanned!.Value));
        }

        await audit.CatchUpAsync(id);

        // Last, so that nothing amiss with a backtest can keep a run from starting.
        await backtests.ResumeAsync(id, head, afterRestart);
    }

    private async Task ResumeAsync(string site, Run run, bool afterRestart)
    {
        var graph = await runs.GraphAsync(site, run, planner);
        if (clock.Now - run.RequestedAt > Deadline && !afterRestart)
        {
            var hasSchedule = graph.Succeeded(RunGraph.PublishTask);
            var failure = hasSchedule ? null : $"The run had no schedule after {Deadline.TotalHours} hours.";
            await lifecycle.FinishAsync(run.At(site), failure);
        }
        else if (afterRestart || clock.Now - (graph.LastProgress ?? run.RequestedAt) > Stalled)
        {
            await dispatcher.AdvanceAsync(site, run);
        }
    }

    private async Task ReportIfMissedAsync(string site, string period)
    {
        var run = await store.FindRunAsync(site, period);
        if (
            run is { Published: false, Status: RunStatus.Queued or RunStatus.Failed }
            && clock.Now - run.RequestedAt > Missed
        )
        {
            log.WeeklyRunMissed(site, period);
        }
    }
}
