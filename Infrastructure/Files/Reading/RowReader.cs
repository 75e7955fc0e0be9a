using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>Turns rows into cases, and gathers every fault and everything worth a note on the way.</summary>
internal sealed class RowReader
{
    private readonly Table table;
    private readonly FileHabits habits;
    private readonly CellReader cells;
    private readonly StayReader stays;
    private readonly Steps steps;
    private readonly RowChecks checks;
    private readonly MadeUpIds? madeUpIds;
    private readonly GroupedStatuses groupedStatuses;
    private readonly List<EndingColumn> endings;
    private readonly Dictionary<string, int> rowsOfTheDead = [];

    public RowReader(Table table, FileHabits habits)
    {
        this.table = table;
        this.habits = habits;
        var (header, options) = (table.Header, table.Options);
        cells = new CellReader(header, habits);
        stays = new StayReader(header, cells, table.Rows, table.Rules, options);
        steps = new Steps(header, cells, stays, options.Today);
        checks = new RowChecks(table, cells);
        madeUpIds = header.Has(Column.Case) ? null : new MadeUpIds(header, cells);
        groupedStatuses = new GroupedStatuses(table, cells);
        endings = [.. table.Others.Endings, .. EndingColumn.InProcedure(header, table.Rows)];
        Words = new WordReader(header, cells, habits.Translations, options.Site);
        Faults = stays.Fault is { } fault ? [fault] : [];
    }

    public WordReader Words { get; }

    public List<CaseRow> Rows { get; } = [];

    /// <summary>Of a history.</summary>
    public List<CaseRow> CancelledRows { get; } = [];

    /// <summary>Of a history.</summary>
    public UnusableRows Unusable { get; } = new();

    public List<Fault> Faults { get; }

    /// <summary>Some row's unavailable dates are those of a suspension to come.</summary>
    public bool HasComingSuspensions { get; private set; }

    public IEnumerable<string> Notes => cells.Notes.Select(note => $"{note.Key}: {note.Value}.");

    private bool IsHistory => table.Kind == FileKind.History;

    public void Read(SheetRow next)
    {
        cells.MoveTo(next);
        var read = checks.FitsHeader(next) ? RowOf(next) : null;
        if (cells.Faults.Count > 0 && IsHistory && !cells.NeedsAnswer)
        {
            Unusable.Add(
                next.Number,
                read?.Case.Id,
                cells.Faults,
                read is not null && checks.HasImpossibleStay(read.Case)
            );
        }
        else if (cells.Faults.Count > 0)
        {
            Faults.AddRange(cells.Faults);
        }
        else if (read is not null && madeUpIds is null)
        {
            Rows.Add(read);
        }
        else if (read is not null)
        {
            AddWithMadeUpId(read, next);
        }
    }

    /// <summary>Once all rows are read. A patient may be listed again after a removal, but not after a death.</summary>
    public void AskAboutTheDead()
    {
        foreach (var row in Rows.Where(row => row.Case.Status is CaseStatus.Waiting or CaseStatus.Booked))
        {
            if (rowsOfTheDead.TryGetValue(row.Case.Id, out var other))
            {
                var message =
                    $"it is on the list, but row {other} has the same id and says that the patient has died. Correct "
                    + $"the wrong row, or name a column with an id for each operation: {Cures.Map(Column.Case)}.";
                Faults.Add(new Fault(row.Row, table.Header[Column.Case], message));
            }
        }
    }

    /// <returns>Null for a row that is left out with a note.</returns>
    private CaseRow? RowOf(SheetRow next)
    {
        var entered = cells.Date(Column.EnteredUnitOn);
        var facts = new RowFacts(
            Words.Status(),
            cells.Date(Column.ListedOn),
            cells.Date(Column.SurgeryDate) ?? entered,
            entered,
            new RowEnding(next, endings, habits, table.Options.Today)
        );
        var step = IsHistory ? steps.Past(facts) : steps.Present(facts);
        if (IsHistory && step.Status is not (CaseStatus.Discharged or CaseStatus.InUnit))
        {
            LeaveOut(next.Number, step, facts);
            return null;
        }

        groupedStatuses.Check(facts.Word, step);
        var c = CaseOf(step, facts);
        if (facts.Word == StatusWord.Died || facts.Ending.Verdict == Verdict.Died)
        {
            rowsOfTheDead.TryAdd(c.Id, next.Number);
        }

        var version = cells.Version();
        stays.CheckEntry(c.SurgeryDate, c.EnteredUnitOn);
        checks.Check(c, next.Number);

        var isProposed = step == Step.Waiting;
        return new CaseRow(next.Number, c, StatesStatus(step, facts), isProposed ? facts.Date : null)
        {
            ExportedVersion = version,
            Patient = cells.Text(Column.Patient),
            HasDied = facts.Word == StatusWord.Died || facts.Ending.Verdict == Verdict.Died,
        };
    }

    private bool StatesStatus(Step step, RowFacts facts)
    {
        var hasWord = facts.Word is not (null or StatusWord.Alive);
        return hasWord || (IsHistory ? stays.HasStays : facts.Date is not null || step != Step.Waiting);
    }

    private Case CaseOf(Step step, RowFacts facts)
    {
        var hasEntered = step.Status is CaseStatus.InUnit or CaseStatus.Discharged && facts.Entered != facts.Date;
        return new Case
        {
            Id = cells.Id(),
            Status = step.Status,
            Suspended = step.IsSuspended,
            Procedure = cells.Text(Column.Procedure) ?? "",
            Surgeon = Words.Surgeon(mustBeKnown: step.IsToCome),
            ListedOn = facts.ListedOn,
            Hours = cells.Hours(),
            LongCase = cells.Flag(Column.LongCase),
            SurgeryDate = step.Status is CaseStatus.Waiting or CaseStatus.Cancelled ? null : facts.Date,
            EnteredUnitOn = hasEntered ? facts.Entered : null,
            Earliest = cells.Date(Column.Earliest),
            DueBy = cells.Date(Column.DueBy),
            Priority = Words.Priority(mustBeKnown: step.IsToCome),
            Unavailable = Unavailable(step.IsToCome ? facts.Ending.Coming : null),
            ExpectedStay = stays.Expected(),
            StayDays = step.Stay,
            Emergency = Words.Emergency(step.IsToCome || step == Step.Cancelled),
            OriginalDate = cells.Date(Column.OriginalDate),
            ShortNotice = cells.Flag(Column.ShortNotice) ?? false,
            Features = cells.Features(table.Others.Features),
        };
    }

    private DateRanges Unavailable(DateRange? suspension)
    {
        HasComingSuspensions |= suspension is not null;
        var given = cells.Unavailable();
        DateRange?[] others = [cells.Absence(table.Options.Today), suspension];
        var more = others.OfType<DateRange>().ToList();
        return more.Count > 0 ? new DateRanges([.. given.Ranges, .. more]) : given;
    }

    // Nothing else of such a row is used, so nothing else of it is a fault.
    private void LeaveOut(int number, Step step, RowFacts facts)
    {
        cells.Note("Rows left out of the history, as their cases were not operated on");
        if (!cells.NeedsAnswer)
        {
            cells.Faults.Clear();
        }

        if (step == Step.Cancelled && cells.Id() is { Length: > 0 } id)
        {
            var c = new Case
            {
                Id = id,
                Status = CaseStatus.Cancelled,
                Procedure = cells.Text(Column.Procedure) ?? "",
                SurgeryDate = facts.Date,
            };
            CancelledRows.Add(new CaseRow(number, c, StatesStatus: true));
        }
    }

    private void AddWithMadeUpId(CaseRow read, SheetRow row)
    {
        if (read.Case.Status == CaseStatus.InUnit || read.Case.LeftUnitOn >= table.Options.Today)
        {
            cells.Note("Rows left out until their stays are over, as they have no id to be known by later");
            return;
        }

        Rows.Add(read with { Case = read.Case with { Id = madeUpIds!.Next(read.Case, row) } });
    }
}
