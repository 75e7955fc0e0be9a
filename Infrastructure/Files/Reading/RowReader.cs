using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>Turns rows into cases, and gathers every fault and everything worth a note on the way.</summary>
internal sealed class RowReader(Header header, FileHabits habits, FileKind kind, ReadOptions options)
{
    // A blank stay is taken for a patient still in only this soon after surgery. Later, it is likelier a gap in the
    // data.
    private const int RecentDays = 60;

    private readonly CellReader cells = new(header, habits);

    public List<Fault> Faults => cells.Faults;

    /// <summary>How many rows each note applies to.</summary>
    public OrderedDictionary<string, int> Notes => cells.Notes;

    /// <returns>Null for a row that has a fault, or is left out with a note.</returns>
    public CaseRow? Read(SheetRow next)
    {
        if (next.Cells.Length > header.Width)
        {
            var message =
                $"it has {next.Cells.Length} cells, and the header {header.Width}. "
                + "Put quotes round any cell that holds the delimiter, or give the column a header.";
            Faults.Add(new Fault(next.Number, null, message));
            return null;
        }

        var faultsBefore = Faults.Count;
        cells.MoveTo(next);
        var stated = cells.Status();
        var date = cells.Date(Column.SurgeryDate);
        var (status, stay) = kind == FileKind.History ? Past(stated, date) : Present(stated, date);
        if (kind == FileKind.History && status is not (CaseStatus.Discharged or CaseStatus.InUnit))
        {
            cells.Note("Rows left out of the history, as their cases were not operated on");
            return null;
        }

        var id = cells.Id();
        var version = cells.Version();
        var c = ReadCase(id, status, date, stay);
        ReportFaultsOf(c, next.Number);
        if (Faults.Count > faultsBefore)
        {
            return null;
        }

        var statesStatus = stated is not null || date is not null;
        var proposedDate = status == CaseStatus.Waiting ? date : null;
        return new CaseRow(next.Number, c, statesStatus, proposedDate)
        {
            ExportedVersion = version == 0 ? null : version,
        };
    }

    private Case ReadCase(string id, CaseStatus status, DateOnly? date, int? stay)
    {
        var surgeon = cells.Surgeon();
        return new Case
        {
            Id = id,
            Status = status,
            Procedure = cells.Text(Column.Procedure) ?? "",
            Surgeon = options.Site?.FindSurgeonByIdOrName(surgeon)?.Id ?? surgeon,
            ListedOn = cells.Date(Column.ListedOn),
            Hours = cells.Hours(),
            LongCase = cells.Flag(Column.LongCase),
            SurgeryDate = status is CaseStatus.Waiting or CaseStatus.Cancelled ? null : date,
            Earliest = cells.Date(Column.Earliest),
            DueBy = cells.Date(Column.DueBy),
            Priority = cells.Text(Column.Priority),
            Unavailable = cells.Unavailable(),
            ExpectedStay = cells.Days(Column.ExpectedStay),
            StayDays = stay,
            Emergency = cells.Flag(Column.Emergency) ?? false,
            OriginalDate = cells.Date(Column.OriginalDate),
            Features = cells.Features(),
        };
    }

    private void ReportFaultsOf(Case c, int rowNumber)
    {
        foreach (var fault in FaultsOf(c))
        {
            var message = fault.Message[(fault.Field!.Length + ": ".Length)..];
            if (Enum.TryParse<Column>(fault.Field, ignoreCase: true, out var column))
            {
                var isCountedStay =
                    column == Column.StayDays
                    && header.Places.ContainsKey(Column.LeftUnitOn)
                    && cells.Text(column) is null;
                cells.Report(isCountedStay ? Column.LeftUnitOn : column, message);
            }
            else
            {
                Faults.Add(new Fault(rowNumber, fault.Field, message));
            }
        }
    }

    private IEnumerable<RefusalException> FaultsOf(Case c) =>
        (kind, options.Site) switch
        {
            (FileKind.History, _) => c.FaultsInHistory(options.Today),
            (_, null) => c.FaultsInItself(options.Today),
            (_, { } site) => c.FaultsAt(site, options.Today),
        };

    private (CaseStatus, int? Stay) Present(CaseStatus? stated, DateOnly? date) =>
        stated switch
        {
            CaseStatus.Discharged => (CaseStatus.Discharged, Stay(date)),
            { } status => (status, null),
            null when date is null => (CaseStatus.Waiting, null),
            null => (CaseStatus.Booked, null),
        };

    // A history is stored as it was read, so a stay that is not over is frozen at the days so far.
    private (CaseStatus, int? Stay) Past(CaseStatus? stated, DateOnly? date)
    {
        var stay = Stay(date);
        var soFar = options.Today.DayNumber - date?.DayNumber + 1;
        if (stated is null && stay is null && !cells.HasFaultyCell && soFar is > 0 and <= RecentDays)
        {
            cells.Note("Rows with a recent surgery and no stay, taken as patients still in the unit");
            return (CaseStatus.InUnit, soFar);
        }

        if (stated == CaseStatus.InUnit && stay is null)
        {
            var days = options.Today == ReadOptions.AnyDay ? 1 : soFar ?? 1;
            return (CaseStatus.InUnit, Math.Clamp(days, 1, Limits.StayDays));
        }

        return (stated ?? CaseStatus.Discharged, stay);
    }

    private int? Stay(DateOnly? surgery)
    {
        var days = cells.Days(Column.StayDays);
        var left = cells.Date(Column.LeftUnitOn);
        if (left < surgery)
        {
            cells.Report(
                Column.LeftUnitOn,
                $"{left.Value.Iso()} is before the surgery on {surgery.Value.Iso()}. Correct one of them."
            );
            return null;
        }

        if (days is null && left is not null && surgery is null)
        {
            cells.Report(
                Column.LeftUnitOn,
                "a stay cannot be counted from it without a surgery_date. Give one, or stay_days."
            );
            return null;
        }

        return days ?? (left?.DayNumber - surgery?.DayNumber);
    }
}
