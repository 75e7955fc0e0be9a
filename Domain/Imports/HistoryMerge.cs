using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Imports;

/// <summary>
/// Works out what a history file makes of the one stored. A row corrects only the columns that it has.
/// </summary>
internal sealed class HistoryMerge(CaseFile file, IReadOnlyList<Case> stored, DateOnly today)
{
    private readonly OrderedDictionary<string, Case> cases = new(stored.Select(c => KeyValuePair.Create(c.Key, c)));
    private readonly ILookup<string, Case> storedById = stored.ToLookup(c => c.Id);
    private readonly ILookup<string, CaseRow> rowsById = file
        .Rows.Concat(file.CancelledRows)
        .ToLookup(row => row.Case.Id);
    private readonly List<string> added = [];
    private readonly List<string> changed = [];
    private readonly List<int> unused = [];
    private readonly List<Fault> faults = [];

    /// <summary>The rows that were added, corrected or removed.</summary>
    public List<PastChange> Changes { get; } = [];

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
                Changes.Add(new PastChange(old, Case.Blank with { Id = old.Id, Status = CaseStatus.Cancelled }));
            }
        }

        const string Unused = "Rows left out, as they correct no one past case and lack a procedure or a stay";
        var report = ImportReport.Of(file) with
        {
            Added = added,
            Changed = changed,
            Cancelled = cancelled,
            Unchanged = file.Rows.Count - added.Count - changed.Count - unused.Count,
            Faults = [.. file.Faults, .. faults, .. FaultsOfUnused()],
            Notes = [.. file.Notes, .. Tallies.Of(Unused, unused)],
        };
        return (report, [.. cases.Values]);
    }

    private void Apply(CaseRow row)
    {
        var c = row.Case;
        if (Find(c) is { } old)
        {
            var corrected = Corrected(old, row);
            if (corrected.Status == CaseStatus.Discharged && corrected.LeftUnitOn > today && !corrected.SameStepAs(old))
            {
                var message = $"the stay would then end on {corrected.LeftUnitOn.Value.Iso()}, which has not come.";
                faults.Add(new Fault(row.Row, null, message));
            }
            else if (!corrected.SameAs(old))
            {
                Changes.Add(new PastChange(old, corrected));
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
            Changes.Add(new PastChange(null, listed));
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
}
