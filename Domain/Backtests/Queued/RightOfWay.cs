using SurgSched.Domain.Ledgers;

namespace SurgSched.Domain.Backtests.Queued;

/// <summary>
/// A backtest shares its queue with the site's weekly and daily runs, and leaves it to them while one is unfinished.
/// Ad hoc runs have a queue of their own.
/// </summary>
internal sealed class RightOfWay(ISiteStore store, ITaskQueue queue)
{
    public async Task<bool> IsTakenAsync(string site)
    {
        var stored = await store.ReadHeadAsync(site);
        var unfinished = stored?.Head.UnfinishedRuns ?? [];
        var runs = await Task.WhenAll(unfinished.Select(id => store.FindRunAsync(site, id)));
        return runs.Any(run => run is { IsTimed: true, IsFinished: false });
    }

    /// <summary>Lets the site's backtest go on without waiting for the timer to see it stalled.</summary>
    public async Task GiveBackAsync(string site)
    {
        var stored = await store.ReadHeadAsync(site);
        if (stored?.Head.UnfinishedBacktest is { } id && await store.FindBacktestAsync(site, id) is { } backtest)
        {
            await queue.SendAsync(TaskMessage.For(site, backtest));
        }
    }
}
