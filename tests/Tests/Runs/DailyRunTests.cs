using SurgSched.Domain;
using SurgSched.Domain.Desk;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Live;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Runs;
using SurgSched.Domain.Sites;
using SurgSched.Tests.Advice;
using SurgSched.Tests.Fixtures;
using SurgSched.Tests.Imports;
using static SurgSched.Tests.Fixtures.Examples;

namespace SurgSched.Tests.Runs;

public sealed class DailyRunTests
{
    private static readonly Site Daily = Examples.Site with
    {
        Planning = new() { Daily = true },
        Challengers = [Method.Deterministic],
        Holidays = [Day(3)],
    };

    [Theory]
    [InlineData(true, "2026-03-10 2026-W11 2026-03-06 2026-03-04 2026-03-03 2026-W10", "2026-03-10 2026-W11 2026-W10")]
    [InlineData(false, "2026-W11 2026-W10", "2026-W11 2026-W10")]
    public async Task Each_working_morning_has_one_run_whatever_fires_twice(bool isDaily, string all, string listed)
    {
        await using var app = await Mornings.StartAsync(
            Examples.Waitlist,
            Daily with
            {
                Planning = new() { Daily = isDaily },
            }
        );

        for (var day = 0; day <= 8; day++)
        {
            await Task.WhenAll(app.Host.TickAsync(), app.Host.TickAsync());
            await app.PlanAsync();
            app.NextDay();
        }

        Assert.Equal(all, await IdsAsync(app, "GET runs?daily=true"));
        Assert.Equal(listed, await IdsAsync(app, "GET runs"));
    }

    [Fact]
    public async Task A_new_case_has_a_date_next_morning_from_the_sites_method_alone()
    {
        await using var app = await Mornings.StartAsync(Examples.Waitlist, Daily);
        await app.PlanAsync();
        await app.SendAsync(Examples.Waitlist + "\nW5,bo,Bypass,2026-03-02,2,waiting,");

        app.Time.Advance(TimeSpan.FromHours(21));
        Assert.Equal("W5", Assert.Single((await app.PlanAsync()).Unscheduled).Case);
        app.Time.Advance(TimeSpan.FromHours(1));
        Assert.Empty((await app.PlanAsync()).Unscheduled);

        var run = await app.FinishedAsync("2026-03-03");
        Assert.Equal((RunKind.Daily, Method.Expected), (run.Kind, run.Methods!.Single().Method));
    }

    [Fact]
    public async Task A_proposal_is_due_for_booking_on_its_own_day()
    {
        const string ReadyLater = "case,surgeon,procedure,listed_on,earliest\nW1,ada,Valve,2026-02-02,2026-03-18";
        await using var app = await Mornings.StartAsync(ReadyLater, Daily);
        List<string> mornings = [];

        for (var day = 0; day <= 2; day++)
        {
            await app.PlanAsync();
            var due = (await app.AdviceAsync()).Attention.Count(matter => matter.Kind == ConcernKind.DueForBooking);
            var booked = (await app.Http.CallAsync("POST schedule/book")).As<BookedSchedule>().Booked.Count;
            mornings.Add($"{due} due, {booked} booked");
            app.NextDay();
        }

        Assert.Equal(["0 due, 0 booked", "0 due, 0 booked", "1 due, 1 booked"], mornings);
    }

    [Fact]
    public async Task A_morning_whose_run_gave_no_schedule_needs_a_person_and_stays_in_the_list()
    {
        await using var app = await Mornings.StartAsync(Examples.Waitlist, Daily);
        await app.PlanAsync();
        app.NextDay();
        await app.Host.TickAsync();

        await app.Get<TaskRunner>().HandleAsync(app.Queue.Messages.Single(), TaskRunner.MostTries + 1);

        Assert.Contains((await app.AdviceAsync()).Attention, matter => matter.Kind == ConcernKind.NoSchedule);
        app.NextDay();
        await app.PlanAsync();
        Assert.DoesNotContain((await app.AdviceAsync()).Attention, matter => matter.Kind == ConcernKind.NoSchedule);
        Assert.Equal("2026-03-04 2026-03-03 2026-W10", await IdsAsync(app, "GET runs"));
    }

    private static async Task<string> IdsAsync(TestApp app, string route) =>
        string.Join(' ', (await app.Http.CallAsync(route)).As<Page<RunReport>>().Items.Select(run => run.Id));
}
