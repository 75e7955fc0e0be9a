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
    private readonly UnusableRows unusable;

    public RepeatedIds(IEnumerable<CaseRow> rows, Table table, UnusableRows unusable)
    {
        this.table = table;
        this.unusable = unusable;
        var (joined, readmitted) = (0, 0);
        List<string> doubtful = [];
        foreach (var namesakes in rows.GroupBy(row => row.Case.Id))
        {
            var alike = namesakes.GroupBy(OperationOf).Select(same => same.ToList()).ToList();
            var stays = alike.ConvertAll(same => same.Aggregate(Joined));
            var operations = table.Header.Has(Column.EnteredUnitOn) ? Readmissions.Joined(stays) : stays;
            if (operations.Count > 1 && !AreDifferentOperations(operations.ConvertAll(row => row.Case)))
            {
                Reject([.. namesakes], operations);
                continue;
            }

            Rows.AddRange(operations);
            joined += namesakes.Count() - stays.Count;
            readmitted += stays.Count - operations.Count;
            doubtful.AddRange(alike.Where(MayBeSeveralOperations).Select(Described));
        }

        Rows.Sort((one, other) => one.Row.CompareTo(other.Row));
        if (joined > 0)
        {
            Notes.Add($"Rows joined to an earlier row of the same operation, whose procedure is kept: {joined}.");
        }

        if (doubtful.Count > 0)
        {
            Notes.Add(
                $"Each of these gets one date, for its first procedure: {string.Join("; ", doubtful)}. If they are "
                    + $"separate operations, name a column that has an id for each with {Cures.Map(Column.Case)}."
            );
        }

        if (readmitted > 0)
        {
            Notes.Add($"Returns to the unit after one operation, joined to its other stays: {readmitted}.");
        }
    }

    /// <summary>How many of a history's rows were found unusable here.</summary>
    public int LeftOut { get; private set; }

    public List<CaseRow> Rows { get; } = [];

    public List<Fault> Faults { get; } = [];

    public List<string> Notes { get; } = [];

    private static bool AllDiffer(IEnumerable<DateOnly?> dates) =>
        dates.CountBy(date => date ?? DateOnly.MinValue).All(day => day.Value == 1 && day.Key != DateOnly.MinValue);

    private static DateOnly? Later(DateOnly? one, DateOnly? other) => other > one ? other : one ?? other;

    private static DateOnly? Earlier(DateOnly? one, DateOnly? other) => other < one ? other : one ?? other;

    // The side may be in the procedure, or in a column of its own.
    private static bool MayBeSeveralOperations(List<CaseRow> rows)
    {
        var first = rows[0].Case;
        bool Differs(Case c) => c.Procedure != first.Procedure || c.Features.Except(first.Features).Any();

        return first.Status is CaseStatus.Waiting or CaseStatus.Booked && rows.Skip(1).Any(row => Differs(row.Case));
    }

    private static string Described(List<CaseRow> rows) =>
        $"{Cures.Shown(rows[0].Case.Id)} ({Cures.Listed(rows.Select(row => row.Case.Procedure))})";

    // A history can do without a finished case, but a patient who waits or holds a bed must not be lost.
    private void Reject(List<CaseRow> namesakes, List<CaseRow> operations)
    {
        if (table.Kind != FileKind.History || namesakes.Exists(row => row.Case.Status != CaseStatus.Discharged))
        {
            Rows.Add(operations[0]);
            Faults.AddRange(operations.Skip(1).Select(row => Duplicate(row, operations[0])));
            return;
        }

        LeftOut += namesakes.Count;
        foreach (var row in namesakes)
        {
            var other = operations.First(each => OperationOf(each) != OperationOf(row));
            unusable.Add(row.Row, row.Case.Id, [Duplicate(row, other)], isImpossible: false);
        }
    }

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
            ShortNotice = one.ShortNotice && other.ShortNotice,
            Features = one.Features.UnionBy(other.Features, feature => feature.Key).ToDictionary(),
        };
        return first with { Case = c };
    }

    private int TargetOf(Case c) => table.Options.Site?.FindPriority(c.Priority)?.TargetDays ?? int.MaxValue;

    private Fault Duplicate(CaseRow row, CaseRow first) =>
        new(
            row.Row,
            table.Header[Column.Case],
            $"\"{row.Case.Id}\" is a duplicate of row {first.Row}, and the two disagree. "
                + $"Name a column that has an id for each operation with {Cures.Map(Column.Case)}, "
                + "or correct the record that they came from."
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
