using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Live;
using SurgSched.Domain.Schedules;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Imports;

/// <summary>Works out what a waitlist file changes. The file speaks only for the columns that it has, and never overrules what a person recorded here.</summary>
internal sealed class WaitlistMerge(LivePlan live, CaseFile file)
{
    private readonly List<CaseChange> changes = [];
    private readonly List<RowConflict> conflicts = [];
    private readonly List<Fault> faults = [];

    private Site Site => live.State.Site;

    /// <param name="known">By id: the site's open cases, and its closed ones that the file names.</param>
    public (ImportReport Report, IReadOnlyList<CaseChange> Changes) Merge(
        IReadOnlyDictionary<string, Case> known,
        bool cancelMissing
    )
    {
        List<(CaseRow Row, Case Old, Case New)> bookings = [];
        var ids = file.Rows.Select(row => row.Case.Id).ToHashSet();
        var withoutZeros = known.Keys.Where(id => !ids.Contains(id)).ToLookup(id => id.TrimStart('0'));
        foreach (var row in file.Rows)
        {
            var old = known.GetValueOrDefault(row.Case.Id);
            var merged = (old is null ? row.Case with { StatusImported = true } : Merged(old, row)).ListedAt(
                Site,
                live.Today
            );
            if (old is not null && merged.SameAs(old))
            {
                continue;
            }

            if (old is null && withoutZeros[merged.Id.TrimStart('0')].FirstOrDefault() is { } padded)
            {
                faults.Add(
                    new Fault(
                        row.Row,
                        file.Columns[Column.Case],
                        $"\"{merged.Id}\" looks like the case \"{padded}\" with its leading zeros changed, as spreadsheets do. Format the column as text."
                    )
                );
            }
            else if (old is null && row.IsFromExport && live.Schedule is not null)
            {
                conflicts.Add(
                    new RowConflict(
                        row.Row,
                        merged.Id,
                        "It was exported with a version, but the site has no such case now. To list it as new, clear its version."
                    )
                );
            }
            else if (old is not null && Disagreement(old, merged, row) is { } message)
            {
                conflicts.Add(new RowConflict(row.Row, old.Id, message));
            }
            else if (merged.FaultsAt(Site, live.Today).FirstOrDefault() is { } fault)
            {
                faults.Add(new Fault(row.Row, null, fault.Message));
            }
            else if (old is not null && merged.Status == CaseStatus.Booked && Slot(merged) != Slot(old))
            {
                bookings.Add((row, old, merged));
            }
            else
            {
                changes.Add(old is null ? CaseChange.List(merged) : CaseChange.Update(old, merged));
            }
        }

        faults.AddRange(
            cancelMissing && ids.Count == 0
                ?
                [
                    new Fault(
                        null,
                        null,
                        "The file has no cases, so cancelling those missing would cancel them all. Check the export."
                    ),
                ]
                : []
        );
        var missing = live
            .State.OpenCases.Values.Where(c => c.Status != CaseStatus.InUnit && !ids.Contains(c.Id))
            .OrderBy(c => c.Id, StringComparer.Ordinal)
            .ToList();
        changes.AddRange(
            cancelMissing ? missing.Select(c => CaseChange.Update(c, c.Cancelled() with { StatusImported = true })) : []
        );
        Book(bookings);

        var named = changes.Where(c => ids.Contains(c.After!.Id)).ToLookup(c => c.Before is null, c => c.After!.Id);
        return (
            ImportReport.Of(file) with
            {
                Faults = faults,
                Added = [.. named[true]],
                Changed = [.. named[false]],
                Unchanged =
                    file.Rows.Count
                    - named.Sum(group => group.Count())
                    - conflicts.Count
                    - faults.Count(fault => fault.Row is not null),
                Notes = [.. file.Notes, .. Unbooked(known)],
                Conflicts = [.. conflicts.OrderBy(conflict => conflict.Row)],
                Missing = [.. missing.Select(c => c.Id)],
                Cancelled = cancelMissing ? [.. missing.Select(c => c.Id)] : [],
            },
            changes
        );
    }

    private IEnumerable<string> Unbooked(IReadOnlyDictionary<string, Case> known) =>
        file
            .Rows.Where(row =>
                row.Suggested is { } date
                && date != live.Live.GetValueOrDefault(known.GetValueOrDefault(row.Case.Id)?.Key ?? "")?.Date
            )
            .Select(row => row.Row)
            .ToList()
            is [_, ..] rows
            ?
            [
                $"Dates that are not the current proposal were not used, in {(rows.Count == 1 ? "row" : "rows")} {string.Join(", ", rows.Take(20))}{(rows.Count > 20 ? " and more" : "")}. To book a date, mark its row booked.",
            ]
            : [];

    private static (CaseStatus, DateOnly?, string?, double?, bool?) Slot(Case c) =>
        (c.Status, c.SurgeryDate, c.Surgeon, c.Hours, c.LongCase);

    private static string? Disagreement(Case old, Case merged, CaseRow row)
    {
        var isNextStep =
            merged.SurgeryDate == old.SurgeryDate
            && (old.Status, merged.Status)
                is
                    (CaseStatus.Booked, CaseStatus.InUnit or CaseStatus.Discharged)
                    or
                    (CaseStatus.InUnit, CaseStatus.Discharged);
        var isSameStep =
            (merged.Status, merged.SurgeryDate, merged.StayDays) == (old.Status, old.SurgeryDate, old.StayDays);
        return row.IsFromExport && row.ExportedAt != old.Version
                ? "The case has changed since this file was exported. Export the schedule again."
            : isSameStep
            || isNextStep
            || (old.StatusImported && (row.StatesStatus || old.Status != CaseStatus.Discharged))
                ? null
            : old.Status != CaseStatus.Waiting
                ? $"It was recorded here as {old.Status.InWords()}{(old.SurgeryDate is { } date ? $", with surgery on {date.InWords()}" : "")}. Correct the row, or the case."
            : old.Postponement is { } postponed
            && merged.SurgeryDate is { } asked
            && (asked == postponed.Declined || asked < postponed.NotBefore)
                ? "It was postponed here. Correct the row, or book the case here."
            : !row.IsFromExport && merged.Status == CaseStatus.Booked && merged.SurgeryDate == old.ReleasedFrom
                ? "That booking was released here. Correct the row, or book the case here."
            : null;
    }

    // A blank clears its field, except those that always have a value: there it means "the usual".
    private Case Merged(Case old, CaseRow row)
    {
        var c = row.Case;
        T Pick<T>(Column column, T given, T kept) => file.Columns.ContainsKey(column) ? given : kept;

        var merged = old with
        {
            Procedure = c.Procedure,
            Surgeon = c.Surgeon ?? old.Surgeon,
            ListedOn = c.ListedOn ?? old.ListedOn,
            Hours = c.Hours ?? old.Hours,
            LongCase = c.LongCase ?? old.LongCase,
            Earliest = Pick(Column.Earliest, c.Earliest, old.Earliest),
            DueBy = Pick(Column.DueBy, c.DueBy, old.DueBy),
            Priority = Pick(Column.Priority, c.Priority, old.Priority),
            Unavailable = Pick(Column.Unavailable, c.Unavailable, old.Unavailable),
            ExpectedStay = Pick(Column.ExpectedStay, c.ExpectedStay, old.ExpectedStay),
            Emergency = Pick(Column.Emergency, c.Emergency, old.Emergency),
            OriginalDate = c.OriginalDate ?? old.OriginalDate,
            Features = old.Features.ExceptBy(file.Features, feature => feature.Key).Concat(c.Features).ToDictionary(),
        };

        // A row with no status still says that its case is not closed, and a blank among dates says that it is not booked.
        var speaks =
            row.StatesStatus
            || !old.IsOpen
            || (old.Status == CaseStatus.Booked && file.Columns.ContainsKey(Column.SurgeryDate));
        return !speaks || (c.Status, c.SurgeryDate, c.StayDays) == (old.Status, old.SurgeryDate, old.StayDays)
            ? merged
            // A row marked in an export is a person's own booking, not an echo of another system.
            : merged with
            {
                Status = c.Status,
                SurgeryDate = c.SurgeryDate,
                StayDays = c.StayDays,
                StatusImported = !row.IsFromExport && (old.StatusImported || old.Status == CaseStatus.Waiting),
            };
    }

    // Checked against the site as the rest of the file leaves it. Two cases may swap days, so a refusal puts that case back and starts again.
    private void Book(List<(CaseRow Row, Case Old, Case New)> bookings)
    {
        while (bookings.Count > 0)
        {
            var others = live
                .State.OpenCases.RemoveRange(bookings.Select(b => b.Old.Key))
                .SetItems(changes.Select(c => KeyValuePair.Create(c.Key, c.After!)));
            var rules = new BookingRules(
                live.Builder,
                others.Values.Where(c => c.IsOpen),
                bookings.Max(b => b.New.SurgeryDate!.Value)
            );
            List<CaseChange> taken = [];
            var refused = bookings
                .Where(booking =>
                {
                    var date = booking.New.SurgeryDate!.Value;
                    if (date >= live.Today && rules.Check(booking.New, date).FirstOrDefault() is { } breach)
                    {
                        conflicts.Add(
                            new RowConflict(
                                booking.Row.Row,
                                booking.Old.Id,
                                $"{date.InWords()} cannot be booked. {breach.Message} Choose another date, or book it here with a reason."
                            )
                        );
                        return true;
                    }

                    taken.Add(CaseChange.Update(booking.Old, rules.Take(booking.New, date)));
                    return false;
                })
                .ToHashSet();

            if (refused.All(booking => booking.Old.Status == CaseStatus.Waiting))
            {
                changes.AddRange(taken);
                return;
            }

            bookings.RemoveAll(refused.Contains);
        }
    }
}
