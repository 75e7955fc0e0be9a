using Microsoft.Extensions.Time.Testing;
using SurgSched.Domain;
using SurgSched.Domain.Sites;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Sites;

public sealed class PlanningTimeTests
{
    // In London 01:30 does not happen on 29 March 2026, and happens twice on 25 October.
    [Theory]
    [InlineData(1, "2026-03-21", "03-22 01:30", "03-29 01:00", "04-05 00:30")]
    [InlineData(1, "2026-10-17", "10-18 00:30", "10-25 00:30", "11-01 01:30")]
    [InlineData(2, "2026-03-21", "03-29 01:00")]
    public void Each_period_starts_once_at_its_local_time_across_daylight_saving(
        int everyWeeks,
        string from,
        params string[] utcStarts
    )
    {
        var site = Examples.Site with
        {
            TimeZone = "Europe/London",
            Planning = new()
            {
                Day = Weekday.Sun,
                Time = new(1, 30),
                EveryWeeks = everyWeeks,
            },
        };
        var time = new FakeTimeProvider(DateTimeOffset.Parse(from + "T00:00Z", null));
        var clock = new SiteClock(time);
        var last = site.Planning.Due(clock.WallClock(site), null);
        var starts = new List<string>();

        for (var tick = 0; tick < 16 * 24 * 12; tick++, time.Advance(TimeSpan.FromMinutes(5)))
        {
            if (site.Planning.Due(clock.WallClock(site), last) is { } due)
            {
                last = due;
                starts.Add($"{clock.Now:MM-dd HH:mm}");
            }
        }

        Assert.Equal(utcStarts, starts);
    }

    [Fact]
    public void Moving_the_planning_day_later_in_the_week_does_not_plan_that_week_again() =>
        Assert.Null(new PlanningTime { Day = Weekday.Thu }.Due(new DateTime(2026, 3, 6), lastPlanned: Examples.Today));

    [Fact]
    public void A_period_is_its_ISO_week() => Assert.Equal("2026-W53", PlanningTime.PeriodOf(new DateOnly(2027, 1, 1)));
}
