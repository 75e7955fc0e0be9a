using SurgSched.Domain;
using SurgSched.Domain.Live;
using SurgSched.Domain.Waitlist;
using SurgSched.Tests.Fixtures;
using static SurgSched.Tests.Fixtures.Examples;

namespace SurgSched.Tests.Imports;

/// <summary>Files that are sent again after later ones, and the patients whom they would bring back.</summary>
public sealed class OldFileTests : IAsyncLifetime
{
    private const string Header = "case,surgeon,procedure,listed_on,status,surgery_date,priority\n";
    private const string Waits = Header + "A,ada,Valve,2026-01-10,waiting,,";
    private const string Died = Header + "A,ada,Valve,2026-01-10,died,,";

    private TestApp app = null!;

    public async ValueTask InitializeAsync() => app = await (await TestApp.StartAsync()).LoadAsync(Waits);

    public ValueTask DisposeAsync() => app.DisposeAsync();

    [Theory]
    [InlineData(Waits)]
    [InlineData("case,surgeon,procedure\nA,ada,Valve")]
    [InlineData(Header + "A,ada,Valve,2026-01-12,waiting,,")]
    [InlineData(Header + "A,ada,Arch,2026-02-20,waiting,,")]
    public async Task A_patient_who_died_gets_no_date_until_a_person_says_so(string later)
    {
        var report = await app.SendAsync(Died);
        await app.SendAsync(later);

        var held = await app.PlanAsync();
        var conflict = Assert.Single(await app.ConflictsAsync());
        await app.SettleAsync(conflict, Side.File);

        Assert.Equal(["A"], report.Removed);
        Assert.Empty(held.Assignments);
        Assert.Contains("died", conflict.Reason, StringComparison.Ordinal);
        Assert.Single((await app.RunAsync("{}")).Result!.Assignments);
    }

    [Fact]
    public async Task A_partial_file_with_no_status_brings_nobody_back()
    {
        await app.SendAsync(Died);

        await app.SendAsync("case,surgeon,procedure,priority\nA,ada,Valve,urgent", "&partial");

        Assert.Equal(CaseStatus.Cancelled, (await app.CaseAsync("A")).Status);
    }

    [Fact]
    public async Task A_listing_date_that_is_corrected_makes_no_second_case_of_a_cancelled_one()
    {
        await app.StepAsync("A", "cancel");

        await app.SendAsync(Header + "A,ada,Valve,2026-01-11,waiting,,");

        Assert.Equal(CaseStatus.Cancelled, (await app.CaseAsync("A")).Status);
    }

    [Fact]
    public async Task Work_that_the_file_had_caught_up_with_is_not_undone_unannounced()
    {
        const string CaughtUp = Header + "A,ada,Valve,2026-01-10,booked,2026-03-16,urgent";
        await app.StepAsync("A", "book", new BookRequest(Day(14)));
        await app.CorrectAsync("A", c => c with { Priority = "urgent" });
        await app.SendAsync(CaughtUp);

        await app.SendAsync(Waits);
        var asked = (await app.ConflictsAsync()).Select(conflict => conflict.Here);
        await app.SendAsync(CaughtUp);

        var c = await app.CaseAsync("A");
        Assert.Equal(["booked for Mon 16 Mar 2026", "urgent"], asked.Order());
        Assert.Equal((Day(14), false, "urgent"), (c.SurgeryDate, c.StatusImported, c.Priority));
        Assert.Empty(await app.ConflictsAsync());
    }

    [Fact]
    public async Task A_death_in_the_unit_is_a_discharge()
    {
        await app.StepAsync("A", "admit");

        await app.SendAsync(Died);

        Assert.Equal("discharged after surgery on Mon 2 Mar 2026", (await app.CaseAsync("A")).InWords(Field.Status));
    }

    [Fact]
    public async Task An_export_loses_nobody_who_was_listed_after_it()
    {
        const string Tonight = Waits + "\nN,bo,Valve,2026-03-01,waiting,,";
        await app.PlanAsync();
        var export = (await app.Http.CallAsync("GET schedule?format=csv")).Text;
        await app.SendAsync(Tonight);

        await app.SendAsync(export, "&cancelMissing");
        var asked = Assert.Single(await app.ConflictsAsync());
        await app.SendAsync(Tonight);

        Assert.Equal(("N", CaseStatus.Waiting), (asked.Case, (await app.CaseAsync("N")).Status));
    }

    [Fact]
    public async Task An_export_of_one_operation_books_no_later_one()
    {
        await app.PlanAsync();
        var export = (await app.Http.CallAsync("GET schedule?format=csv")).Text;
        await app.StepAsync("A", "cancel");
        await app.SendAsync(Header + "A,ada,Redo,2026-03-01,waiting,,");

        var report = await app.SendAsync(export.Replace("proposed", "booked", StringComparison.Ordinal));

        Assert.Single(report.Conflicts);
        Assert.Equal(CaseStatus.Waiting, (await app.FindAsync("A"))[1].Status);
    }
}
