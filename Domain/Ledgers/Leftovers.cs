using SurgSched.Domain.Forecasts;

namespace SurgSched.Domain.Ledgers;

/// <summary>
/// Removes the documents that may hold patients' details and are of no more use: histories that were replaced or never
/// committed, staged changes, and withdrawn models. It goes by the head alone, so it is safe at any time, and finishes
/// what a dead process began.
/// </summary>
internal sealed class Leftovers(ISiteStore store, IArchive archive)
{
    public async Task RemoveAsync(string site)
    {
        if (await store.ReadHeadAsync(site) is not { } stored)
        {
            return;
        }

        var head = stored.Head;
        var histories = await NamesInAsync(Drafts.HistoriesOf(site));
        var changes = await NamesInAsync(Drafts.ChangesOf(site));
        var drafts = histories.Concat(changes).Where(name => Drafts.IsSpent(name, head));
        foreach (var name in drafts.Concat(await WithdrawnModelsAsync(site, head.Models)))
        {
            await archive.DeleteAsync(name);
        }
    }

    // The current model serves until its successor is trained.
    private async Task<IEnumerable<string>> WithdrawnModelsAsync(string site, ModelVersions versions)
    {
        if (versions.Withdrawn == 0)
        {
            return [];
        }

        var stored = await NamesInAsync(StayModel.FolderOf(site));
        return stored.Intersect(versions.WithdrawnNames(site)).Except([StayModel.NameOf(site, versions.Current)]);
    }

    private async Task<IEnumerable<string>> NamesInAsync(string folder) =>
        (await archive.ListAsync(folder)).Select(entry => entry.Name);
}
