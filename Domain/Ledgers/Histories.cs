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

    public async Task<IReadOnlyList<Case>> AllCasesAsync(SiteState state) =>
        await AllCasesAsync(state, await ImportedAsync(state));

    /// <summary>Every operation once. A stay that was recorded here wins over an imported row.</summary>
    public async Task<IReadOnlyList<Case>> AllCasesAsync(SiteState state, IReadOnlyList<Case> history)
    {
        static bool HasStay(Case c) => c is { Status: CaseStatus.Discharged, StayDays: not null };

        var closed = await store.ListClosedAsync(state.Site.Id);
        var recorded = state.OpenCases.Values.Concat(closed).ToList();
        var stays = recorded.FindAll(HasStay);
        var imported = NotAmong(history, stays);
        return [.. stays, .. imported, .. NotAmong(recorded.Where(c => !HasStay(c)), imported)];
    }

    private static List<Case> NotAmong(IEnumerable<Case> cases, List<Case> others)
    {
        var byId = others.ToLookup(other => other.Id);
        return [.. cases.Where(c => !byId[c.Id].Any(c.IsSameOperationAs))];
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
