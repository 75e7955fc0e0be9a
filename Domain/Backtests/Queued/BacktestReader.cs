using SurgSched.Domain.Ledgers;

namespace SurgSched.Domain.Backtests.Queued;

/// <param name="Answer">Once it has succeeded.</param>
/// <param name="IsGivingWay">It is waiting for one of the site's runs to end.</param>
internal sealed record BacktestView(BacktestProgress Progress, BedAnswer? Answer, bool IsGivingWay)
{
    public BacktestRun Run => Progress.Run;
}

internal sealed class BacktestReader(ISiteStore store, BacktestArchive archive, RightOfWay rightOfWay)
{
    // Each has a few dozen results to read.
    private const int MostListed = 10;

    public async Task<BacktestView> ReadAsync(string site, string id) =>
        await ViewAsync(site, await store.GetBacktestAsync(site, id));

    /// <summary>Newest first.</summary>
    public async Task<Page<BacktestView>> ListAsync(string site, string? after = null)
    {
        var runs = await store.ListBacktestsAsync(site);
        var page = new Paging(MostListed, after).InOrder(runs.OrderByDescending(run => run.RequestedAt));
        return new(await Task.WhenAll(page.Items.Select(run => ViewAsync(site, run))), page.Total, page.Next);
    }

    private async Task<BacktestView> ViewAsync(string site, BacktestRun run)
    {
        var progress = await archive.ProgressAsync(site, run);

        // One that is being expired has lost its first results already.
        var isWhole = run.Status == RunStatus.Succeeded && progress is { Baseline: not null, Summary: not null };
        var isGivingWay = !run.IsFinished && await rightOfWay.IsTakenAsync(site);
        return new BacktestView(progress, isWhole ? BedAnswer.Of(progress) : null, isGivingWay);
    }
}
