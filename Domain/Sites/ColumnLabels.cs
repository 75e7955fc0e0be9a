namespace SurgSched.Domain.Sites;

/// <summary>Our columns, for someone who has not read the manual.</summary>
internal static class ColumnLabels
{
    public static string Of(Column column) =>
        column switch
        {
            Column.Case => "Case id",
            Column.Procedure => "Procedure",
            Column.Surgeon => "Surgeon or team",
            Column.ListedOn => "Date of listing",
            Column.Hours => "Length of the operation",
            Column.LongCase => "All-day case: yes or no",
            Column.Status => "Status",
            Column.SurgeryDate => "Date of surgery",
            Column.Earliest => "Ready from",
            Column.DueBy => "Due by",
            Column.Priority => "Priority",
            Column.Unavailable => "Dates when unavailable",
            Column.ExpectedStay => "Expected stay in the unit",
            Column.StayDays => "Stay in the unit",
            Column.LeftUnitOn => "Date of leaving the unit",
            Column.Emergency => "Emergency or elective",
            Column.OriginalDate => "Date first booked",
            Column.Version => "Version of an export",
            Column.EnteredUnitOn => "Date of entering the unit",
            Column.Removed => "Removed from the list",
            Column.Died => "Has died",
            Column.Suspended => "Suspended",
            Column.UnavailableFrom => "Unavailable from",
            Column.UnavailableTo => "Unavailable until",
            Column.Patient => "Patient number, to match a live feed (not stored)",
            _ => "Would come at short notice",
        };
}
