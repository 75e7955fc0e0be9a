using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Imports;

/// <summary>What one row of a waitlist makes of a case that the site already has, and whether it may.</summary>
internal static class RowMerge
{
    public static Case Merged(Case old, CaseRow row, CaseFile file)
    {
        var c = row.Case;
        var merged = WithDetails(old, c, file);

        // A row with no status still says that its case is not closed, and a blank among dates says that it is not
        // booked.
        var speaksOfStatus =
            row.StatesStatus
            || !old.IsOpen
            || (old.Status == CaseStatus.Booked && file.Columns.ContainsKey(Column.SurgeryDate));
        if (!speaksOfStatus || c.SameStepAs(old))
        {
            return merged;
        }

        return merged with
        {
            Status = c.Status,
            SurgeryDate = c.SurgeryDate,
            StayDays = c.StayDays,

            // A row marked in an export is a person's own booking, not an echo of another system.
            StatusImported = !row.IsFromExport && (old.StatusImported || old.Status == CaseStatus.Waiting),
        };
    }

    /// <returns>Why the row may not be applied, or null if it may.</returns>
    public static string? Disagreement(Case old, Case merged, CaseRow row)
    {
        if (row.IsFromExport && row.ExportedVersion != old.Version)
        {
            return "The case has changed since this file was exported. Export the schedule again.";
        }

        var revisesAnImport = old.StatusImported && (row.StatesStatus || old.Status != CaseStatus.Discharged);
        if (merged.SameStepAs(old) || IsNextStep(old, merged) || revisesAnImport)
        {
            return null;
        }

        if (old.Status != CaseStatus.Waiting)
        {
            var surgery = old.SurgeryDate is { } date ? $", with surgery on {date.InWords()}" : "";
            return $"It was recorded here as {old.Status.InWords()}{surgery}. Correct the row, or the case.";
        }

        if (RulesOut(old.Postponement, merged.SurgeryDate))
        {
            return "It was postponed here. Correct the row, or book the case here.";
        }

        var restoresReleasedBooking = merged.Status == CaseStatus.Booked && merged.SurgeryDate == old.ReleasedFrom;
        if (restoresReleasedBooking && !row.IsFromExport)
        {
            return "That booking was released here. Correct the row, or book the case here.";
        }

        return null;
    }

    // A blank clears its field, except those that always have a value: there it means "the usual".
    private static Case WithDetails(Case old, Case c, CaseFile file)
    {
        T Pick<T>(Column column, T given, T kept) => file.Columns.ContainsKey(column) ? given : kept;

        return old with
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
    }

    private static bool IsNextStep(Case old, Case merged)
    {
        var movesOn = old.Status switch
        {
            CaseStatus.Booked => merged.Status is CaseStatus.InUnit or CaseStatus.Discharged,
            CaseStatus.InUnit => merged.Status is CaseStatus.Discharged,
            _ => false,
        };
        return movesOn && merged.SurgeryDate == old.SurgeryDate;
    }

    private static bool RulesOut(Postponement? postponement, DateOnly? date)
    {
        if (postponement is null || date is null)
        {
            return false;
        }

        return date == postponement.Declined || date < postponement.NotBefore;
    }
}
