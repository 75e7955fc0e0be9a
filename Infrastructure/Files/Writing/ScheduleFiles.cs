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

/// <summary>One waiting or booked case, as every export has it.</summary>
internal sealed record ScheduleLine(
    string Case,
    string Key,
    int Version,
    string Surgeon,
    string Procedure,
    string Status,
    DateOnly? Date,
    DateOnly? BookBy,
    double Hours,
    string? Reason
)
{
    public bool IsBooked => Status == "booked";

    public static IEnumerable<ScheduleLine> Of(ScheduleView schedule) =>
        schedule
            .Assignments.Select(p => new ScheduleLine(
                p.Case,
                p.Key,
                p.Version,
                p.Surgeon,
                p.Procedure,
                "proposed",
                p.Date,
                p.BookBy,
                p.Hours,
                p.Reason
            ))
            .Concat(
                schedule.Bookings.Select(b => new ScheduleLine(
                    b.Case,
                    b.Key,
                    b.Version,
                    b.Surgeon,
                    b.Procedure,
                    "booked",
                    b.Date,
                    null,
                    b.Hours,
                    null
                ))
            )
            .Concat(
                schedule.Unscheduled.Select(u => new ScheduleLine(
                    u.Case,
                    u.Key,
                    u.Version,
                    u.Surgeon!,
                    u.Procedure,
                    "waiting",
                    null,
                    null,
                    0,
                    u.Reason
                ))
            )
            .OrderBy(line => line.Date)
            .ThenBy(line => line.Surgeon, StringComparer.Ordinal);
}

/// <summary>A schedule for a hospital's own tools. The tables carry each case's status and version, so that they can be marked up and imported again.</summary>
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
            // Without the mark, Excel reads UTF-8 as a legacy code page.
            ScheduleFormat.Csv => new(
                "schedule.csv",
                "text/csv; charset=utf-8",
                [
                    .. lines.Any(line => !Ascii.IsValid(line.Case + line.Surgeon + line.Procedure))
                        ? Encoding.UTF8.GetPreamble()
                        : [],
                    .. Encoding.UTF8.GetBytes(Csv(lines)),
                ]
            ),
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

    private static string Csv(List<ScheduleLine> lines) =>
        CsvText.Write([
            Columns.Select(column => column.Name),
            .. lines.Select(line =>
                Columns.Select(column => column.Cell(line) is DateOnly date ? date.Iso() : $"{column.Cell(line)}")
            ),
        ]);

    // Text is written as text, so no cell is a formula whatever it starts with.
    private static byte[] Workbook(List<ScheduleLine> lines)
    {
        using var table = new System.Data.DataTable();
        Array.ForEach(Columns, column => table.Columns.Add(column.Name, typeof(object)));
        lines.ForEach(line =>
            table.Rows.Add([
                .. Columns.Select(column =>
                    column.Cell(line) is DateOnly date ? date.ToDateTime(TimeOnly.MinValue) : column.Cell(line)
                ),
            ])
        );
        using var bytes = new MemoryStream();
        bytes.SaveAs(
            table,
            sheetName: "Schedule",
            configuration: new OpenXmlConfiguration
            {
                DynamicColumns =
                [
                    .. Columns.Select(column => new DynamicExcelColumn(column.Name)
                    {
                        Width = column.Width,
                        Format = column.Name is "surgery_date" or "book_by" ? "yyyy-mm-dd" : null,
                    }),
                ],
            }
        );
        return bytes.ToArray();
    }
}
