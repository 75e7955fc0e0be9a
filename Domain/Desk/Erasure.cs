using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Desk;

internal sealed class Erasure(ISiteStore store, Histories histories, Forgetting forgetting)
{
    /// <summary>
    /// Removes the case's id and details from the waitlist, the imported history and the models. Runs and audit events
    /// only ever held its key.
    /// </summary>
    public Task EraseAsync(CaseCall call) =>
        forgetting.ChangeAsync(call.Site, call.Actor, state => DecideAsync(state, call));

    private async Task<Change?> DecideAsync(SiteState state, CaseCall call)
    {
        var imported = await histories.ImportedAsync(state);
        var recorded = await store.FindCaseAsync(state, call.Key);
        var c = recorded ?? imported.FirstOrDefault(old => old.Key == call.Key) ?? throw CaseLookup.NoSuchCase();
        call.Seen?.Check($"{c.Version}", "case");
        var operations = await store.OperationsAsync(state, c.Id);
        recorded ??= operations.LastOrDefault(c.IsSameOperationAs);

        // Even a waiting case may have been learned from, before its status was corrected.
        var head = forgetting.Erased(state.Head);
        var change = new Change("case.erased")
        {
            Cases = recorded is null ? [] : [CaseChange.Erase(recorded), .. Successor(recorded, operations)],
            Patients = recorded is null ? [] : await PatientWithoutAsync(state, recorded),
            Head = head,
        };
        if (!imported.Any(old => old.Id == c.Id))
        {
            return change;
        }

        var history = await histories.StoreAsync(state, imported.Where(old => old.Id != c.Id));
        return change with
        {
            Detail = $"Case {call.Key} was removed from the imported history.",
            Head = head with { History = history },
        };
    }

    private async Task<List<PatientChange>> PatientWithoutAsync(SiteState state, Case erased)
    {
        var copies = await store.FindPatientsAsync(state.Site.Id, FeedWord.Of(erased).Patient);
        if (copies is not [var patient, ..])
        {
            return [];
        }

        var cases = await store.CasesByKeyAsync(state, patient.Cases);
        var rest = patient.Without(erased, patient.Cases.Select(cases.GetValueOrDefault).OfType<Case>());
        return [.. patient.Hashes.Select(hash => new PatientChange(hash, rest))];
    }

    // The id must go on leading to the other operations that had it, or nobody could find them, even to erase them.
    private static IEnumerable<CaseChange> Successor(Case erased, IReadOnlyList<Case> operations)
    {
        var earlier = operations.Where(c => c.Provenance is { Superseded: true }).ToList();
        if (earlier.Count == 0 || operations[^1].Key != erased.Key)
        {
            return [];
        }

        var last = earlier[^1];
        var leading = last.Provenance! with
        {
            Superseded = false,
            EarlierOperations = [.. earlier.SkipLast(1).Select(c => c.Key)],
        };
        return [CaseChange.Update(last, last with { Provenance = leading })];
    }
}
