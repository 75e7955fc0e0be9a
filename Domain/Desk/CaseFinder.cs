using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Desk;

/// <param name="Case">An exact id, which finds the case whatever its status, in the imported history too.</param>
/// <param name="Text">Part of an id, a procedure or a surgeon.</param>
/// <param name="Status">By default, the open ones.</param>
internal sealed record CaseSearch(
    string? Case = null,
    string? Text = null,
    CaseStatus? Status = null,
    string? Surgeon = null
);

internal sealed class CaseFinder(Ledger ledger, ISiteStore store, Histories histories)
{
    public async Task<Case> GetAsync(string site, string key)
    {
        var state = await ledger.ReadAsync(site);
        return await store.FindCaseAsync(state, key)
            ?? (await histories.ImportedAsync(state)).FirstOrDefault(c => c.Key == key)
            ?? throw CaseLookup.NoSuchCase();
    }

    /// <summary>Longest listed first.</summary>
    public async Task<Page<Case>> SearchAsync(string site, CaseSearch search, Paging paging)
    {
        var state = await ledger.ReadAsync(site);
        var cases = search switch
        {
            { Case: { } id } => await WithIdAsync(state, id),
            { Status: CaseStatus.Discharged or CaseStatus.Cancelled } => await store.ListClosedAsync(site),
            _ => state.OpenCases.Values,
        };
        return paging.Of(cases.Where(c => Matches(c, search)), c => $"{c.ListedOn?.DayNumber}-{c.Key}");
    }

    private async Task<IEnumerable<Case>> WithIdAsync(SiteState state, string id)
    {
        var recorded = await store.OperationsAsync(state, id);
        if (recorded.Count > 0)
        {
            return recorded;
        }

        var imported = await histories.ImportedAsync(state);
        return imported.Where(c => c.Id == id);
    }

    private static bool Matches(Case c, CaseSearch search) =>
        (search.Status is null || search.Status == c.Status)
        && (
            search.Surgeon is null
            || new[] { c.Surgeon, c.Pool }.Contains(search.Surgeon, StringComparer.OrdinalIgnoreCase)
        )
        && (search.Text is null || Mentions(c, search.Text));

    private static bool Mentions(Case c, string text) =>
        $"{c.Id}\n{c.Procedure}\n{c.Surgeon}\n{c.Pool}".Contains(text.Trim(), StringComparison.OrdinalIgnoreCase);
}
