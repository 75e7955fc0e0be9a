using System.Text;
using ClosedXML.Excel;
using Hl7.Fhir.Model;
using Hl7.Fhir.Serialization;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Waitlist;
using SurgSched.Tests.Fixtures;
using Task = System.Threading.Tasks.Task;

namespace SurgSched.Tests.Files;

/// <summary>Each export is read back by its format's library.</summary>
public sealed class ScheduleFilesTests : IAsyncLifetime
{
    private const string Formula = "=HYPERLINK(\"x\";\"é, <b>&\")";

    private TestApp app = null!;

    public async ValueTask InitializeAsync()
    {
        app = await (await TestApp.StartAsync()).LoadAsync(site: Examples.Site with { TimeZone = "Asia/Seoul" });
        await app.Http.CallAsync("POST cases", Examples.Waiting("@007", "bo") with { Procedure = Formula });
        await app.Http.CallAsync("POST cases", Examples.Waiting("+L", "bo") with { LongCase = true });
        await app.PlanAsync();
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    [Theory]
    [InlineData("csv")]
    [InlineData("xlsx")]
    public async Task An_unedited_export_imports_as_no_change(string format)
    {
        var before = (await app.StateAsync()).Version;

        var report = await ImportAsync(await ExportAsync(format));

        Assert.Equal((7, 7, 0, 0), (report.Rows, report.Unchanged, report.Missing.Count, report.Features.Count));
        Assert.Equal(before, (await app.StateAsync()).Version);
    }

    [Fact]
    public async Task Marking_rows_booked_books_them_unless_the_case_has_changed_since()
    {
        var schedule = await app.ScheduleAsync();
        var marked = Encoding.UTF8.GetBytes(
            Encoding
                .UTF8.GetString(await ExportAsync("csv"))
                .Replace(",proposed,", ",Booked,", StringComparison.Ordinal)
        );
        await app.Http.CallAsync($"POST {await app.RouteOfAsync("W2")}/postpone");

        var (first, again) = (await ImportAsync(marked), await ImportAsync(marked));

        Assert.Equal((4, "W2", 0), (first.Changed.Count, first.Conflicts.Single().Case, again.Changed.Count));
        Assert.Equal(
            schedule.Assignments.Where(a => a.Case != "W2").Select(a => (a.Case, a.Date)).Order(),
            (await app.ScheduleAsync()).Bookings.Where(b => b.Case != "B1").Select(b => (b.Case, b.Date)).Order()
        );
    }

    [Fact]
    public async Task No_cell_is_a_formula()
    {
        using var book = new XLWorkbook(new MemoryStream(await ExportAsync("xlsx")));
        using var csv = new CsvHelper.CsvParser(
            new StreamReader(new MemoryStream(await ExportAsync("csv"))),
            System.Globalization.CultureInfo.InvariantCulture
        );

        var row = book.Worksheet(1).RowsUsed().Single(each => each.Cell(1).GetString() == "@007");
        Assert.Equal(
            (Formula, (await app.ScheduleAsync()).Assignments.Single(a => a.Case == "@007").Date),
            (row.Cell(3).GetText(), DateOnly.FromDateTime(row.Cell(5).GetDateTime()))
        );
        Assert.DoesNotContain(book.Worksheet(1).CellsUsed(), cell => cell.HasFormula);
        Assert.All(Enumerable.Range(0, 8).Select(_ => csv.Read() ? csv.Record! : null), cells =>
            Assert.DoesNotContain(cells!, cell => cell is ['=' or '+' or '-' or '@', ..])
        );
    }

    [Fact]
    public async Task A_moved_case_updates_its_event_in_its_surgeons_calendar()
    {
        async Task<List<Ical.Net.CalendarComponents.CalendarEvent>> EventsAsync() =>
            [.. Ical.Net.Calendar.Load(Encoding.UTF8.GetString(await ExportAsync("ics&surgeon=bo")))!.Events];

        var before = (await EventsAsync()).Single(e => e.Summary == $"Proposed: {Formula} (@007)");
        await app.Http.CallAsync($"POST {await app.RouteOfAsync("@007")}/book", new BookRequest(Examples.Day(43)));
        var events = await EventsAsync();

        var after = events.Single(e => e.Uid == before.Uid);
        Assert.Equal(
            (3, "TENTATIVE", "CONFIRMED", Examples.Day(43), true),
            (events.Count, before.Status, after.Status, after.Start!.Date, after.Sequence > before.Sequence)
        );
    }

    [Fact]
    public async Task The_bundle_is_valid_FHIR_with_proposed_and_booked_appointments()
    {
        var bundle = new FhirJsonDeserializer().Deserialize<Bundle>(Encoding.UTF8.GetString(await ExportAsync("fhir")));

        var appointments = bundle
            .Entry.Select(entry => (Appointment)entry.Resource!)
            .ToLookup(appointment => appointment.Status);
        Assert.Equal(5, appointments[Appointment.AppointmentStatus.Proposed].Count());
        var booked = Assert.Single(appointments[Appointment.AppointmentStatus.Booked]);
        Assert.Equal(
            ("B1", "2026-03-09 00:00 +09:00", 360),
            (booked.Identifier[0].Value, $"{booked.Start:yyyy-MM-dd HH:mm zzz}", booked.MinutesDuration)
        );
    }

    private Task<byte[]> ExportAsync(string format) => app.Http.GetByteArrayAsync($"schedule?format={format}");

    private async Task<ImportReport> ImportAsync(byte[] file) =>
        (await app.Http.CallAsync("POST imports?kind=waitlist", file)).As<ImportReport>();
}
