using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Imports;

/// <summary>What a row says, and on what it is silent. A file speaks only for the columns that it has.</summary>
internal static class RowWords
{
    /// <summary>
    /// Every field that the row speaks for, but its status and features. A blank clears its field, except one that
    /// always has a value: there it means "the usual", and says nothing.
    /// </summary>
    public static List<Field> DetailsIn(this CaseFile file, CaseRow row)
    {
        bool Speaks(Field field) =>
            field switch
            {
                Field.Status or Field.Features => false,
                Field.Suspended => file.Has(Column.Status),
                Field.Earliest => file.Has(Column.Earliest),
                Field.DueBy => file.Has(Column.DueBy),
                Field.Priority => file.Has(Column.Priority),
                Field.Unavailable => file.Has(Column.Unavailable),
                Field.ExpectedStay => file.Has(Column.ExpectedStay),
                Field.Emergency => file.Has(Column.Emergency),
                Field.ShortNotice => file.Has(Column.ShortNotice),
                _ => !row.Case.IsBlank(field),
            };

        return [.. Enum.GetValues<Field>().Where(Speaks)];
    }

    /// <summary>The status that the row gives, with whatever it leaves out taken from what was said before.</summary>
    public static Case StatusIn(this CaseFile file, CaseRow row, Case before)
    {
        var c = row.Case;
        var hasHappened = before.Status is CaseStatus.InUnit or CaseStatus.Discharged;
        if (
            c.Status == CaseStatus.Discharged
            && hasHappened
            && (c.SurgeryDate ?? before.SurgeryDate) == before.SurgeryDate
        )
        {
            var entered = c.EnteredUnitOn ?? before.EnteredUnitOn;
            return c with
            {
                SurgeryDate = before.SurgeryDate,
                EnteredUnitOn = entered,
                StayDays = c.StayDays ?? before.StayDays,
            };
        }

        var saysNothingNew = row.StatesStatus switch
        {
            // With no status column, a date means booked, even for a patient who has had the operation.
            true => hasHappened && !file.Has(Column.Status) && c.SurgeryDate == before.SurgeryDate,

            // A blank among dates says that the case is not booked, and any row that it is not cancelled.
            false => hasHappened || (before.Status == CaseStatus.Booked && !file.Has(Column.SurgeryDate)),
        };
        return saysNothingNew ? before : c;
    }

    public static bool Has(this CaseFile file, Column column) => file.Columns.ContainsKey(column);
}
