namespace SurgSched.Domain.Ledgers;

internal static class RunLookup
{
    public static async Task<Run> GetRunAsync(this ISiteStore store, string site, string id) =>
        await store.FindRunAsync(site, id)
        ?? throw new RefusalException(
            Refusal.NotFound,
            $"There is no run \"{id}\". See GET runs for those that there are."
        );

    public static async Task<BacktestRun> GetBacktestAsync(this ISiteStore store, string site, string id) =>
        await store.FindBacktestAsync(site, id)
        ?? throw new RefusalException(
            Refusal.NotFound,
            $"There is no backtest \"{id}\". It may have expired: see Backtests for those that there are."
        );
}
