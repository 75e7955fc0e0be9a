using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Waitlist;
using SurgSched.Tests.Fixtures;
using static SurgSched.Tests.Fixtures.Examples;

namespace SurgSched.Tests.Files;

public sealed class ImportTests : IAsyncLifetime
{
    private TestApp app = null!;

    public async ValueTask InitializeAsync() => app = await (await TestApp.StartAsync()).LoadAsync(history: History);

    public ValueTask DisposeAsync() => app.DisposeAsync();

    [Fact]
    public async Task Importing_twice_and_a_dry_run_change_nothing()
    {
        var before = (await app.StateAsync()).Version;

        var again = await ImportAsync(Examples.Waitlist);
        var history = (await app.Http.CallAsync("POST imports?kind=history", History)).As<ImportReport>();
        var dry = await ImportAsync(
            "case,surgeon,procedure,hours\nW1,ada,Valve,2\nN1,bo,Valve,3",
            "&dryRun=true&cancelMissing=true"
        );

        Assert.Equal((6, 60, 4, 6), (again.Unchanged, history.Unchanged, history.MedianStay, history.LongestStay));
        Assert.Equal(
            (false, "N1", "W1", "B1 W2 W3 W4"),
            (dry.Applied, dry.Added.Single(), dry.Changed.Single(), string.Join(' ', dry.Cancelled))
        );
        Assert.Equal(before, (await app.StateAsync()).Version);
    }

    [Fact]
    public async Task The_same_rows_again_undo_nothing_that_a_person_recorded()
    {
        await app.Http.CallAsync($"POST {await app.RouteOfAsync("W1")}/book", new BookRequest(Day(14)));
        await app.Http.CallAsync($"POST {await app.RouteOfAsync("B1")}/postpone");
        await app.Http.CallAsync($"POST {await app.RouteOfAsync("W3")}/admit");
        await app.Http.CallAsync($"POST {await app.RouteOfAsync("U1")}/discharge");

        var report = await ImportAsync(
            Examples.Waitlist.Replace("W2,ada,Valve", "W2,ada,Arch", StringComparison.Ordinal)
        );

        Assert.Equal(["W1", "W3", "B1", "U1"], report.ChangedHere);
        Assert.Equal(["W2"], report.Changed);
        Assert.Equal((Day(14), "Arch"), ((await CaseAsync("W1")).SurgeryDate, (await CaseAsync("W2")).Procedure));
    }

    [Fact]
    public async Task A_file_may_revise_its_own_booking_is_told_of_an_overfull_day_and_speaks_only_for_its_columns()
    {
        var report = await ImportAsync(
            "case,surgeon,procedure,surgery_date\nB1,ada,Valve,2026-03-11\nW1,ada,Valve,2026-03-09\nW2,ada,Valve,2026-03-11"
        );

        Assert.Equal(["B1", "W1", "W2"], report.Changed);
        Assert.Equal(["B1", "W2"], report.Breaches.Select(breach => breach.Case).Order());
        Assert.Equal(
            (Day(9), 6, new DateOnly(2026, 1, 12)),
            await CaseAsync("B1") is var c ? (c.SurgeryDate, c.Hours, c.ListedOn) : default
        );
    }

    [Fact]
    public async Task Missing_cases_are_listed_and_cancelled_only_on_request()
    {
        var without = string.Join(
            '\n',
            Examples.Waitlist.Split('\n').Where(line => line is not ['W', '4', ..] and not ['U', ..])
        );

        Assert.Equal(
            ("W4", CaseStatus.Waiting),
            ((await ImportAsync(without)).Missing.Single(), (await CaseAsync("W4")).Status)
        );
        Assert.Equal(
            ("W4", CaseStatus.Cancelled),
            ((await ImportAsync(without, "&cancelMissing")).Cancelled.Single(), (await CaseAsync("W4")).Status)
        );
    }

    [Fact]
    public async Task An_id_that_a_spreadsheet_stripped_of_its_zeros_is_not_taken_for_a_new_case()
    {
        await ImportAsync("case,surgeon,procedure\n007,ada,Valve");

        Assert.Contains(
            "leading zeros",
            (await app.Http.CallAsync("POST imports?kind=waitlist", "case,surgeon,procedure\n7,ada,Valve"))["detail"],
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_case_of_the_imported_history_can_be_erased_from_storage()
    {
        await app.Http.CallAsync($"DELETE {await app.RouteOfAsync("H7")}");

        var name = Assert.Single(await app.Get<IArchive>().ListAsync("heart/history/")).Name;
        Assert.Equal(
            Enumerable.Range(0, 60).Except([7]).Select(number => $"H{number}"),
            (await app.Get<IArchive>().FindAsync<ImportedHistory>(name))!.Cases.Select(c => c.Id)
        );
    }

    [Fact]
    public async Task A_case_that_comes_back_is_waiting_again_and_a_cleared_date_frees_its_booking()
    {
        await ImportAsync("case,surgeon,procedure\nB1,ada,Valve\nW2,ada,Valve", "&cancelMissing");
        await app.Http.CallAsync($"POST {await app.RouteOfAsync("W2")}/cancel");

        var report = await ImportAsync(
            "case,surgeon,procedure,surgery_date\nW1,ada,Valve,\nW2,ada,Valve,\nB1,ada,Valve,"
        );

        Assert.Equal(
            (CaseStatus.Waiting, CaseStatus.Waiting, "W2"),
            ((await CaseAsync("W1")).Status, (await CaseAsync("B1")).Status, report.ChangedHere.Single())
        );
    }

    [Fact]
    public async Task A_stale_file_does_not_undo_a_release_and_an_unbooked_date_is_noted()
    {
        await app.RunAsync(new RunRequest { Release = ["B1"] });

        Assert.Equal(["B1"], (await ImportAsync(Examples.Waitlist)).ChangedHere);
        Assert.Equal(CaseStatus.Waiting, (await CaseAsync("B1")).Status);
        var notes = (
            await ImportAsync("case,surgeon,procedure,status,surgery_date\nW1,ada,Valve,proposed,2026-06-01")
        ).Notes;
        Assert.Equal(3, notes.Count);
        Assert.Contains(notes, note => note.Contains("in row 2. To book", StringComparison.Ordinal));
        Assert.Contains(notes, note => note.Contains("no listing date", StringComparison.Ordinal));
        Assert.Contains(notes, note => note.Contains("this one lacks: listed_on, hours.", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("W1,ada,Valve,booked,2025-03-11,", "", "before the case was listed")]
    [InlineData("W1,ada,Valve,discharged,2026-06-11,5", "", "leave in the future")]
    [InlineData("", "&cancelMissing", "would cancel them all")]
    public async Task A_file_that_would_quietly_take_a_patient_off_the_list_is_refused(
        string row,
        string query,
        string says
    ) =>
        Assert.Contains(
            says,
            (
                await app.Http.CallAsync(
                    "POST imports?kind=waitlist" + query,
                    "case,surgeon,procedure,status,surgery_date,stay_days\n" + row
                )
            )["detail"],
            StringComparison.Ordinal
        );

    private async Task<Case> CaseAsync(string id) =>
        (await app.Http.CallAsync($"GET {await app.RouteOfAsync(id)}")).As<Case>();

    private async Task<ImportReport> ImportAsync(string csv, string query = "") =>
        (await app.Http.CallAsync("POST imports?kind=waitlist" + query, csv)).As<ImportReport>();
}
