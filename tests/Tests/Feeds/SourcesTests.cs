using System.IO.Compression;
using SurgSched.Domain;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Live;
using SurgSched.Domain.Runs;
using SurgSched.Domain.Waitlist;
using SurgSched.Infrastructure.Hl7;
using SurgSched.Infrastructure.Storage;
using SurgSched.Tests.Fixtures;
using SurgSched.Tests.Imports;
using static SurgSched.Tests.Feeds.Engine;

namespace SurgSched.Tests.Feeds;

/// <summary>The feed beside people and nightly files, and what it leaves in storage.</summary>
public sealed class SourcesTests
{
    private const string Header = "case,surgeon,procedure,listed_on,status,surgery_date,MRN\n";
    private const string Waiting = Header + "A,ada,Valve,2026-01-05,waiting,,7654321";

    private readonly InventedMessages system = new();

    [Fact]
    public async Task A_file_that_lags_the_feed_undoes_nothing_and_has_the_word_on_procedure_and_listing()
    {
        await using var app = await StartAsync(day: 2);
        var booked = Header + "A,ada,Valve repair,2026-01-05,booked,2026-03-04,7";
        await app.PostAsync(system.Appointment("S12", Operation("A", 2), "7", At(0)));
        await app.SendAsync(Header + "B,bo,Valve,2026-01-05,waiting,,8", "&cancelMissing");
        await app.SendAsync(Header + "A,ada,Valve repair,2026-01-05,waiting,,7", "&partial");
        await app.PostAsync(system.Movement("A02", "7", At(2), Unit, "OR"));

        await app.SendAsync(booked, "&partial");

        var c = await app.CaseAsync("A");
        Assert.Equal(
            (CaseStatus.InUnit, "Valve repair", new DateOnly(2026, 1, 5)),
            (c.Status, c.Procedure, c.ListedOn)
        );
        Assert.Empty(await app.ConflictsAsync());
    }

    [Fact]
    public async Task A_persons_booking_stands_against_another_date_until_someone_settles_it()
    {
        await using var app = await StartAsync(waitlist: Waiting);
        await app.StepAsync("A", "book", new BookRequest(Examples.Day(9)));

        await app.PostAsync(system.Appointment("S12", Operation("A", 14), "7", At(0)));

        var conflict = Assert.Single(await app.ConflictsAsync());
        Assert.Equal("A booked 9", await app.SummaryAsync());
        Assert.StartsWith("The feed gives", conflict.Reason, StringComparison.Ordinal);
        await app.SettleAsync(conflict, Side.File);
        Assert.Equal("A booked 14", await app.SummaryAsync());
    }

    [Theory]
    [InlineData("waiting,", "S17", "A waiting")]
    [InlineData("booked,2026-03-11", "S15", "A waiting")]
    [InlineData("booked,2026-03-16", "S15", "A booked 14")]
    [InlineData("cancelled,", "S15", "A cancelled")]
    public async Task A_cancelled_appointment_takes_away_only_its_own_date(string inFile, string trigger, string ending)
    {
        await using var app = await StartAsync(waitlist: Waiting.Replace("waiting,", inFile));

        await app.PostAsync(system.Appointment(trigger, Operation("A", 9), "7", At(0)));

        Assert.Equal(ending, await app.SummaryAsync());
        Assert.Equal(new DateOnly(2026, 1, 5), (await app.CaseAsync("A")).ListedOn);
    }

    [Fact]
    public async Task A_waitlists_patient_numbers_match_an_arrival_that_came_before_them()
    {
        var booked = Waiting.Replace("waiting,", "booked,2026-03-02");
        await using var app = await StartAsync(waitlist: booked);
        await app.PostAsync(system.Movement("A02", "007654321", At(0), Unit, "OR"));
        Assert.Equal("A booked 0; emergency inunit 0", await app.SummaryAsync());

        await app.SendAsync(booked, "&map=patient=MRN");

        Assert.Equal("A inunit 0", await app.SummaryAsync());
        Assert.Empty(await app.Get<StorageAccount>().HoldersOfAsync("7654321"));
    }

    [Fact]
    public async Task A_history_that_has_the_feeds_emergency_does_not_count_it_twice()
    {
        await using var app = await StartAsync(day: 5);
        await app.PostAsync(system.Movement("A01", "7", At(1), Unit), system.Movement("A03", "7", At(3), Unit));

        await app.SendHistoryAsync("case,procedure,surgery_date,stay_days,emergency\nH1,Sepsis,2026-03-03,2,yes");

        Assert.Single(await app.Get<Histories>().AllCasesAsync(await app.StateAsync()));
    }

    [Fact]
    public async Task No_name_or_number_is_stored_and_the_hash_is_restored_and_erased_with_its_case()
    {
        await using var source = await StartAsync(day: 2);
        await using var app = await TestApp.StartAsync();
        app.NextDay(2);
        await source.PostAsync(
            system.Appointment("S12", Operation("A", 2), "7654321", At(0)),
            system.Merge("7654321", "1122334", At(1)),
            system.Movement("A01", "7654321", At(900), Unit, sentAt: At(1))
        );
        using var export = new MemoryStream();
        await source.Get<SiteMover>().ExportAsync(TestApp.SiteId, export);
        await app.Get<SiteMover>().RestoreAsync(new ZipArchive(export));
        var storage = app.Get<StorageAccount>();

        await app.PostAsync(system.Movement("A02", "1122334", At(2), Unit, "OR", visit: "V998877"));

        Assert.Equal("A inunit 2", await app.SummaryAsync());
        foreach (var detail in new[] { "7654321", "1122334", "V998877", "Invented" })
        {
            Assert.Empty(await storage.HoldersOfAsync(detail));
        }

        var hashes = FeedWord.Of((await app.RecordAsync())[0]).Patient;
        Assert.Equal(2, hashes.Count);
        await app.Http.CallAsync($"DELETE {await app.RouteOfAsync("A")}");
        Assert.Empty(await storage.HoldersOfAsync(hashes[0]));
        Assert.Empty(await storage.HoldersOfAsync(hashes[1]));
    }

    [Fact]
    public async Task An_erased_stay_does_not_come_back_with_the_patients_next_message()
    {
        await using var app = await StartAsync(day: 7);
        await app.PostAsync(
            system.Movement("A01", "7", At(1), Unit),
            system.Movement("A03", "7", At(2), Unit),
            system.Movement("A01", "7", At(4), Unit)
        );

        await app.Http.CallAsync($"DELETE cases/{(await app.RecordAsync()).Single(c => !c.IsOpen).Key}");
        await app.PostAsync(system.Movement("A03", "7", At(6), Unit));

        Assert.Equal("emergency discharged 4+2", await app.SummaryAsync());
    }

    [Fact]
    public async Task The_hashes_of_someone_who_never_had_a_case_expire()
    {
        await using var app = await StartAsync();
        var store = app.Get<ISiteStore>();
        await app.PostAsync(system.Merge("1", "2", At(0)));
        await app.Get<Retention>().SweepAsync(TestApp.SiteId);
        Assert.Equal(2, (await store.ListStrayPatientsAsync(TestApp.SiteId)).Count);

        app.NextDay(31);
        await app.Get<Retention>().SweepAsync(TestApp.SiteId);

        Assert.Empty(await store.ListStrayPatientsAsync(TestApp.SiteId));
    }
}
