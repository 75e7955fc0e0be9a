using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Runs;

/// <summary>Removes old runs, and documents that a dead process left behind. Audit events are never removed.</summary>
internal sealed class Retention(Ledger ledger, ISiteStore store, IArchive archive, SiteClock clock)
{
    private const int MostAtOnce = 50;

    // Long enough that no writer can still be about to commit it.
    private static readonly TimeSpan Abandoned = TimeSpan.FromDays(1);

    public async Task SweepAsync(string site)
    {
        var state = await ledger.ReadAsync(site);
        var expired = (await store.ListRunsAsync(site))
            .Where(run =>
                run.FinishedAt < clock.Now.AddDays(-state.Site.KeepRunsDays) && run.Id != state.Head.Schedule?.Run.Id
            )
            .Take(MostAtOnce)
            .Select(run => run.Id)
            .ToList();

        // Documents go first, so that a death here leaves a run to be expired again and not documents that no one can find.
        var documents = await Task.WhenAll(expired.Select(id => archive.ListAsync(RunRef.FolderOf(site, id))));
        var strays = await Task.WhenAll(archive.ListAsync($"{site}/history/"), archive.ListAsync($"{site}/changes/"));
        foreach (
            var entry in documents
                .SelectMany(list => list)
                .Concat(
                    strays
                        .SelectMany(list => list)
                        .Where(e => e.Name != state.Head.History && clock.Now - e.Written > Abandoned)
                )
        )
        {
            await archive.DeleteAsync(entry.Name);
        }

        await ledger.ChangeAsync(site, Ledger.System, async _ =>
            expired.Count > 0
            && (await store.ListRunsAsync(site)).Select(run => run.Id).Intersect(expired).ToList() is [_, ..] ids
                ? new Change("runs.expired") { ExpiredRuns = ids, Detail = string.Join(", ", ids) }
                : null
        );
    }
}
