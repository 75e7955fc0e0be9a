using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>
/// Rows that share an id are one operation's procedures, or one patient's operations, or else a mistake.
/// </summary>
internal sealed class RepeatedIds
{
    private readonly Table table;

    public RepeatedIds(IEnumerable<CaseRow> rows, Table table)
    {
        this.table = table;
        var joined = 0;
        foreach (var namesakes in rows.GroupBy(row => row.Case.Id))
        {
            var operations = namesakes.GroupBy(OperationOf).Select(same => same.Aggregate(Joined)).ToList();
            joined += namesakes.Count() - operations.Count;
            var isSound = operations.Count == 1 || AreDifferentOperations(operations.ConvertAll(row => row.Case));
            Rows.AddRange(isSound ? operations : [operations[0]]);
            Faults.AddRange(isSound ? [] : operations.Skip(1).Select(row => Duplicate(row, operations[0])));
        }

        Rows.Sort((one, other) => one.Row.CompareTo(other.Row));
        if (joined > 0)
        {
            Notes.Add($"Rows joined to an earlier row of the same operation, whose procedure is kept: {joined}.");
        }
    }

    public List<CaseRow> Rows { get; } = [];

    public List<Fault> Faults { get; } = [];

    public List<string> Notes { get; } = [];

    private static bool AllDiffer(IEnumerable<DateOnly?> dates) =>
        dates.CountBy(date => date ?? DateOnly.MinValue).All(day => day.Value == 1 && day.Key != DateOnly.MinValue);

    private static DateOnly? Later(DateOnly? one, DateOnly? other) => other > one ? other : one ?? other;

    private static DateOnly? Earlier(DateOnly? one, DateOnly? other) => other < one ? other : one ?? other;

    // Two surgeons on one day share an operation. With no day, they have one each.
    private Operation OperationOf(CaseRow row) =>
        new(
            row.Case.Status,
            row.Case.Suspended,
            table.Kind == FileKind.Waitlist ? row.Case.ListedOn : null,
            row.Case.InUnitFrom ?? row.Suggested,
            row.Case.StayDays,
            row.Case.InUnitFrom is null ? row.Case.Surgeon : null
        );

    private bool AreDifferentOperations(List<Case> cases)
    {
        if (table.Kind == FileKind.History)
        {
            return AllDiffer(cases.Select(c => c.SurgeryDate));
        }

        var earlier = cases.OrderBy(c => c.ListedOn).SkipLast(1);
        return AllDiffer(cases.Select(c => c.ListedOn)) && !earlier.Any(c => c.IsOpen);
    }

    // Where the rows differ, whichever asks more of the plan is kept.
    private CaseRow Joined(CaseRow first, CaseRow next)
    {
        var (one, other) = (first.Case, next.Case);
        var ranges = DateRanges.Of(one.Unavailable).Ranges;
        var more = DateRanges.Of(other.Unavailable).Ranges;
        var c = one with
        {
            Surgeon = one.Surgeon ?? other.Surgeon,
            Hours = other.Hours > one.Hours ? other.Hours : one.Hours ?? other.Hours,
            LongCase = other.LongCase == true ? true : one.LongCase ?? other.LongCase,
            Earliest = Later(one.Earliest, other.Earliest),
            DueBy = Earlier(one.DueBy, other.DueBy),
            Priority = TargetOf(other) < TargetOf(one) ? other.Priority : one.Priority ?? other.Priority,
            Unavailable = more.Count == 0 ? one.Unavailable : new DateRanges([.. ranges, .. more]),
            ExpectedStay = one.ExpectedStay ?? other.ExpectedStay,
            Emergency = one.Emergency || other.Emergency,
            Features = one.Features.UnionBy(other.Features, feature => feature.Key).ToDictionary(),
        };
        return first with { Case = c };
    }

    private int TargetOf(Case c) => table.Options.Site?.FindPriority(c.Priority)?.TargetDays ?? int.MaxValue;

    private Fault Duplicate(CaseRow row, CaseRow first) =>
        new(
            row.Row,
            table.Header[Column.Case],
            $"\"{row.Case.Id}\" is a duplicate of row {first.Row}, and the two disagree. Keep one row, "
                + $"or name a column that has an id for each operation with {Cures.Map(Column.Case)}."
        );

    private sealed record Operation(
        CaseStatus Status,
        bool Suspended,
        DateOnly? ListedOn,
        DateOnly? Date,
        int? Stay,
        string? Surgeon
    );
}
