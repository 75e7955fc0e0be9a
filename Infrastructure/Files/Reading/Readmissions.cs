using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>A file may have a row for each stay after one operation, where a case has only one stay.</summary>
internal static class Readmissions
{
    /// <param name="rows">Of one id.</param>
    public static List<CaseRow> Joined(List<CaseRow> rows) =>
        [.. rows.GroupBy(row => row.Case.SurgeryDate).SelectMany(same => AsOne([.. same]))];

    private static List<CaseRow> AsOne(List<CaseRow> rows)
    {
        List<CaseRow> stays = [.. rows.OrderBy(row => row.Case.InUnitFrom).ThenBy(row => !IsOver(row.Case))];
        if (stays.Count == 1 || !stays.SkipLast(1).All(row => IsOver(row.Case)))
        {
            return rows;
        }

        var (first, last) = (stays[0], stays[^1]);
        return last.Case switch
        {
            // The bed is held from the day of coming back.
            { Status: CaseStatus.InUnit } when last.Case.InUnitFrom > first.Case.InUnitFrom => [last],
            _ when IsOver(last.Case) => [first with { Case = first.Case with { StayDays = DaysInBed(stays) } }],
            _ => rows,
        };
    }

    private static bool IsOver(Case c) => c is { Status: CaseStatus.Discharged, LeftUnitOn: not null };

    // A day that two rows share is counted once.
    private static int DaysInBed(List<CaseRow> stays) =>
        stays
            .SelectMany(row => Enumerable.Range(row.Case.InUnitFrom!.Value.DayNumber, row.Case.StayDays!.Value))
            .Distinct()
            .Count();
}
