using System.Text.RegularExpressions;
using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>The one reader of waitlists and histories: bytes → sheet → header → rows. It finds every fault, and throws only for a file past a limit or a bad option.</summary>
internal static partial class CaseFileReader
{
    public static CaseFile Read(byte[] bytes, ReadOptions options)
    {
        var mapped = options.Mapped();
        var empty = new CaseFile(
            options.Kind ?? FileKind.Waitlist,
            new Dictionary<Column, string>(),
            [],
            [],
            [],
            [],
            []
        );
        try
        {
            var sheet = Sheets.Read(bytes, options, cells => Header.Score(cells, mapped));
            return sheet.Rows.Count == 0
                ? empty with
                {
                    Faults =
                    [
                        .. sheet.Faults.DefaultIfEmpty(
                            new Fault(
                                null,
                                null,
                                "The file is empty. It needs at least a header row, such as case,procedure,surgeon."
                            )
                        ),
                    ],
                }
                : Read(
                    sheet,
                    sheet.Rows.Take(Sheet.MostTitleRows).MaxBy(row => Header.Score(row.Cells, mapped))!,
                    mapped,
                    options
                );
        }
        catch (RefusalException refusal) when (refusal.Kind == Refusal.Invalid)
        {
            return empty with { Faults = [new Fault(null, null, refusal.Message)] };
        }
    }

    private static CaseFile Read(Sheet sheet, SheetRow top, Dictionary<Column, string> mapped, ReadOptions options)
    {
        var header = new Header(top, mapped, options.Site?.Forecast ?? new ForecastSettings());
        var rows = sheet.Rows.FindAll(row => row.Number > top.Number && !header.IsRepeatedIn(row));
        while (rows is [.., var last] && IsFooter(last, header))
        {
            sheet.Notes.Add($"Row {last.Number} was taken for a footer.");
            rows.RemoveAt(rows.Count - 1);
        }

        var kind = rows.Count > Limits.Rows ? throw Sheet.TooManyRows() : options.Kind ?? KindOf(header, rows);
        var file = new CaseFile(
            kind,
            header.Places.Keys.ToDictionary(column => column, column => header[column]),
            [.. header.Features.Keys],
            header.Dropped,
            [],
            [.. sheet.Faults, .. header.Faults],
            [.. sheet.Notes, .. header.Notes]
        );
        if (Missing(header, kind, options, top).Concat(header.Faults).Any())
        {
            return file with { Faults = [.. file.Faults, .. Missing(header, kind, options, top)] };
        }

        var habits = new FileHabits(header, rows, options);
        var reader = new RowReader(header, habits, kind, options);
        var duplicates = Duplicates(header, rows);
        var cases = rows.Select(reader.Read).OfType<CaseRow>().ToList();
        return file with
        {
            // With day and month unsettled, no row can be vouched for.
            Rows = habits.Fault is null ? cases : [],
            Faults =
            [
                .. file
                    .Faults.Concat(duplicates)
                    .Concat(habits.Fault is { } unsettled ? [unsettled] : reader.Faults)
                    .OrderBy(fault => fault.Row),
            ],
            Notes =
            [
                .. file.Notes.Append(habits.Note).OfType<string>(),
                .. reader.Notes.Select(note => $"{note.Key}: {note.Value}."),
            ],
        };
    }

    private static bool IsFooter(SheetRow row, Header header) =>
        ValueText.IsBlank(header.Places.TryGetValue(Column.Procedure, out var place) && place > 0 ? row[place] : "")
        && Footer().IsMatch(row.Cells.First(cell => cell != ""));

    private static FileKind KindOf(Header header, List<SheetRow> rows) =>
        new[] { Column.StayDays, Column.LeftUnitOn }.Any(header.Places.ContainsKey)
        && rows.Count > 0
        && !(
            header.Places.TryGetValue(Column.Status, out var place)
            && rows.Any(row => ValueText.Status(row[place]) is CaseStatus.Waiting or CaseStatus.Booked)
        )
            ? FileKind.History
            : FileKind.Waitlist;

    private static IEnumerable<Fault> Missing(Header header, FileKind kind, ReadOptions options, SheetRow top)
    {
        Column[] required =
            kind == FileKind.History
                ?
                [
                    Column.Case,
                    Column.Procedure,
                    header.Places.ContainsKey(Column.LeftUnitOn) ? Column.LeftUnitOn : Column.StayDays,
                ]
                : [Column.Case, Column.Procedure, .. options.NeedsSurgeon ? [Column.Surgeon] : Array.Empty<Column>()];
        return required
            .Except(header.Places.Keys)
            .Select(Columns.NameOf)
            .Select(name => new Fault(
                top.Number,
                name,
                $"the file has no such column. Add it, or name the file's own with --map {name}=HEADER (map= over HTTP)."
                    + (
                        name == "stay_days"
                            ? " It counts days in the unit; left_unit_on will do too. A plain discharge date or LOS is not used, since it usually means the hospital."
                            : ""
                    )
            ));
    }

    private static List<Fault> Duplicates(Header header, List<SheetRow> rows)
    {
        var (first, place) = (new Dictionary<string, int>(), header.Places[Column.Case]);
        return
        [
            .. rows.Where(row => !ValueText.IsBlank(row[place]) && !first.TryAdd(row[place], row.Number))
                .Select(row => new Fault(
                    row.Number,
                    header[Column.Case],
                    $"\"{row[place]}\" is a duplicate of row {first[row[place]]}. Keep one row, or give each operation its own id."
                )),
        ];
    }

    [GeneratedRegex(
        @"\A[\s(*#-]*((grand\s+)?totals?|sum|count|end of|generated|printed|exported|report|page|source|notes?|[0-9,.]+\s+(rows?|records?|cases?|patients?))\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Footer();
}
