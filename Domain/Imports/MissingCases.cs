using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Imports;

/// <summary>What becomes of an open case that the hospital's waitlist does not have.</summary>
/// <param name="isWhole">The file should have had every case.</param>
internal sealed class MissingCases(DateOnly today, bool cancelMissing, bool isWhole)
{
    /// <summary>The file could have shown who is in the unit.</summary>
    public required bool HasStatuses { get; init; }

    /// <summary>Recent files have done so.</summary>
    public required bool FollowsUnit { get; init; }

    /// <summary>Its bed is free, no stay is learned from it, and a person is asked when it left.</summary>
    public static Case ProbablyLeft(Case c, DateOnly since) =>
        Closed(c, c with { Status = CaseStatus.Discharged }, new Absence(since, Asks: true));

    public static Case ProbablyCancelled(Case c, DateOnly since) =>
        Closed(c, c.Cancelled(), new Absence(since, Asks: true));

    public Case After(Case stored)
    {
        var provenance = Provenance.Of(stored);
        var c = stored with { Provenance = provenance };
        var wasAnswered = provenance.Absence is { Asks: false };
        if (wasAnswered || !(isWhole || cancelMissing))
        {
            return stored;
        }

        // An old file that was sent again had brought it back.
        var undone = provenance.DisputeOn(Field.Status)?.Overruled;
        if (undone is { IsOpen: false, StatusImported: true })
        {
            return Closed(c, c.With(Field.Status, undone), new Absence(today, Asks: false));
        }

        if (undone is { Status: CaseStatus.InUnit } && c.Status != CaseStatus.InUnit)
        {
            return isWhole ? ProbablyLeft(c.With(Field.Status, undone), today) : stored;
        }

        if (c.Status == CaseStatus.InUnit)
        {
            var wasShownInUnit = provenance.LastWord.Status == CaseStatus.InUnit;

            // A short stay can begin and end between two files.
            var wouldBeShown =
                FollowsUnit
                && provenance.IsFromFile
                && c.InUnitFrom < today
                && !FeedWord.Of(c).HoldsFor(Field.Status, c);
            return isWhole && HasStatuses && (wasShownInUnit || wouldBeShown) ? ProbablyLeft(c, today) : stored;
        }

        var since = provenance.Absence?.Since ?? today;
        if (cancelMissing && MayBeCancelled(c))
        {
            var mayBeAPersons =
                !provenance.IsFromFile || (provenance.MayHoldEdits && !c.StatusImported) || c.Postponement is not null;
            return Closed(c, c.Cancelled(), new Absence(since, Asks: !isWhole || mayBeAPersons));
        }

        var shouldBeThere = provenance.IsFromFile || cancelMissing;
        return shouldBeThere
            ? c with
            {
                Provenance = provenance with { Absence = new Absence(since, Asks: true) },
            }
            : stored;
    }

    /// <summary>Not a booking by a person or the feed, nor one that may have been carried out.</summary>
    public bool MayBeCancelled(Case c)
    {
        var isFilesBooking =
            c is { Status: CaseStatus.Booked, StatusImported: true } && !FeedWord.Of(c).HoldsFor(Field.Status, c);
        return c.Status == CaseStatus.Waiting || (isFilesBooking && c.SurgeryDate > today);
    }

    private static Case Closed(Case open, Case closed, Absence absence) =>
        closed with
        {
            StatusImported = true,
            Provenance = Provenance.Of(open).Without(Field.Status) with
            {
                Absence = absence with { ClosedFrom = open.Only(Field.Status) },
            },
        };
}
