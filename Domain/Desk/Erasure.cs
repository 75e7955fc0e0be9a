using SurgSched.Domain.Ledgers;

namespace SurgSched.Domain.Desk;

internal sealed class Erasure(Ledger ledger, ISiteStore store, Histories histories)
{
    /// <summary>
    /// Removes the case's id and details from the waitlist and the imported history. Runs and audit events only ever
    /// held its key.
    /// </summary>
    public async Task EraseAsync(CaseCall call)
    {
        string? replaced = null;
        await ledger.ChangeAsync(call.Site, call.Actor, async state =>
        {
            var imported = await histories.ImportedAsync(state);
            var recorded = await store.FindCaseAsync(state, call.Key);
            var c = recorded ?? imported.FirstOrDefault(old => old.Key == call.Key) ?? throw CaseLookup.NoSuchCase();
            call.Seen?.Check($"{c.Version}", "case");
            recorded ??= await store.FindCaseByIdAsync(state, c.Id);

            var change = new Change("case.erased") { Cases = recorded is null ? [] : [CaseChange.Erase(recorded)] };
            replaced = imported.Any(old => old.Id == c.Id) ? state.Head.History : null;
            if (replaced is null)
            {
                return change;
            }

            var history = await histories.StoreAsync(call.Site, imported.Where(old => old.Id != c.Id));
            return change with
            {
                Detail = $"Case {call.Key} was removed from the imported history.",
                Head = state.Head with { History = history },
            };
        });
        await histories.DiscardAsync(replaced);
    }
}
