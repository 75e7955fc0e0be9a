using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>
/// The one reader of waitlists and histories: bytes → sheet → header → rows. It finds every fault, and throws
/// only for a file past a limit or a bad option.
/// </summary>
internal static class CaseFileReader
{
    public static CaseFile Read(byte[] bytes, ReadOptions options)
    {
        var mapped = options.Mapped();
        int Score(IEnumerable<string> cells) => Header.Score(cells, mapped);

        try
        {
            var sheet = Sheets.Read(bytes, options, Score);
            if (sheet.Rows.Count == 0)
            {
                const string Empty =
                    "The file is empty. It needs at least a header row, such as case,procedure,surgeon.";
                return Unread(options, sheet.Faults.DefaultIfEmpty(new Fault(null, null, Empty)));
            }

            var top = Layout.HeaderOf(sheet, Score, row => new Header(row, mapped, new ForecastSettings()));
            return Read(sheet, top, mapped, options);
        }
        catch (RefusalException refusal) when (refusal.Kind == Refusal.Invalid)
        {
            return Unread(options, [new Fault(null, null, refusal.Message)]);
        }
    }

    private static CaseFile Unread(ReadOptions options, IEnumerable<Fault> faults) =>
        new(options.Kind ?? FileKind.Waitlist, new Dictionary<Column, string>(), [], [], [], [.. faults], []);

    private static CaseFile Read(Sheet sheet, SheetRow top, Dictionary<Column, string> mapped, ReadOptions options)
    {
        var header = new Header(top, mapped, options.Site?.Forecast ?? new ForecastSettings());
        var rows = Layout.RowsUnder(top, sheet, header);
        var kind = options.Kind ?? KindOf(header, rows);
        var missing = Required(header, kind, options).Except(header.Places.Keys).ToList();
        var file = new CaseFile(
            kind,
            header.Places.Keys.ToDictionary(column => column, column => header[column]),
            [.. header.Features.Keys],
            header.Dropped,
            Rows: [],
            Faults: [.. sheet.Faults, .. header.Faults, .. missing.Select(column => Missing(column, top))],
            Notes: [.. sheet.Notes, .. header.Notes]
        );
        var isHeaderSound = missing.Count == 0 && header.Faults.Count == 0;
        return isHeaderSound ? WithRows(file, header, rows, options) : file;
    }

    private static CaseFile WithRows(CaseFile file, Header header, List<SheetRow> rows, ReadOptions options)
    {
        var habits = new FileHabits(header, rows, options);
        var reader = new RowReader(header, habits, file.Kind, options);
        var duplicates = Duplicates(header, rows);
        var cases = rows.Select(reader.Read).OfType<CaseRow>().ToList();
        var rowFaults = habits.Fault is { } unsettled ? [unsettled] : reader.Faults;
        var rowNotes = reader.Notes.Select(note => $"{note.Key}: {note.Value}.");
        return file with
        {
            // With day and month unsettled, no row can be vouched for.
            Rows = habits.Fault is null ? cases : [],
            Faults = [.. file.Faults.Concat(duplicates).Concat(rowFaults).OrderBy(fault => fault.Row)],
            Notes = [.. file.Notes.Append(habits.Note).OfType<string>(), .. rowNotes],
        };
    }

    private static FileKind KindOf(Header header, List<SheetRow> rows)
    {
        var hasStays = header.Places.ContainsKey(Column.StayDays) || header.Places.ContainsKey(Column.LeftUnitOn);
        if (!hasStays || rows.Count == 0)
        {
            return FileKind.Waitlist;
        }

        var hasCasesToCome =
            header.Places.TryGetValue(Column.Status, out var place)
            && rows.Any(row => ValueText.Status(row[place]) is CaseStatus.Waiting or CaseStatus.Booked);
        return hasCasesToCome ? FileKind.Waitlist : FileKind.History;
    }

    private static Column[] Required(Header header, FileKind kind, ReadOptions options)
    {
        var stay = header.Places.ContainsKey(Column.LeftUnitOn) ? Column.LeftUnitOn : Column.StayDays;
        return kind switch
        {
            FileKind.History => [Column.Case, Column.Procedure, stay],
            _ when options.NeedsSurgeon => [Column.Case, Column.Procedure, Column.Surgeon],
            _ => [Column.Case, Column.Procedure],
        };
    }

    private static Fault Missing(Column column, SheetRow top)
    {
        var name = Columns.NameOf(column);
        var message =
            $"the file has no such column. Add it, or name the file's own with --map {name}=HEADER (map= over HTTP).";
        if (column == Column.StayDays)
        {
            message +=
                " It counts days in the unit; left_unit_on will do too. "
                + "A plain discharge date or LOS is not used, since it usually means the hospital.";
        }

        return new Fault(top.Number, name, message);
    }

    private static List<Fault> Duplicates(Header header, List<SheetRow> rows)
    {
        var place = header.Places[Column.Case];
        Dictionary<string, int> firstRows = [];
        List<Fault> faults = [];
        foreach (var row in rows)
        {
            var id = row[place];
            if (ValueText.IsBlank(id))
            {
                continue;
            }

            var isFirst = firstRows.TryAdd(id, row.Number);
            if (!isFirst)
            {
                var message =
                    $"\"{id}\" is a duplicate of row {firstRows[id]}. Keep one row, or give each operation its own id.";
                faults.Add(new Fault(row.Number, header[Column.Case], message));
            }
        }

        return faults;
    }
}
