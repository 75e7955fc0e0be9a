using SurgSched.Domain.Backtests.Queued;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Planning.Methods;

namespace SurgSched.Domain.Runs;

/// <summary>Moves a run on: sends the tasks that have become due, or ends the run when none is left.</summary>
internal sealed class RunDispatcher(
    RunArchive runs,
    RunLifecycle lifecycle,
    ITaskQueue queue,
    Planner planner,
    RunReader reader,
    IReports reports,
    RightOfWay rightOfWay
)
{
    /// <param name="finished">
    /// When given, only what this task unblocked is sent, since the rest is on its way already.
    /// </param>
    public async Task AdvanceAsync(string site, Run run, string? finished = null)
    {
        var graph = await runs.GraphAsync(site, run, planner);
        var due = graph.Due.ToList();
        if (graph.Failure is not null || due.Count == 0)
        {
            if (graph.Failure is null)
            {
                var summary = await reader.SummaryAsync(site, run.Id);
                await reports.SaveAsync(run.At(site), summary);
            }

            await lifecycle.FinishAsync(run.At(site), graph.Failure);
            if (run.IsTimed)
            {
                await rightOfWay.GiveBackAsync(site);
            }

            return;
        }

        foreach (var task in due.Where(task => finished is null || task.Needs.Contains(finished)))
        {
            await queue.SendAsync(TaskMessage.For(site, run, task.Name));
        }
    }
}
