using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Live;
using SurgSched.Domain.Schedules;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Imports;

/// <summary>
/// Works out what a waitlist file changes. The file speaks only for the columns that it has, and never overrules what a
/// person recorded here.
/// </summary>
internal sealed class WaitlistMerge(LivePlan live, CaseFile file)
{
    private const int MostRowsShown = 20;

    private readonly List<CaseChange> changes = [];
    private readonly List<RowBooking> bookings = [];
    private readonly List<RowConflict> conflicts = [];
    private readonly List<Fault> faults = [];

    private Site Site => live.State.Site;

    /// <param name="known">By id: the site's open cases, and its closed ones that the file names.</param>
    public (ImportReport Report, IReadOnlyList<CaseChange> Changes) Merge(
        IReadOnlyDictionary<string, Case> known,
        bool cancelMissing
    )
    {
        var ids = file.Rows.Select(row => row.Case.Id).ToHashSet();
        var absentWithoutZeros = known.Keys.Where(id => !ids.Contains(id)).ToLookup(id => id.TrimStart('0'));
        foreach (var row in file.Rows)
        {
            if (known.GetValueOrDefault(row.Case.Id) is { } old)
            {
                Update(old, row);
            }
            else
            {
                Add(row, absentWithoutZeros);
            }
        }

        var absent = live.State.OpenCases.Values.Where(c => c.Status != CaseStatus.InUnit && !ids.Contains(c.Id));
        var missing = absent.OrderBy(c => c.Id, StringComparer.Ordinal).ToList();
        if (cancelMissing)
        {
            Cancel(missing);
        }

        Book();

        var report = ReportOnRows(ids, known) with
        {
            Missing = [.. missing.Select(c => c.Id)],
            Cancelled = cancelMissing ? [.. missing.Select(c => c.Id)] : [],
        };
        return (report, changes);
    }

    private void Add(CaseRow row, ILookup<string, string> absentWithoutZeros)
    {
        var listed = (row.Case with { StatusImported = true }).ListedAt(Site, live.Today);
        if (absentWithoutZeros[listed.Id.TrimStart('0')].FirstOrDefault() is { } padded)
        {
            var message =
                $"\"{listed.Id}\" looks like the case \"{padded}\" with its leading zeros changed, "
                + "as spreadsheets do. Format the column as text.";
            faults.Add(new Fault(row.Row, file.Columns[Column.Case], message));
        }
        else if (row.IsFromExport && live.Schedule is not null)
        {
            var message =
                "It was exported with a version, but the site has no such case now. "
                + "To list it as new, clear its version.";
            conflicts.Add(new RowConflict(row.Row, listed.Id, message));
        }
        else if (FaultOf(listed, row) is { } fault)
        {
            faults.Add(fault);
        }
        else
        {
            changes.Add(CaseChange.List(listed));
        }
    }

    private void Update(Case old, CaseRow row)
    {
        var merged = RowMerge.Merged(old, row, file).ListedAt(Site, live.Today);
        if (merged.SameAs(old))
        {
            return;
        }

        if (RowMerge.Disagreement(old, merged, row) is { } message)
        {
            conflicts.Add(new RowConflict(row.Row, old.Id, message));
        }
        else if (FaultOf(merged, row) is { } fault)
        {
            faults.Add(fault);
        }
        else if (merged.Status == CaseStatus.Booked && !merged.SameSlotAs(old))
        {
            bookings.Add(new RowBooking(row.Row, old, merged));
        }
        else
        {
            changes.Add(CaseChange.Update(old, merged));
        }
    }

    private Fault? FaultOf(Case c, CaseRow row)
    {
        var refusal = c.FaultsAt(Site, live.Today).FirstOrDefault();
        return refusal is null ? null : new Fault(row.Row, null, refusal.Message);
    }

    private void Cancel(List<Case> missing)
    {
        if (file.Rows.Count == 0)
        {
            var message = "The file has no cases, so cancelling those missing would cancel them all. Check the export.";
            faults.Add(new Fault(null, null, message));
        }

        foreach (var c in missing)
        {
            changes.Add(CaseChange.Update(c, c.Cancelled() with { StatusImported = true }));
        }
    }

    // Checked against the site as the rest of the file leaves it. Two cases may swap days, so a refusal puts that case
    // back and starts again.
    private void Book()
    {
        while (bookings.Count > 0)
        {
            var rules = RulesWithoutBookings();
            List<CaseChange> taken = [];
            HashSet<RowBooking> refused = [];
            foreach (var booking in bookings)
            {
                if (ConflictOf(booking, rules) is { } conflict)
                {
                    conflicts.Add(conflict);
                    refused.Add(booking);
                }
                else
                {
                    taken.Add(CaseChange.Update(booking.Old, rules.Take(booking.New, booking.Date)));
                }
            }

            if (refused.All(booking => booking.Old.Status == CaseStatus.Waiting))
            {
                changes.AddRange(taken);
                return;
            }

            bookings.RemoveAll(refused.Contains);
        }
    }

    private BookingRules RulesWithoutBookings()
    {
        var changed = changes.Select(c => KeyValuePair.Create(c.Key, c.After!));
        var others = live.State.OpenCases.RemoveRange(bookings.Select(b => b.Old.Key)).SetItems(changed);
        return new BookingRules(live.Builder, others.Values.Where(c => c.IsOpen), bookings.Max(b => b.Date));
    }

    private RowConflict? ConflictOf(RowBooking booking, BookingRules rules)
    {
        if (booking.Date >= live.Today && rules.Check(booking.New, booking.Date).FirstOrDefault() is { } breach)
        {
            var message =
                $"{booking.Date.InWords()} cannot be booked. {breach.Message} "
                + "Choose another date, or book it here with a reason.";
            return new RowConflict(booking.Row, booking.Old.Id, message);
        }

        return null;
    }

    private ImportReport ReportOnRows(HashSet<string> ids, IReadOnlyDictionary<string, Case> known)
    {
        var named = changes.Where(c => ids.Contains(c.After!.Id)).ToList();
        var faultyRows = faults.Count(fault => fault.Row is not null);
        return ImportReport.Of(file) with
        {
            Faults = faults,
            Added = [.. named.Where(c => c.Before is null).Select(c => c.After!.Id)],
            Changed = [.. named.Where(c => c.Before is not null).Select(c => c.After!.Id)],
            Unchanged = file.Rows.Count - named.Count - conflicts.Count - faultyRows,
            Notes = [.. file.Notes, .. NotesOnUnusedDates(known)],
            Conflicts = [.. conflicts.OrderBy(conflict => conflict.Row)],
        };
    }

    private IEnumerable<string> NotesOnUnusedDates(IReadOnlyDictionary<string, Case> known)
    {
        DateOnly? ProposedFor(CaseRow row)
        {
            var key = known.GetValueOrDefault(row.Case.Id)?.Key ?? "";
            return live.Proposals.GetValueOrDefault(key)?.Date;
        }

        var unused = file.Rows.Where(row => row.Suggested is not null && row.Suggested != ProposedFor(row)).ToList();
        if (unused.Count == 0)
        {
            yield break;
        }

        var noun = unused.Count == 1 ? "row" : "rows";
        var numbers = string.Join(", ", unused.Take(MostRowsShown).Select(row => row.Row));
        var more = unused.Count > MostRowsShown ? " and more" : "";
        yield return $"Dates that are not the current proposal were not used, in {noun} {numbers}{more}. "
            + "To book a date, mark its row booked.";
    }

    private sealed record RowBooking(int Row, Case Old, Case New)
    {
        public DateOnly Date => New.SurgeryDate!.Value;
    }
}
