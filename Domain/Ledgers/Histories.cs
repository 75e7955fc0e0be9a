using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Ledgers;

/// <summary>
/// The cases of history imports, as one document. It is replaced whole, so an import of any size is one small commit.
/// </summary>
internal sealed record ImportedHistory(IReadOnlyList<Case> Cases);

/// <summary>A site's past: the imported history, and the cases that were closed here.</summary>
internal sealed class Histories(IArchive archive, ISiteStore store)
{
    public async Task<IReadOnlyList<Case>> ImportedAsync(SiteState state) =>
        state.Head.History is { } name ? (await archive.GetAsync<ImportedHistory>(name)).Cases : [];

    /// <summary>Every case once. What was recorded here wins over an imported row.</summary>
    public async Task<IReadOnlyList<Case>> AllCasesAsync(SiteState state)
    {
        var closed = await store.ListClosedAsync(state.Site.Id);
        var recorded = state.OpenCases.Values.Concat(closed).ToList();
        var discharged = recorded.Where(c => c.Status == CaseStatus.Discharged);
        var imported = await ImportedAsync(state);
        return [.. discharged.Concat(imported).Concat(recorded).DistinctBy(c => c.Id)];
    }

    /// <returns>The name for <see cref="SiteHead.History"/>.</returns>
    public async Task<string> StoreAsync(string site, IEnumerable<Case> cases)
    {
        var name = $"{site}/history/{Guid.NewGuid():N}.json";
        await archive.TryCreateAsync(name, new ImportedHistory([.. cases]));
        return name;
    }

    public Task DiscardAsync(string? name) => name is null ? Task.CompletedTask : archive.DeleteAsync(name);
}
