using SurgSched.Domain.Ledgers;

namespace SurgSched.Domain.Backtests.Queued;

/// <summary>A backtest's results, by step. Each is written once, so a step done twice leaves one.</summary>
internal sealed class BacktestArchive(IArchive archive)
{
    /// <returns>False if the step already had a result.</returns>
    public Task<bool> TrySaveAsync(string site, BacktestProgress before, StepResult result) =>
        archive.TryCreateAsync($"{FolderOf(site, before.Run)}{before.NextStep:000}.json", result);

    public async Task<BacktestProgress> ProgressAsync(string site, BacktestRun run)
    {
        var entries = await archive.ListAsync(FolderOf(site, run));
        var names = entries.Select(entry => entry.Name).Order(StringComparer.Ordinal);
        return new BacktestProgress(run, await Task.WhenAll(names.Select(archive.GetAsync<StepResult>)));
    }

    /// <summary>Of every attempt.</summary>
    public async Task DeleteAsync(string site, string id)
    {
        foreach (var entry in await archive.ListAsync(FolderOf(site, id)))
        {
            await archive.DeleteAsync(entry.Name);
        }
    }

    private static string FolderOf(string site, string id) => $"{site}/backtests/{id}/";

    private static string FolderOf(string site, BacktestRun run) => $"{FolderOf(site, run.Id)}{run.Attempt}/";
}
