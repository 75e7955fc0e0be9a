using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Imports;

/// <summary>Works out what a history file makes of the one stored. A row corrects only the columns that it has.</summary>
internal sealed class HistoryMerge(CaseFile file, IReadOnlyList<Case> stored)
{
    private const int MostRowsShown = 20;

    private readonly OrderedDictionary<string, Case> cases = new(stored.Select(c => KeyValuePair.Create(c.Key, c)));
    private readonly ILookup<string, Case> storedById = stored.ToLookup(c => c.Id);
    private readonly ILookup<string, CaseRow> rowsById = file
        .Rows.Concat(file.CancelledRows)
        .ToLookup(row => row.Case.Id);
    private readonly List<string> added = [];
    private readonly List<string> changed = [];
    private readonly List<int> unused = [];

    public (ImportReport Report, IReadOnlyList<Case> Cases) Merge()
    {
        foreach (var row in file.Rows)
        {
            Apply(row);
        }

        List<string> cancelled = [];
        foreach (var row in file.CancelledRows)
        {
            // A file may show a cancelled attempt beside the operation that was then done under the same id.
            var isAlsoDone = rowsById[row.Case.Id].Any(other => other.Case.Status != CaseStatus.Cancelled);
            if (!isAlsoDone && FindCancelled(row.Case) is { } old && cases.Remove(old.Key))
            {
                cancelled.Add(old.Id);
            }
        }

        var report = ImportReport.Of(file) with
        {
            Added = added,
            Changed = changed,
            Cancelled = cancelled,
            Unchanged = file.Rows.Count - added.Count - changed.Count - unused.Count,
            Faults = [.. file.Faults, .. FaultsOfUnused()],
            Notes = [.. file.Notes, .. NotesOnUnused()],
        };
        return (report, [.. cases.Values]);
    }

    /// <summary>The site's own cases whose stays the history has seen to their end, as they then become.</summary>
    public static IEnumerable<CaseChange> Discharges(SiteState state, IReadOnlyList<Case> history, DateOnly today)
    {
        var finished = history
            .Where(c => c.Status == CaseStatus.Discharged && c.LeftUnitOn <= today)
            .ToLookup(c => c.Id);
        var unfinished = state.OpenCases.Values.Concat(state.ClosedInQuestion.Values).Where(c => c.StayDays is null);
        foreach (var c in unfinished)
        {
            if (finished[c.Id].FirstOrDefault(past => past.SurgeryDate == c.SurgeryDate) is { } same)
            {
                yield return CaseChange.Update(c, c.With(Field.Status, same) with { StatusImported = true });
            }
        }
    }

    private void Apply(CaseRow row)
    {
        var c = row.Case;
        if (Find(c) is { } old)
        {
            var corrected = Corrected(old, row);
            if (!corrected.SameAs(old))
            {
                cases[old.Key] = corrected;
                changed.Add(c.Id);
            }
        }
        else if (c.Procedure == "" || c.StayDays is null)
        {
            unused.Add(row.Row);
        }
        else
        {
            var listed = CaseChange.List(c).After!;
            cases[listed.Key] = listed;
            added.Add(c.Id);
        }
    }

    private Case? Find(Case row)
    {
        var namesakes = storedById[row.Id].ToList();
        if (namesakes.Find(c => c.SurgeryDate is not null && c.SurgeryDate == row.SurgeryDate) is { } onSameDay)
        {
            return onSameDay;
        }

        // Only where an id has one row on each side can another date be a correction.
        var isAlone =
            namesakes.Count == 1 && rowsById[row.Id].Count(other => other.Case.Status != CaseStatus.Cancelled) <= 1;
        return isAlone && row.IsSameOperationAs(namesakes[0]) ? namesakes[0] : null;
    }

    // A cancellation on another day is of another attempt.
    private Case? FindCancelled(Case row) =>
        Find(row) is { } old && (row.SurgeryDate ?? old.SurgeryDate) == (old.SurgeryDate ?? row.SurgeryDate)
            ? old
            : null;

    private Case Corrected(Case old, CaseRow row)
    {
        var theirs = row.Case;
        var c = file.DetailsIn(row).Aggregate(old, (each, field) => each.With(field, theirs));

        // An older export, sent again, still has the patient in the unit.
        var givesStay =
            theirs.StayDays is not null
            && (theirs.Status == CaseStatus.Discharged || old.Status != CaseStatus.Discharged);
        var hasNewDate = theirs.SurgeryDate is not null && theirs.SurgeryDate != old.SurgeryDate;
        var givesEntry = hasNewDate || theirs.EnteredUnitOn is not null;
        return c.WithFeatures(file.Features, theirs) with
        {
            Status = givesStay ? theirs.Status : old.Status,
            StayDays = givesStay ? theirs.StayDays : old.StayDays,
            SurgeryDate = theirs.SurgeryDate ?? old.SurgeryDate,
            EnteredUnitOn = givesEntry ? theirs.EnteredUnitOn : old.EnteredUnitOn,
        };
    }

    // Such a file is likelier a history whose stay column was not recognized than a correction.
    private IEnumerable<Fault> FaultsOfUnused()
    {
        var lacked = file.Columns.ContainsKey(Column.Procedure) ? Column.StayDays : Column.Procedure;
        if (unused.Count > 0 && unused.Count == file.Rows.Count)
        {
            var name = Columns.NameOf(lacked);
            var message =
                "no row corrects a past case, and a new one needs this column. Check the ids, add the column, or name "
                + $"the file's own with map={name}=HEADER. Its headers are {string.Join(", ", file.Headers)}.";
            yield return new Fault(null, name, message);
        }
    }

    private IEnumerable<string> NotesOnUnused()
    {
        if (unused.Count > 0)
        {
            var more = unused.Count > MostRowsShown ? " and more" : "";
            yield return $"Rows left out, as they correct no one past case and lack a procedure or a stay: {unused.Count} "
                + $"({string.Join(", ", unused.Take(MostRowsShown))}{more}).";
        }
    }
}
