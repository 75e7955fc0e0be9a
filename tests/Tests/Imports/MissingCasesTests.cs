using SurgSched.Domain;
using SurgSched.Domain.Live;
using SurgSched.Domain.Waitlist;
using SurgSched.Tests.Fixtures;
using static SurgSched.Tests.Fixtures.Examples;

namespace SurgSched.Tests.Imports;

public sealed class MissingCasesTests : IAsyncLifetime
{
    private TestApp app = null!;

    public async ValueTask InitializeAsync() => app = await (await TestApp.StartAsync()).LoadAsync();

    public ValueTask DisposeAsync() => app.DisposeAsync();

    [Fact]
    public async Task A_waiting_case_is_asked_about_until_it_comes_back()
    {
        await app.SendAsync(Without("W4"));
        var asked = Assert.Single(await app.ConflictsAsync());
        await app.SendAsync(Examples.Waitlist);

        Assert.Equal(("W4", null, Side.Here), (asked.Case, asked.Field, asked.InForce));
        Assert.Empty(await app.ConflictsAsync());
    }

    [Theory]
    [InlineData("Here", "waiting")]
    [InlineData("File", "cancelled")]
    public async Task A_persons_answer_stands_even_under_cancelMissing(string keep, string status)
    {
        await app.SendAsync(Without("W4"));

        await app.SettleAsync(Assert.Single(await app.ConflictsAsync()), Enum.Parse<Side>(keep));
        await app.SendAsync(Without("W4"), "&cancelMissing");

        Assert.Equal(status, (await app.CaseAsync("W4")).Status.InWords());
        Assert.Empty(await app.ConflictsAsync());
    }

    [Fact]
    public async Task CancelMissing_spares_a_persons_booking_and_one_whose_day_has_come()
    {
        await app.SendAsync(Examples.Waitlist + "\nB2,bo,Valve,2026-01-12,4,booked,2026-03-17");
        await app.StepAsync("W1", "book", new BookRequest(Day(14)));
        app.NextDay(7);

        var report = await app.SendAsync(Without("W1", "W2", "B1"), "&cancelMissing");

        Assert.Equal(["B1", "B2", "W1", "W2"], report.Missing);
        Assert.Equal(["B2", "W2"], report.Cancelled);
        Assert.Equal(["B1", "W1"], (await app.ConflictsAsync()).Select(conflict => conflict.Case).Order());
        Assert.Equal(Day(14), (await app.CaseAsync("W1")).SurgeryDate);
    }

    [Fact]
    public async Task A_patient_who_drops_out_frees_the_bed_and_teaches_no_stay_until_someone_gives_the_day()
    {
        await app.PlanAsync();

        var report = await app.SendAsync(Without("U1"));
        var census = (await app.Http.CallAsync("GET census")).As<SiteCensus>();
        var left = await app.CaseAsync("U1");
        var asked = Assert.Single((await app.ScheduleAsync()).Attention);
        await app.StepAsync("U1", "discharge", new DischargeRequest(Day(-1)));

        Assert.Equal(("U1", 0), (report.LeftUnit.Single(), census.Days[0].Expected));
        Assert.Equal((CaseStatus.Discharged, null), (left.Status, left.StayDays));
        Assert.Equal(("U1", ConcernKind.FileDisagrees), (asked.Case, asked.Kind));
        Assert.Equal(3, (await app.CaseAsync("U1")).StayDays);
        Assert.Empty(await app.ConflictsAsync());
    }

    [Theory]
    [InlineData(0, "discharged")]
    [InlineData(30, "in the unit")]
    public async Task One_admitted_here_is_taken_to_have_left_only_by_files_that_follow_the_unit(int gap, string status)
    {
        app.NextDay(7);
        await app.StepAsync("B1", "admit", new AdmitRequest(Day(7)));
        app.NextDay(1 + gap);

        await app.SendAsync(Without("B1", "U1"));

        Assert.Equal(status, (await app.CaseAsync("B1")).Status.InWords());
    }

    [Fact]
    public async Task A_conflict_outlives_a_night_in_which_its_case_was_cancelled_for_being_missing()
    {
        await app.StepAsync("B1", "postpone");
        var rebooked = Examples.Waitlist.Replace("2026-03-09", "2026-03-16", StringComparison.Ordinal);
        await app.SendAsync(rebooked);
        var before = Assert.Single(await app.ConflictsAsync());

        await app.SendAsync(Without("B1"), "&cancelMissing");
        await app.SendAsync(rebooked, "&cancelMissing");

        Assert.Equal(before.File, Assert.Single(await app.ConflictsAsync()).File);
    }

    [Fact]
    public async Task A_missing_booking_that_is_postponed_is_asked_about_again_if_it_stays_missing()
    {
        await app.SendAsync(Without("B1"));
        await app.StepAsync("B1", "postpone");
        Assert.Empty(await app.ConflictsAsync());

        var report = await app.SendAsync(Without("B1"), "&cancelMissing");

        Assert.Equal(("B1", "B1"), (report.Cancelled.Single(), Assert.Single(await app.ConflictsAsync()).Case));
    }

    [Fact]
    public async Task One_who_comes_back_is_in_the_unit_again()
    {
        await app.SendAsync(Without("U1"));

        await app.SendAsync(Examples.Waitlist);

        Assert.Equal("in the unit since Thu 26 Feb 2026", (await app.CaseAsync("U1")).InWords(Field.Status));
        Assert.Empty(await app.ConflictsAsync());
    }

    [Fact]
    public async Task A_history_can_give_the_day()
    {
        await app.SendAsync(Without("U1"));

        await app.SendHistoryAsync("case,procedure,surgery_date,stay_days\nU1,Bypass,2026-02-26,2");

        Assert.Equal(2, (await app.CaseAsync("U1")).StayDays);
        Assert.Empty(await app.ConflictsAsync());
    }

    [Fact]
    public async Task A_file_that_is_cut_short_does_not_empty_the_unit_and_what_it_cancels_is_asked_about()
    {
        var more = Enumerable.Range(0, 10).Select(number => $"\nM{number},bo,Valve,2026-02-02,2,waiting,");
        await app.SendAsync(Examples.Waitlist + string.Concat(more));

        var report = await app.SendAsync(Without("U1"), "&cancelMissing");

        Assert.Equal(CaseStatus.InUnit, (await app.CaseAsync("U1")).Status);
        Assert.Equal((10, 10), (report.Cancelled.Count, (await app.ConflictsAsync()).Count));
    }

    [Fact]
    public async Task Nothing_is_missing_from_a_partial_file()
    {
        var report = await app.SendAsync(Without("U1", "W4"), "&partial");

        Assert.Empty(report.Missing.Concat(report.LeftUnit));
        Assert.Empty(await app.ConflictsAsync());
    }

    private static string Without(params string[] ids) =>
        string.Join('\n', Examples.Waitlist.Split('\n').Where(line => !ids.Contains(line.Split(',')[0])));
}
