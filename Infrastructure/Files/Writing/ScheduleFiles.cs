using System.Text;
using MiniExcelLibs;
using MiniExcelLibs.Attributes;
using MiniExcelLibs.OpenXml;
using SurgSched.Domain;
using SurgSched.Domain.Live;

namespace SurgSched.Infrastructure.Files.Writing;

internal enum ScheduleFormat
{
    Json,
    Csv,
    Xlsx,
    Ics,
    Fhir,
}

internal sealed record ScheduleFile(string Name, string MediaType, byte[] Bytes);

/// <summary>
/// A schedule for a hospital's own tools. The tables carry each case's status and version, so that they can be marked
/// up and imported again.
/// </summary>
internal static class ScheduleFiles
{
    private static readonly (string Name, double Width, Func<ScheduleLine, object?> Cell)[] Columns =
    [
        ("case", 16, line => line.Case),
        ("surgeon", 22, line => line.Surgeon),
        ("procedure", 40, line => line.Procedure),
        ("status", 12, line => line.Status),
        ("surgery_date", 16, line => line.Date),
        ("book_by", 14, line => line.BookBy),
        ("version", 10, line => line.Version),
        ("reason", 110, line => line.Reason),
    ];

    public static ScheduleFile Write(ScheduleView schedule, ScheduleFormat format, LivePlan live, DateTimeOffset now)
    {
        var lines = ScheduleLine.Of(schedule).ToList();
        return format switch
        {
            ScheduleFormat.Csv => new("schedule.csv", "text/csv; charset=utf-8", Csv(lines)),
            ScheduleFormat.Xlsx => new(
                "schedule.xlsx",
                "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
                Workbook(lines)
            ),
            ScheduleFormat.Ics => new(
                "schedule.ics",
                "text/calendar; charset=utf-8",
                Encoding.UTF8.GetBytes(ScheduleCalendar.Write(lines, live.State, now))
            ),
            ScheduleFormat.Fhir => new(
                "schedule.fhir.json",
                "application/fhir+json",
                Json.ToBytes(ScheduleBundle.Of(lines, live.State.Site, now))
            ),
            _ => new("schedule.json", "application/json", Encoding.UTF8.GetBytes(Json.ToText(schedule) + "\n")),
        };
    }

    private static byte[] Csv(List<ScheduleLine> lines)
    {
        var header = Columns.Select(column => column.Name);
        var rows = lines.Select(line => Columns.Select(column => CsvCell(column.Cell(line))));
        var bytes = Encoding.UTF8.GetBytes(CsvText.Write([header, .. rows]));

        // Without the mark, Excel reads UTF-8 as a legacy code page.
        var needsMark = lines.Any(line => !Ascii.IsValid(line.Case + line.Surgeon + line.Procedure));
        return needsMark ? [.. Encoding.UTF8.GetPreamble(), .. bytes] : bytes;
    }

    private static string CsvCell(object? value) => value is DateOnly date ? date.Iso() : $"{value}";

    // Text is written as text, so no cell is a formula whatever it starts with.
    private static byte[] Workbook(List<ScheduleLine> lines)
    {
        using var table = new System.Data.DataTable();
        foreach (var column in Columns)
        {
            table.Columns.Add(column.Name, typeof(object));
        }

        foreach (var line in lines)
        {
            table.Rows.Add([.. Columns.Select(column => WorkbookCell(column.Cell(line)))]);
        }

        var styles = Columns.Select(column => new DynamicExcelColumn(column.Name)
        {
            Width = column.Width,
            Format = column.Name is "surgery_date" or "book_by" ? "yyyy-mm-dd" : null,
        });
        var configuration = new OpenXmlConfiguration { DynamicColumns = [.. styles] };
        using var bytes = new MemoryStream();
        bytes.SaveAs(table, sheetName: "Schedule", configuration: configuration);
        return bytes.ToArray();
    }

    private static object? WorkbookCell(object? value) =>
        value is DateOnly date ? date.ToDateTime(TimeOnly.MinValue) : value;
}
