using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>Finds what is wrong with a row whose cells could each be read, and names it by the file's header.</summary>
internal sealed class RowChecks(Table table, CellReader cells)
{
    // Stands for a column that the file need not have.
    private const string NotGiven = "not given";

    private readonly Header header = table.Header;
    private readonly DateOnly today = table.Options.Today;

    public bool FitsHeader(SheetRow row)
    {
        if (row.Cells.Length <= header.Width)
        {
            return true;
        }

        var message =
            $"it has {row.Cells.Length} cells, and the header {header.Width}. "
            + "Put quotes round any cell that holds the delimiter, or give the column a header.";
        cells.Faults.Add(new Fault(row.Number, null, message));
        return false;
    }

    public void Check(Case c, int rowNumber)
    {
        if (table.Kind == FileKind.History)
        {
            CheckPast(c);
        }

        if (EndsInTheFuture(c))
        {
            var column = c.InUnitFrom > today ? StartColumn(c) : StayColumn();
            cells.Report(column, "the patient would leave in the future. Correct the date, the stay or the status.");
            return;
        }

        var whole = c with
        {
            Id = header.Has(Column.Case) ? c.Id : NotGiven,
            Procedure = header.Has(Column.Procedure) ? c.Procedure : NotGiven,
        };
        foreach (var fault in FaultsOf(whole))
        {
            Report(fault, rowNumber);
        }
    }

    public bool HasImpossibleStay(Case c) => c.StayDays is < 0 or > Limits.RecordedStayDays || EndsInTheFuture(c);

    private bool EndsInTheFuture(Case c) =>
        c.Status == CaseStatus.Discharged && c.InUnitFrom?.DayNumber + (c.StayDays ?? 0) > today.DayNumber;

    private void ReportBlankStay()
    {
        if (header.Has(Column.StayDays))
        {
            var cure = Cures.Value(Column.StayDays, "", "0");
            cells.ReportWord(Column.StayDays, $"it is blank. If a blank means no bed, pass {cure}.");
        }
        else
        {
            cells.Report(Column.LeftUnitOn, "it is blank. Give the day.");
        }
    }

    private void CheckPast(Case c)
    {
        var hasStays = header.Has(Column.StayDays) || header.Has(Column.LeftUnitOn);
        if (hasStays && c.StayDays is null && cells.Faults.Count == 0)
        {
            ReportBlankStay();
        }

        if (c.Status == CaseStatus.InUnit && c.InUnitFrom > today)
        {
            cells.Report(StartColumn(c), "it is in the future, yet the patient is in the unit. Correct the date.");
        }

        if (!header.Has(Column.Case) && c.SurgeryDate is null)
        {
            cells.Report(StartColumn(c), "it is blank, and a row with no case id is known by its date. Give one.");
        }
    }

    private Column StartColumn(Case c) =>
        c.EnteredUnitOn is null && header.Has(Column.SurgeryDate) ? Column.SurgeryDate : Column.EnteredUnitOn;

    private Column StayColumn() => cells.Text(Column.LeftUnitOn) is null ? Column.StayDays : Column.LeftUnitOn;

    private IEnumerable<RefusalException> FaultsOf(Case c) =>
        (table.Kind, table.Options.Site) switch
        {
            (FileKind.History, _) => c.FaultsInHistory(today),
            (_, null) => c.FaultsInItself(today),
            (_, { } site) => c.FaultsAt(site, today),
        };

    private void Report(RefusalException fault, int rowNumber)
    {
        var message = fault.Message[(fault.Field!.Length + ": ".Length)..];
        if (Enum.TryParse<Column>(fault.Field, ignoreCase: true, out var column))
        {
            cells.Report(column == Column.StayDays ? StayColumn() : column, message);
        }
        else
        {
            cells.Faults.Add(new Fault(rowNumber, fault.Field, message));
        }
    }
}
