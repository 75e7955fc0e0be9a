using System.Net;
using SurgSched.Domain;
using SurgSched.Domain.Desk;
using SurgSched.Domain.Live;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;
using SurgSched.Tests.Advice;
using SurgSched.Tests.Fixtures;
using SurgSched.Tests.Imports;
using static SurgSched.Tests.Fixtures.Examples;

namespace SurgSched.Tests.Desk;

/// <summary>Ada works on Mondays and Wednesdays, Bo on Tuesdays and Thursdays, and Cy beside Bo on Tuesdays.</summary>
public sealed class PoolTests
{
    private const string Header = "case,surgeon,procedure,listed_on,hours,status,surgery_date,short_notice";

    private const string Waiting = $"""
        {Header}
        P1,Heart team,Valve,2026-02-02,6,waiting,,
        P2,TEAM,Valve,2026-02-03,6,waiting,,
        P3,team,Valve,2026-02-04,6,waiting,,
        """;

    private static readonly Site Unit = Examples.Site with
    {
        Beds = 20,
        Surgeons =
        [
            .. Examples.Site.Surgeons,
            new() { Id = "cy", Sessions = [new(Weekday.Tue, Hours: 8)] },
            new() { Id = "di", Days = [Weekday.Fri] },
        ],
        Pools =
        [
            new()
            {
                Id = "team",
                Name = "Heart team",
                Surgeons = ["Ada", "bo", "cy"],
            },
        ],
    };

    [Fact]
    public async Task A_pools_cases_are_shared_out_booked_with_their_members_and_go_back_when_postponed()
    {
        await using var app = await StartAsync(Waiting);

        var schedule = await app.PlanAsync();
        var proposed = schedule.Assignments.Select(a => (a.Date, a.Surgeon, a.Pool)).ToList();
        Assert.Equal([(Day(7), "ada", "team"), (Day(8), "bo", "team"), (Day(8), "cy", "team")], proposed);
        Assert.Equal("cy", Assert.Single((await ViewAsync(app, "cy")).Assignments).Surgeon);
        Assert.Equal(3, (await ViewAsync(app, "team")).Assignments.Count);

        await app.Http.CallAsync("POST schedule/book", new BookScheduleRequest(All: true));
        Assert.Equal(proposed, (await app.ScheduleAsync()).Bookings.Select(b => (b.Date, b.Surgeon, b.Pool)).Order());

        var report = await app.SendAsync(Waiting);
        Assert.Empty(report.Changed);
        Assert.Empty(report.Conflicts);

        await app.StepAsync("P1", "postpone");
        Assert.Equal(("team", null), await SurgeonOfAsync(app, "P1"));
    }

    [Fact]
    public async Task Every_ranked_date_books_the_member_that_it_shows()
    {
        await using var app = await StartAsync(Waiting);
        await app.PlanAsync();
        var route = await app.RouteOfAsync("P1");

        for (var day = 7; day <= 10; day++)
        {
            var option = (await app.Http.CallAsync($"GET {route}/dates"))
                .As<RankedDates>()
                .Dates.Single(each => each.Date == Day(day));
            await app.StepAsync("P1", "book", new BookRequest(option.Date));

            Assert.Equal((option.Surgeon, "team"), await SurgeonOfAsync(app, "P1"));
            Assert.Equal(option.DisplacesProposal, (await app.ScheduleAsync()).Stale.Count > 0);
        }
    }

    [Fact]
    public async Task A_person_may_choose_the_member_but_nobody_outside_the_pool()
    {
        await using var app = await StartAsync(Waiting);
        async Task<Answer> BookAsync(string id, int day, string? surgeon) =>
            await app.Http.CallAsync(
                $"POST {await app.RouteOfAsync(id)}/book",
                new BookRequest(Day(day), Surgeon: surgeon)
            );

        Assert.Contains("cannot take it", (await BookAsync("P1", 11, "di")).Is(HttpStatusCode.Conflict).Text);
        Assert.Equal("cy", (await BookAsync("P1", 8, "CY"))["surgeon"]);
        Assert.Contains("12 hours", (await BookAsync("P2", 8, "cy")).Is(HttpStatusCode.Conflict).Text);
        Assert.Equal("bo", (await BookAsync("P2", 8, null))["surgeon"]);
        (await BookAsync("P3", 8, null)).Is(HttpStatusCode.Conflict);

        await app.CorrectAsync("P1", c => c with { Surgeon = "di", SurgeryDate = Day(11) });
        Assert.Equal(("di", null), await SurgeonOfAsync(app, "P1"));
    }

    [Fact]
    public async Task An_export_changes_nothing_until_it_is_marked_and_then_books_its_members()
    {
        await using var app = await StartAsync(Waiting);
        var proposed = (await app.PlanAsync()).Assignments.Select(a => (a.Case, a.Surgeon, a.Pool)).Order().ToList();
        async Task<string> ExportAsync() => (await app.Http.CallAsync("GET schedule?format=csv")).Text;

        Assert.Equal(3, (await app.SendAsync(await ExportAsync())).Unchanged);
        await app.SendAsync((await ExportAsync()).Replace(",proposed,", ",booked,"));

        Assert.Equal(proposed, (await app.ScheduleAsync()).Bookings.Select(b => (b.Case, b.Surgeon, b.Pool)).Order());
        Assert.Equal(3, (await app.SendAsync(await ExportAsync())).Unchanged);
    }

    [Fact]
    public async Task An_old_export_gives_no_case_to_a_surgeon_who_has_left_the_pool()
    {
        await using var app = await StartAsync(Waiting);
        var gone = (await app.PlanAsync()).Assignments.First(a => a.Pool is not null);
        var export = (await app.Http.CallAsync("GET schedule?format=csv")).Text;
        var site = (await app.StateAsync()).Site;
        var rest = site.Pools[0] with
        {
            Surgeons = [.. site.Pools[0].Surgeons.Except([gone.Surgeon!], StringComparer.OrdinalIgnoreCase)],
        };
        await app.Http.CallAsync("PUT /api/sites/heart", site with { Pools = [rest] }, ("If-Match", "*"));

        var report = await app.SendAsync(export);

        Assert.Contains(report.Conflicts, conflict => conflict.Case == gone.Case);
        Assert.Equal("team", (await app.CaseAsync(gone.Case)).Surgeon);
    }

    // Taken longest first, 4 + 3 would fill one day and leave 3 + 2 + 2 + 2 for the other.
    [Fact]
    public async Task Cases_that_a_file_books_for_the_pool_hold_its_hours_and_name_nobody()
    {
        int[] hours = [4, 3, 3, 2, 2, 2];
        var rows = hours.Select((length, n) => $"F{n},team,Valve,2026-02-02,{length},booked,2026-03-10,");
        var file = string.Join('\n', [Header, .. rows, "W1,cy,Valve,2026-02-02,1,waiting,,"]);
        await using var app = await StartAsync(file);

        var schedule = await app.PlanAsync();

        Assert.Empty(schedule.Conflicts);
        Assert.All(schedule.Bookings, booking => Assert.Equal("team", booking.Surgeon));
        Assert.Equal(Day(15), schedule.Assignments.Single().Date);
        Assert.Equal(hours.Length, (await ViewAsync(app, "bo")).Bookings.Count);
        var overbooked = await app.SendAsync(file + "\nF9,team,Valve,2026-02-02,1,booked,2026-03-10,");
        Assert.Equal("F9", Assert.Single(overbooked.Breaches).Case);
    }

    [Theory]
    [InlineData("team", "cy", "team")]
    [InlineData("cy", "cy", null)]
    [InlineData("bo", "bo", null)]
    public async Task A_file_that_catches_up_with_a_booking_opens_no_conflict(string said, string surgeon, string? pool)
    {
        await using var app = await StartAsync(Waiting);
        await app.StepAsync("P1", "book", new BookRequest(Day(8), Surgeon: "cy"));

        await app.SendAsync($"{Header}\nP1,{said},Valve,2026-02-02,6,booked,2026-03-10,", "&partial=true");

        Assert.Equal((surgeon, pool), await SurgeonOfAsync(app, "P1"));
        Assert.Empty(await app.ConflictsAsync());
    }

    [Fact]
    public async Task A_member_does_not_follow_a_booking_that_a_file_moves()
    {
        await using var app = await StartAsync(Waiting);
        await app.StepAsync("P1", "book", new BookRequest(Day(8), Surgeon: "cy"));
        await app.SendAsync($"{Header}\nP1,team,Valve,2026-02-02,6,booked,2026-03-10,", "&partial=true");

        var moved = await app.SendAsync($"{Header}\nP1,team,Valve,2026-02-02,6,booked,2026-03-11,", "&partial=true");

        Assert.Equal(("team", null), await SurgeonOfAsync(app, "P1"));
        Assert.Empty(moved.Breaches);
    }

    [Fact]
    public async Task An_offer_and_an_opening_may_be_with_another_member()
    {
        await using var app = await StartAsync($"{Header}\nP1,team,Valve,2026-01-05,6,waiting,,yes");
        await app.StepAsync("P1", "book", new BookRequest(Day(29), Surgeon: "cy"));

        var openings = await app.Http.CallAsync("GET openings?surgeon=bo&date=2026-03-05");
        var outside = await app.Http.CallAsync("GET openings?surgeon=di&date=2026-03-06");
        var offer = Assert.Single((await app.AdviceAsync()).Offers);
        (await app.TakeAsync(offer)).Is(HttpStatusCode.OK);

        Assert.Equal("bo", Assert.Single(openings.As<Page<Opening>>().Items).Option.Surgeon);
        Assert.Empty(outside.As<Page<Opening>>().Items);
        Assert.Equal((Day(2), "ada"), (offer.To, offer.Surgeon));
        Assert.Equal(("ada", "team"), await SurgeonOfAsync(app, "P1"));
    }

    [Theory]
    [InlineData("ada", "bo", "a surgeon has")]
    [InlineData("team", "zed", "not one of the site's surgeons")]
    [InlineData("other", "bo", "still has open cases")]
    public async Task A_pool_that_makes_no_sense_or_strands_its_cases_is_refused(string id, string member, string cause)
    {
        await using var app = await StartAsync(Waiting);
        var site = Unit with { Pools = [new() { Id = id, Surgeons = [member] }] };

        var answer = await app.Http.CallAsync("PUT /api/sites/heart", site, ("If-Match", "*"));

        Assert.Contains(cause, answer["detail"]);
    }

    private static async Task<TestApp> StartAsync(string waitlist) =>
        await (await TestApp.StartAsync()).LoadAsync(waitlist, site: Unit);

    private static async Task<ScheduleView> ViewAsync(TestApp app, string surgeon) =>
        (await app.Http.CallAsync($"GET schedule?surgeon={surgeon}")).As<ScheduleView>();

    private static async Task<(string?, string?)> SurgeonOfAsync(TestApp app, string id)
    {
        var c = await app.CaseAsync(id);
        return (c.Surgeon, c.Pool);
    }
}
