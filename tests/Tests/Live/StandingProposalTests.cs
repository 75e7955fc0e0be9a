using SurgSched.Domain.Live;
using SurgSched.Domain.Waitlist;
using SurgSched.Tests.Fixtures;
using SurgSched.Tests.Imports;
using static SurgSched.Tests.Fixtures.Examples;

namespace SurgSched.Tests.Live;

/// <summary>A proposal goes stale only when its date is no longer legal or its case is no longer waiting.</summary>
public sealed class StandingProposalTests : IAsyncLifetime
{
    private const string Header = "case,surgeon,procedure,listed_on,hours,status,priority,due_by,days waiting";
    private const string Other = "\nB,ada,Valve,2026-02-02,4,waiting,,,29";

    private TestApp app = null!;

    public async ValueTask InitializeAsync()
    {
        var waitlist = Header + "\nA,ada,Valve,2026-02-02,4,waiting,,,28\nB,ada,Valve,2026-02-02,4,waiting,,,28";
        var site = Site with { Beds = 9, Priorities = [new("soon", Weight: 2)] };
        app = await (await TestApp.StartAsync()).LoadAsync(waitlist, site: site);
        await app.PlanAsync();
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    [Theory]
    [InlineData("ada,Valve,2026-02-02,4,waiting,,,29", true, null)]
    [InlineData("ada,Arch,2026-02-02,3,waiting,,,29", true, null)]
    [InlineData("ada,Valve,2026-02-02,4,waiting,soon,,29", true, "MoreUrgent")]
    [InlineData("ada,Valve,2026-02-02,4,waiting,,2026-03-20,29", true, "MoreUrgent")]
    [InlineData("ada,Valve,2026-02-02,4,waiting,,2026-03-05,29", true, "Overdue")]
    [InlineData("ada,Valve,2026-02-02,5,waiting,,,29", false, "NoDate")]
    [InlineData("bo,Valve,2026-02-02,4,waiting,,,29", false, "NoDate")]
    [InlineData("ada,Valve,2026-02-02,4,suspended,,,29", false, "NoDate")]
    public async Task A_changed_case_keeps_its_date_while_that_is_legal(string row, bool keeps, string? concern)
    {
        await app.SendAsync($"{Header}\nA,{row}{Other}");

        var schedule = await app.ScheduleAsync();
        Assert.Equal(keeps ? ["A", "B"] : ["B"], schedule.Assignments.Select(proposal => proposal.Case));
        Assert.All(schedule.Assignments, proposal => Assert.Equal(Day(7), proposal.Date));
        Assert.Equal(concern, schedule.Attention.SingleOrDefault()?.Kind.ToString());
    }

    [Fact]
    public async Task An_export_can_still_be_marked_after_a_night_that_changed_only_features()
    {
        var export = await app.Http.GetStringAsync("schedule?format=csv");
        await app.SendAsync($"{Header}\nA,ada,Valve,2026-02-02,4,waiting,,,29{Other}");

        var report = await app.SendAsync(export.Replace(",proposed,", ",booked,", StringComparison.Ordinal));

        Assert.Equal((2, 0), (report.Changed.Count, report.Conflicts.Count));
    }

    [Theory]
    [InlineData("C,ada,Valve,2026-02-02,4,suspended,,,1", "suspended")]
    [InlineData("C,,Valve,2026-02-02,4,waiting,,,1", "no surgeon")]
    public async Task A_case_that_is_not_ready_is_listed_with_its_reason_and_stops_nothing(string row, string reason)
    {
        await app.SendAsync($"{Header}\n{row}", "&partial");

        var run = await app.RunAsync("{}");
        var dates = (await app.Http.CallAsync($"GET {await app.RouteOfAsync("C")}/dates")).As<RankedDates>();
        var booking = await app.Http.CallAsync($"POST {await app.RouteOfAsync("C")}/book", new BookRequest(Day(14)));

        Assert.Equal((true, 0, false), (run.Published, dates.Dates.Count, booking.Response.IsSuccessStatusCode));
        Assert.Contains(reason, (await app.ScheduleAsync()).Unscheduled.Single().Reason, StringComparison.Ordinal);
    }
}
