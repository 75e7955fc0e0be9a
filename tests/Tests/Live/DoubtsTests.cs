using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Live;
using SurgSched.Tests.Fixtures;
using SurgSched.Tests.Imports;
using static SurgSched.Tests.Fixtures.Examples;

namespace SurgSched.Tests.Live;

public sealed class DoubtsTests
{
    [Fact]
    public async Task A_run_says_that_its_waitlist_had_no_listing_dates()
    {
        const string Undated = "case,surgeon,procedure,Seen\nA,ada,Valve,2026-01-05";
        await using var app = await (await TestApp.StartAsync()).LoadAsync(Undated);

        await app.PlanAsync();

        var report = (await app.Http.CallAsync("GET runs/2026-W10/report")).Text;
        Assert.Contains("Date columns that were not used: &quot;Seen&quot;", report, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_record_that_cannot_be_true_is_said_so_in_the_API_the_console_and_the_run()
    {
        var crowd = Enumerable.Range(0, 12).Select(number => $"\nE{number},bo,Valve,2026-02-02,2,in unit,2026-03-01");
        var file = Examples.Waitlist + string.Concat(crowd) + "\nL,bo,Valve,2025-09-01,2,in unit,2025-10-01";
        await using var app = await (await TestApp.StartAsync()).LoadAsync(file);
        for (var night = 0; night < 3; night++)
        {
            app.NextDay();
            await app.SendAsync(file);
        }

        app.NextDay(5);
        var schedule = await app.PlanAsync();
        var census = (await app.Http.CallAsync("GET census")).As<SiteCensus>();
        var page = await app.Http.GetStringAsync("/console/heart/week");

        string[] doubts =
        [
            "far more than its 2 beds",
            "far past their forecast",
            "with no outcome",
            "No waitlist file",
        ];
        string[] places =
        [
            string.Concat(schedule.Doubts),
            string.Concat(schedule.Warnings),
            string.Concat(census.Warnings),
            page,
        ];
        Assert.All(places, place =>
            Assert.All(doubts, doubt => Assert.Contains(doubt, place, StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData("0 1 2 3", 5, false)]
    [InlineData("0 1 2 3", 6, true)]
    [InlineData("0 1 2 3 4 7 8 9 10 11", 14, false)]
    [InlineData("0 7 14", 22, false)]
    [InlineData("0 7 14", 23, true)]
    [InlineData("0 1 2 20 21", 26, true)]
    [InlineData("0", 60, false)]
    public void A_source_is_quiet_by_its_own_habit(string days, int today, bool isQuiet)
    {
        var dates = days.Split(' ').Select(day => Day(int.Parse(day, null)));

        var files = dates.Aggregate(new WaitlistFiles(), (before, date) =>
            before.After(listed: 20, showsUnit: false, date)
        );

        Assert.Equal(isQuiet, files.Warnings(Day(today)).Any());
    }
}
