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
            { Case: { } id } => (await store.CasesByIdAsync(state, [id])).GetValueOrDefault(id) is { } found
                ? [found]
                : (await histories.ImportedAsync(state)).Where(c => c.Id == id),
            { Status: CaseStatus.Discharged or CaseStatus.Cancelled } => await store.ListClosedAsync(site),
            _ => state.OpenCases.Values,
        };
        return paging.Of(
            cases.Where(c =>
                (search.Status ?? c.Status) == c.Status
                && search.Surgeon?.Equals(c.Surgeon, StringComparison.OrdinalIgnoreCase) != false
                && (
                    search.Text is not { } text
                    || $"{c.Id}\n{c.Procedure}\n{c.Surgeon}".Contains(text.Trim(), StringComparison.OrdinalIgnoreCase)
                )
            ),
            c => $"{c.ListedOn?.DayNumber}-{c.Key}"
        );
    }
}
