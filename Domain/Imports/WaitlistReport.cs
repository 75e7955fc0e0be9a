using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Live;
using SurgSched.Domain.Planning.Rules;
using SurgSched.Domain.Schedules;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Imports;

/// <summary>Gathers what became of a waitlist's rows, and of the cases that it lacks.</summary>
internal sealed class WaitlistReport(LivePlan live, CaseFile file, Revisions revisions)
{
    private const int MostRowsShown = 20;

    private readonly OrderedDictionary<string, CaseRow> rowsByKey = [];
    private readonly List<(Case Before, Case After)> missing = [];

    public List<Fault> Faults { get; } = [];

    public List<string> Notes { get; } = [];

    public void Name(Case c, CaseRow row) => rowsByKey[c.Key] = row;

    public bool Names(Case c) => rowsByKey.ContainsKey(c.Key);

    public void Miss(Case before, Case after) => missing.Add((before, after));

    public ImportReport Of(List<CaseChange> changes, List<RowConflict> refused)
    {
        var named = changes.Where(change => rowsByKey.ContainsKey(change.Key)).ToList();
        var added = named.FindAll(change => change.Before is null);
        var changed = named.FindAll(change => change.Before is { } before && !before.LooksAs(change.After!));
        var conflicts = refused.Concat(OpenOnRows()).OrderBy(conflict => conflict.Row).ToList();
        var rowsOfNote = added
            .Concat(changed)
            .Select(change => rowsByKey[change.Key].Row)
            .Union(conflicts.Select(conflict => conflict.Row))
            .Union(Faults.Select(fault => fault.Row).OfType<int>());
        return ImportReport.Of(file) with
        {
            Faults = Faults,
            Added = [.. added.Select(change => change.After!.Id)],
            Changed = [.. changed.Select(change => change.After!.Id)],
            Removed = [.. changed.Where(IsRemoval).Select(change => change.After!.Id)],
            Unchanged = file.Rows.Count - rowsOfNote.Count(),
            Notes = [.. file.Notes, .. Notes, .. NotesOnRelisted(added), .. NotesOnUnusedDates()],
            Conflicts = conflicts,
            Breaches = Breaches([.. added, .. changed]),
            ChangedHere =
            [
                .. rowsByKey.Where(row => IsBehind(revisions[row.Key], row.Value)).Select(row => row.Value.Case.Id),
            ],
            Missing = IdsOf(c => c.Before.Status != CaseStatus.InUnit),
            Cancelled = IdsOf(c => c.After.Status == CaseStatus.Cancelled),
            LeftUnit = IdsOf(c => c.After.Status == CaseStatus.Discharged),
        };
    }

    private static bool IsRemoval(CaseChange change) =>
        change is { Before.IsOpen: true, After.Status: CaseStatus.Cancelled };

    private static IEnumerable<string> NotesOnRelisted(List<CaseChange> added)
    {
        var relisted = added.Select(change => change.After!).Where(c => c.Provenance!.EarlierOperations.Count > 0);
        return Tallies.Of(
            "Ids that have come back for another operation, with the earlier one kept",
            relisted.Select(c => c.Id)
        );
    }

    private bool IsBehind(Case c, CaseRow row) =>
        !row.IsFromExport
        && c.Provenance is { Disputes: [] } provenance
        && file.DetailsIn(row).Append(Field.Status).Any(field => !c.Agrees(field, provenance.LastWord));

    private List<string> IdsOf(Func<(Case Before, Case After), bool> isMeant) =>
        [.. missing.Where(isMeant).Select(c => c.Before.Id)];

    private IEnumerable<RowConflict> OpenOnRows() =>
        from named in rowsByKey
        where !named.Value.IsFromExport
        from conflict in OpenConflicts.Of(revisions[named.Key])
        select new RowConflict(named.Value.Row, conflict.Case, conflict.Reason);

    private List<RowConflict> Breaches(List<CaseChange> changes)
    {
        var booked = changes
            .Where(change =>
                change.After!.Status == CaseStatus.Booked && change.Before?.SameSlotAs(change.After) != true
            )
            .ToDictionary(change => change.Key, change => change.After!);
        if (booked.Count == 0)
        {
            return [];
        }

        var breaches = new BookingRules(live.Builder, revisions.OpenCases, live.Today).Conflicts();
        var byCase = breaches.ToDictionary(breach => breach.Case);
        var byDate = breaches.ToLookup(breach => breach.Date);
        List<RowConflict> ofRows = [];
        foreach (var (key, c) in booked)
        {
            var ofDay = byDate[c.SurgeryDate!.Value];
            if ((byCase.GetValueOrDefault(key) ?? ofDay.FirstOrDefault(other => CrowdsOut(c, other))) is { } breach)
            {
                ofRows.Add(new RowConflict(rowsByKey[key].Row, c.Id, breach.Message));
            }
        }

        return ofRows;
    }

    // Which of a pool's unnamed cases is left without room is arbitrary, so the fault is also that of any booking that
    // takes the same surgeons' hours.
    private bool CrowdsOut(Case c, Violation breach)
    {
        var site = live.State.Site;
        return PoolSeating.IsForWantOfRoom(breach)
            && site.FindPool(revisions[breach.Case].Surgeon) is { } pool
            && site.SurgeonsFor(c.Surgeon).Intersect(site.SurgeonsFor(pool.Id)).Any();
    }

    private IEnumerable<string> NotesOnUnusedDates()
    {
        bool IsUnused(KeyValuePair<string, CaseRow> named) =>
            named.Value.Suggested is { } date && date != live.Proposals.GetValueOrDefault(named.Key)?.Date;

        var unused = rowsByKey.Where(IsUnused).Select(named => named.Value.Row).ToList();
        if (unused.Count == 0)
        {
            yield break;
        }

        var noun = unused.Count == 1 ? "row" : "rows";
        var numbers = string.Join(", ", unused.Take(MostRowsShown));
        var more = unused.Count > MostRowsShown ? " and more" : "";
        yield return $"Dates that are not the current proposal were not used, in {noun} {numbers}{more}. "
            + "To book a date, mark its row booked.";
    }
}
