using SurgSched.Domain.Waitlist;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Imports;

public sealed class HistoryCorrectionTests : IAsyncLifetime
{
    private const string Stored = """
        case,procedure,surgeon,listed_on,surgery_date,stay_days,emergency,age
        H1,Valve,ada,2025-01-06,2025-02-03,4,yes,71
        H2,Bypass,bo,2025-01-06,2025-02-04,2,no,64
        """;

    private TestApp app = null!;

    public async ValueTask InitializeAsync() => app = await (await TestApp.StartAsync()).LoadAsync(history: Stored);

    public ValueTask DisposeAsync() => app.DisposeAsync();

    [Theory]
    [InlineData("case,procedure,stay_days\nH1,Valve,6")]
    [InlineData("case,stay_days\nH1,6")]
    public async Task A_correction_changes_only_the_columns_that_it_has(string correction)
    {
        var before = await app.CaseAsync("H1");

        var report = await app.SendHistoryAsync(correction);

        Assert.Equal(["H1"], report.Changed);
        Assert.True((before with { StayDays = 6 }).SameAs(await app.CaseAsync("H1")));
    }

    [Fact]
    public async Task A_row_corrected_to_cancelled_leaves_the_history()
    {
        var report = await app.SendHistoryAsync("case,status\nH2,cancelled");

        Assert.Equal(["H2"], report.Cancelled);
        Assert.Empty(await app.FindAsync("H2"));
    }

    [Fact]
    public async Task A_correction_that_would_end_a_stay_in_the_future_is_refused()
    {
        var answer = await app.Http.CallAsync("POST imports?kind=history", "case,stay_days\nH1,1500");

        Assert.Contains("has not come", answer["detail"], StringComparison.Ordinal);
        Assert.Equal(4, (await app.CaseAsync("H1")).StayDays);
    }

    [Fact]
    public async Task A_correction_reaches_the_case_that_the_history_discharged()
    {
        await app.SendHistoryAsync("case,procedure,surgery_date,stay_days\nU1,Valve,2026-02-26,2");

        await app.SendHistoryAsync("case,stay_days\nU1,3");

        Assert.Equal(3, (await app.CaseAsync("U1")).StayDays);
    }

    [Fact]
    public async Task A_stay_that_a_person_recorded_stands_and_the_report_says_so()
    {
        await app.StepAsync("U1", "discharge", new DischargeRequest(StayDays: 2));
        await app.SendHistoryAsync("case,procedure,surgery_date,stay_days\nU1,Valve,2026-02-26,2");

        var report = await app.SendHistoryAsync("case,stay_days\nU1,3");

        Assert.Equal(2, (await app.CaseAsync("U1")).StayDays);
        Assert.Contains(report.Notes, note => note.EndsWith("stands: 1 (U1).", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_waiting_case_that_the_history_has_as_done_gets_no_date_and_a_person_is_asked()
    {
        var c = await app.CaseAsync("W1");

        await app.SendHistoryAsync($"case,procedure,surgery_date,stay_days\nW1,{c.Procedure},2026-02-23,2");

        Assert.Equal(2, (await app.CaseAsync("W1")).StayDays);
        Assert.Equal("W1", Assert.Single(await app.ConflictsAsync()).Case);
    }

    [Fact]
    public async Task A_new_case_that_the_history_has_as_done_is_named()
    {
        var report = await app.SendAsync("case,procedure,surgeon,listed_on\nH2,Bypass,bo,2025-01-06", "&partial");

        Assert.Contains(report.Notes, note => note.EndsWith("still wait: 1 (H2).", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_patients_later_operation_does_not_replace_the_first()
    {
        await app.SendHistoryAsync("case,procedure,listed_on,surgery_date,stay_days\nH1,Valve,2025-08-04,2025-09-01,1");

        Assert.Equal([4, 1], (await app.FindAsync("H1")).Select(c => c.StayDays));
    }

    [Fact]
    public async Task A_patient_on_day_379_is_planned_around_and_can_be_discharged()
    {
        await app.SendAsync(Examples.Waitlist + $"\nL,bo,Valve,2025-01-06,4,in unit,{Examples.Day(-379):yyyy-MM-dd}");
        var schedule = await app.PlanAsync();

        await app.StepAsync("L", "discharge", new DischargeRequest());

        Assert.Equal((4, "L"), (schedule.Assignments.Count, schedule.Attention.Single().Case));
        Assert.Equal(379, (await app.CaseAsync("L")).StayDays);
    }
}
