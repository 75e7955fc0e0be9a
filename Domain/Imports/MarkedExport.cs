using SurgSched.Domain.Live;
using SurgSched.Domain.Schedules;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Imports;

/// <summary>
/// Rows of a schedule that was exported from here, and marked up. They are a person's own edits, and not the word of
/// the hospital's system, so they are held to the rules and to the version that was exported.
/// </summary>
internal sealed class MarkedExport(LivePlan live, CaseFile file, Revisions revisions)
{
    private readonly List<RowBooking> bookings = [];

    /// <summary>Rows that were not applied.</summary>
    public List<RowConflict> Refused { get; } = [];

    /// <returns>Null if the row changes nothing, or is refused.</returns>
    public Case? Edited(Case? old, CaseRow row)
    {
        if (old is null)
        {
            const string Gone =
                "It was exported with a version, but the site has no such case now. "
                + "To list it as new, clear its version.";
            Refused.Add(new RowConflict(row.Row, row.Case.Id, Gone));
            return null;
        }

        if (NamesOutsider(old, row))
        {
            const string Outsider =
                "That surgeon is not in the case's pool, which may have changed since this file was exported. "
                + "Export the schedule again, or correct the case here.";
            Refused.Add(new RowConflict(row.Row, old.Id, Outsider));
            return null;
        }

        var edited = WithRow(old, row);
        if (edited.LooksAs(old))
        {
            return null;
        }

        if (row.ExportedVersion < old.PlanningStamp || row.ExportedVersion > old.Version)
        {
            const string Stale = "The case has changed since this file was exported. Export the schedule again.";
            Refused.Add(new RowConflict(row.Row, old.Id, Stale));
            return null;
        }

        return edited;
    }

    /// <summary>A booking waits for <see cref="Book"/>.</summary>
    public void Put(Case old, Case edited, CaseRow row)
    {
        if (edited.Status == CaseStatus.Booked && !edited.SameSlotAs(old))
        {
            bookings.Add(new RowBooking(row.Row, old, edited));
        }
        else
        {
            revisions.Put(edited);
        }
    }

    /// <summary>
    /// Checks the bookings against the site as the rest of the file leaves it. Two cases may swap days, so a refusal
    /// puts that case back and starts again.
    /// </summary>
    public void Book()
    {
        while (bookings.Count > 0)
        {
            var others = revisions.OpenCases.ExceptBy(bookings.Select(booking => booking.Old.Key), c => c.Key);
            var rules = new BookingRules(live.Builder, others, bookings.Max(booking => booking.Date));
            List<Case> taken = [];
            HashSet<RowBooking> refused = [];
            foreach (var booking in bookings)
            {
                if (BreachOf(booking, rules) is { } breach)
                {
                    Refused.Add(breach);
                    refused.Add(booking);
                }
                else
                {
                    taken.Add(rules.Take(booking.New, booking.Date, booking.Member));
                }
            }

            if (refused.All(booking => booking.Old.Status == CaseStatus.Waiting))
            {
                foreach (var c in taken)
                {
                    revisions.Put(c);
                }

                return;
            }

            bookings.RemoveAll(refused.Contains);
        }
    }

    private bool NamesOutsider(Case old, CaseRow row)
    {
        var site = live.State.Site;
        return site.FindSurgeon(row.Case.Surgeon) is { } surgeon
            && !surgeon.Is(old.Surgeon)
            && site.FindPool(old.ListedFor)?.Has(surgeon.Id) == false;
    }

    private Case WithRow(Case old, CaseRow row)
    {
        var theirs = row.Case.ListedAt(live.State.Site, live.Today);

        // An export shows a pool's case under the member who has it, which does not take it out of the pool.
        var isMember =
            theirs.Surgeon == old.Surgeon || live.State.Site.FindPool(old.ListedFor)?.Has(theirs.Surgeon) == true;
        var member = isMember ? theirs.Surgeon : null;
        theirs = isMember ? theirs with { Surgeon = old.ListedFor } : theirs;

        // An export shows a suspended case as waiting.
        var details = file.DetailsIn(row).Where(field => field != Field.Suspended || theirs.Suspended);
        var edited = details
            .Aggregate(old, (c, field) => c.With(field, theirs))
            .With(Field.Status, file.StatusIn(row, old))
            .WithFeatures(file.Features, theirs);
        edited = edited.SurgeryDate is null ? edited : edited.GivenTo(member);
        return edited with { StatusImported = old.StatusImported && edited.SameStepAs(old) };
    }

    private RowConflict? BreachOf(RowBooking booking, BookingRules rules)
    {
        var isChecked = booking.Date >= live.Today || booking.New.Surgeon is null;
        if (isChecked && rules.Check(booking.New, booking.Date, booking.Member).FirstOrDefault() is { } breach)
        {
            var message =
                $"{booking.Date.InWords()} cannot be booked. {breach.Message} "
                + "Choose another date, or book it here with a reason.";
            return new RowConflict(booking.Row, booking.Old.Id, message);
        }

        return null;
    }

    private sealed record RowBooking(int Row, Case Old, Case New)
    {
        public DateOnly Date => New.SurgeryDate!.Value;

        public string? Member => New.AsAssignment().Surgeon;
    }
}
