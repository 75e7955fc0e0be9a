using System.Net;
using Microsoft.Extensions.DependencyInjection;
using SurgSched.Domain;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Live;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Runs;
using SurgSched.Infrastructure.Messaging;
using SurgSched.Tests.Fixtures;
using static SurgSched.Tests.Fixtures.Examples;

namespace SurgSched.Tests.Runs;

public sealed class WeeklyRunTests
{
    private const string Header = "case,surgeon,procedure,hours,long_case,status,surgery_date\n";

    [Fact]
    public async Task A_timer_that_fires_twice_gives_one_schedule()
    {
        await using var app = await (await TestApp.StartAsync(listens: true)).LoadAsync(history: History);

        await Task.WhenAll(app.Host.TickAsync(), app.Host.TickAsync());
        await app.FinishedAsync();
        await app.Host.TickAsync();

        var actions = (await app.AuditAsync())
            .Select(e => e.Action)
            .Where(action => !action.StartsWith("model", StringComparison.Ordinal));
        Assert.Equal(
            [
                "site.created",
                "waitlist.imported",
                "history.imported",
                "run.queued",
                "schedule.published",
                "run.succeeded",
            ],
            actions
        );
        Assert.Equal(["W1", "W2", "W3", "W4"], (await app.ScheduleAsync()).Assignments.Select(a => a.Case).Order());
    }

    [Fact]
    public async Task Every_message_arriving_twice_gives_the_same_one_schedule()
    {
        var site = Site with { Challengers = Enum.GetValues<Method>() };
        await using var once = await (await TestApp.StartAsync()).LoadAsync(site: site);
        await using var twice = await TestApp.StartAsync(listens: true, services =>
            services.AddSingleton<ITaskQueue, Stutter>()
        );
        await twice.LoadAsync(site: site);

        await twice.Host.TickAsync();
        var run = await twice.FinishedAsync();

        Assert.Equal(DatesOf(await once.PlanAsync()), DatesOf(await twice.ScheduleAsync()));
        Assert.Single(await twice.AuditAsync(), e => e.Action == "schedule.published");
        Assert.All(run.Methods!, method => Assert.Equal(10_000, method.Evaluation!.Scenarios));
    }

    [Fact]
    public async Task A_booked_date_survives_reoptimization()
    {
        await using var app = await (await TestApp.StartAsync()).LoadAsync();
        await app.PlanAsync();

        var started = (await app.Http.CallAsync("POST runs")).Is(HttpStatusCode.Accepted);
        await app.DeliverAsync();

        Assert.Equal("succeeded", (await app.Http.CallAsync($"GET {started.Response.Headers.Location}"))["status"]);
        var schedule = (await app.Http.CallAsync("GET schedule")).As<ScheduleView>();
        Assert.Equal(started["id"], schedule.Run);
        Assert.Equal(("B1", Day(7)), schedule.Bookings.Select(b => (b.Case, b.Date)).Single());
        Assert.Empty(schedule.Changes);
    }

    [Fact]
    public async Task A_run_with_an_older_snapshot_never_replaces_a_newer_schedule()
    {
        await using var app = await (await TestApp.StartAsync()).LoadAsync();
        await app.Host.TickAsync();
        await app.DeliverAsync(stopBefore: "expected");
        Assert.True(app.Queue.Messages.TryDequeue(out var delayed));

        var newer = (await app.Http.CallAsync("POST runs"))["id"];
        await app.DeliverAsync();
        await app.Queue.SendAsync(delayed);
        await app.DeliverAsync();

        Assert.Equal(newer, (await app.ScheduleAsync()).Run);
        Assert.Equal(
            (RunStatus.Succeeded, false),
            await app.FinishedAsync() is var run ? (run.Status, run.Published) : default
        );
    }

    [Fact]
    public async Task The_tick_resends_what_a_dead_process_never_sent()
    {
        await using var app = await (await TestApp.StartAsync()).LoadAsync();
        await app.Host.TickAsync();
        app.Queue.Messages.Clear();

        app.Time.Advance(TimeSpan.FromMinutes(11));

        Assert.Equal(4, (await app.PlanAsync()).Assignments.Count);
    }

    [Theory]
    [InlineData(Header)]
    [InlineData(Header + "B1,ada,Valve,4,no,booked,2026-03-09")]
    public async Task A_list_with_nothing_to_plan_gives_an_empty_schedule(string waitlist)
    {
        await using var app = await (await TestApp.StartAsync()).LoadAsync(
            waitlist,
            History,
            Site with
            {
                Challengers = Enum.GetValues<Method>(),
            }
        );

        var schedule = await app.PlanAsync();

        Assert.Equal((0, 0, 0), (schedule.Assignments.Count, schedule.Unscheduled.Count, schedule.Conflicts.Count));
        Assert.All((await app.FinishedAsync()).Methods!, method => Assert.Null(method.Failure));
    }

    [Fact]
    public async Task A_case_with_no_legal_date_gets_a_reason_and_stops_no_other()
    {
        await using var app = await (await TestApp.StartAsync()).LoadAsync(
            Header + "L1,bo,Graft,8,yes,waiting,\nW1,bo,Valve,4,no,waiting,"
        );

        var schedule = await app.PlanAsync();

        Assert.Equal(("W1", Day(8)), schedule.Assignments.Select(a => (a.Case, a.Date)).Single());
        Assert.Contains("long", schedule.Unscheduled.Single(u => u.Case == "L1").Reason, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_procedure_never_seen_is_forecast_from_the_others_with_a_warning()
    {
        await using var app = await (await TestApp.StartAsync()).LoadAsync(
            "case,surgeon,procedure,listed_on\nN1,ada,Something new,2026-01-05",
            History
        );

        var schedule = await app.PlanAsync();

        Assert.InRange((await ProblemAsync(app)).Cases.Single().Stay.Point, 1, 6);
        Assert.Contains("history does not have: 1", Assert.Single(schedule.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_patient_in_for_longer_than_any_stay_in_the_history_keeps_a_bed_for_a_while_yet()
    {
        await using var app = await (await TestApp.StartAsync()).LoadAsync(
            Header + "U1,ada,Valve,4,no,in unit,2025-12-01",
            History
        );
        await app.PlanAsync();

        var problem = await ProblemAsync(app);
        var census = CensusForecast.Of(problem, Plan.Empty).Days;

        Assert.Equal(CaseStatus.InUnit, problem.Cases.Single().Status);
        Assert.Equal(1, census[0].Expected, 1e-6);
        Assert.InRange(census[3].Expected, 0.2, 0.999);
    }

    [Fact]
    public async Task A_site_with_no_history_uses_its_default_stay_and_says_so()
    {
        await using var app = await (await TestApp.StartAsync()).LoadAsync();

        var schedule = await app.PlanAsync();

        Assert.Contains("typically 3 days", Assert.Single(schedule.Warnings), StringComparison.Ordinal);
        Assert.All((await ProblemAsync(app)).Cases.Where(c => c.IsWaiting), c =>
            Assert.Equal((3, 6), (c.Stay.Point, c.Stay.High))
        );
    }

    [Fact]
    public async Task Health_checks_storage_and_the_queue()
    {
        await using var app = await TestApp.StartAsync(listens: true);

        Assert.Equal(
            """{"status":"healthy","checks":{"storage":"ok","queue":"ok"}}""",
            (await app.Http.CallAsync("GET /api/health")).Text
        );
    }

    private static Task<Problem> ProblemAsync(TestApp app) =>
        app.Get<RunReader>().ProblemAsync(TestApp.SiteId, "2026-W10");

    private static List<(string, DateOnly)> DatesOf(ScheduleView schedule) =>
        [.. schedule.Assignments.Select(a => (a.Case, a.Date))];

    private sealed class Stutter(ITransport queue) : ITaskQueue
    {
        public Task SendAsync(TaskMessage message) => Task.WhenAll(queue.SendAsync(message), queue.SendAsync(message));
    }
}
