using System.Net;
using SurgSched.Domain;
using SurgSched.Domain.Desk;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Runs;
using SurgSched.Domain.Waitlist;
using SurgSched.Tests.Fixtures;
using static SurgSched.Tests.Fixtures.Examples;

namespace SurgSched.Tests.Http;

public sealed class RaceTests
{
    [Fact]
    public async Task Of_twenty_bookings_for_the_last_slot_exactly_one_wins()
    {
        await using var app = await (await TestApp.StartAsync()).LoadAsync(
            "case,surgeon,procedure,hours\n"
                + string.Join('\n', Enumerable.Range(0, 20).Select(i => $"C{i},ada,Valve,5"))
        );
        await using var other = await TestApp.StartAsync(storage: app.Storage);
        var keys = (await app.StateAsync()).OpenCases.Keys;

        var answers = await Task.WhenAll(
            keys.Select(
                (key, i) => (i % 2 == 0 ? app : other).Http.CallAsync($"POST cases/{key}/book", new BookRequest(Day(7)))
            )
        );

        Assert.Equal([200, .. Enumerable.Repeat(409, 19)], answers.Select(answer => answer.Status).Order());
        Assert.Single((await other.StateAsync()).OpenCases.Values, c => c.Status == CaseStatus.Booked);
        Assert.Single(await app.AuditAsync(), e => e.Action == "case.booked");
    }

    [Fact]
    public async Task A_stale_ETag_gets_412_and_a_missing_one_428()
    {
        await using var app = await (await TestApp.StartAsync()).LoadAsync();
        await app.PlanAsync();
        var route = await app.RouteOfAsync("W1");
        var (read, site) = (await app.Http.CallAsync($"GET {route}"), await app.Http.CallAsync("GET /api/sites/heart"));
        (await app.Http.CallAsync($"POST {route}/postpone", null, ("If-Match", read.ETag))).Is(HttpStatusCode.OK);
        (await app.Http.CallAsync("PUT /api/sites/heart", Site with { Beds = 3 }, ("If-Match", site.ETag))).Is(
            HttpStatusCode.OK
        );

        Assert.Equal(412, (await app.Http.CallAsync($"POST {route}/cancel", null, ("If-Match", read.ETag))).Status);
        Assert.Equal(412, (await app.Http.CallAsync($"PUT {route}", read.Text)).Status);
        Assert.Equal(412, (await app.Http.CallAsync($"DELETE {route}", null, ("If-Match", read.ETag))).Status);
        Assert.Equal(412, (await app.Http.CallAsync("PUT /api/sites/heart", Site, ("If-Match", site.ETag))).Status);
        Assert.Equal(412, (await app.Http.CallAsync("POST schedule/book", null, ("If-Match", "\"2026-W09\""))).Status);
        Assert.Equal(428, (await app.Http.CallAsync("PUT /api/sites/heart", Site)).Status);
    }

    [Fact]
    public async Task A_repeated_idempotency_key_gives_the_first_run()
    {
        await using var app = await (await TestApp.StartAsync()).LoadAsync();

        var answers = await Task.WhenAll(
            Enumerable.Range(0, 8).Select(_ => app.Http.CallAsync("POST runs", null, ("Idempotency-Key", "abc")))
        );

        Assert.Single(
            answers.Select(answer => answer.Is(HttpStatusCode.Accepted).Response.Headers.Location).Distinct()
        );
        Assert.Single(app.Queue.Messages);
    }

    [Fact]
    public async Task The_sixth_unfinished_run_is_told_to_come_back_and_a_cancelled_run_publishes_nothing()
    {
        await using var app = await (await TestApp.StartAsync()).LoadAsync();
        var runs = await Task.WhenAll(Enumerable.Range(0, 5).Select(_ => app.Http.CallAsync("POST runs")));

        var sixth = (await app.Http.CallAsync("POST runs")).Is(HttpStatusCode.TooManyRequests);
        await app.DeliverAsync(stopBefore: RunGraph.PublishTask);
        var cancelled = await Task.WhenAll(runs.Select(run => app.Http.CallAsync($"POST runs/{run["id"]}/cancel")));
        await app.DeliverAsync();

        Assert.NotNull(sixth.Response.Headers.RetryAfter);
        Assert.All(cancelled, run => Assert.Equal("cancelled", run["status"]));
        Assert.Equal(404, (await app.Http.CallAsync("GET schedule")).Status);
    }

    [Fact]
    public async Task A_case_cancelled_while_a_run_is_under_way_is_no_live_proposal()
    {
        await using var app = await (await TestApp.StartAsync()).LoadAsync();
        await app.Host.TickAsync();
        await app.DeliverAsync(stopBefore: "expected");

        (await app.Http.CallAsync($"POST {await app.RouteOfAsync("W2")}/cancel")).Is(HttpStatusCode.OK);
        await app.DeliverAsync();

        var schedule = await app.ScheduleAsync();
        Assert.Equal(["W1", "W3", "W4"], schedule.Assignments.Select(a => a.Case).Order());
        Assert.Equal("W2", Assert.Single(schedule.Stale).Case);
        Assert.Equal(
            3,
            (await app.Http.CallAsync("POST schedule/book", new BookScheduleRequest(All: true)))
                .As<BookedSchedule>()
                .Booked.Count
        );
    }

    [Fact]
    public async Task A_booking_that_changes_while_a_run_is_releasing_it_stays_booked()
    {
        await using var app = await (await TestApp.StartAsync()).LoadAsync();
        var id = (await app.Http.CallAsync("POST runs", new RunRequest { Release = ["B1"] }))["id"];
        await app.DeliverAsync(stopBefore: "expected");

        (
            await app.Http.CallAsync(
                $"POST {await app.RouteOfAsync("B1")}/book",
                new BookRequest(Day(9)),
                ("If-Match", "*")
            )
        ).Is(HttpStatusCode.OK);
        await app.DeliverAsync();

        Assert.False((await app.FinishedAsync(id)).Published);
        Assert.Equal(Day(9), (await app.StateAsync()).Named("B1", "").SurgeryDate);
    }
}
