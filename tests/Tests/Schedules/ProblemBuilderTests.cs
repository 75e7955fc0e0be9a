using SurgSched.Domain;
using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Search;
using SurgSched.Domain.Schedules;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;
using static SurgSched.Tests.Fixtures.Examples;

namespace SurgSched.Tests.Schedules;

public sealed class ProblemBuilderTests
{
    private static readonly Site Heart = Fixtures.Examples.Site;

    [Fact]
    public void A_new_proposal_gives_notice_and_its_wait_still_counts_from_listing()
    {
        var c = Build(Waiting("w")).Cases.Single();

        Assert.Equal((Day(-10), Day(7), Day(90)), (c.Earliest, c.NotBefore, c.Latest));
    }

    [Theory]
    [InlineData(-3, 2)]
    [InlineData(4, 2)]
    [InlineData(7, 7)]
    public void Notice_is_waived_only_when_it_would_miss_the_due_date(int due, int first) =>
        Assert.Equal(Day(first), FirstDate(Build(Waiting("w") with { DueBy = Day(due) })));

    [Fact]
    public void A_proposal_may_keep_a_date_inside_the_notice_but_not_move_to_another_there()
    {
        var c = Build(Waiting("w"), proposed: Day(2)).Cases.Single();

        Assert.Equal((Day(2), Day(2)), (c.Proposed, c.NotBefore));
        Assert.Equal(Day(3).Through(Day(6)), c.Unavailable);
    }

    [Fact]
    public void The_window_is_widened_when_nothing_fits()
    {
        var away = Heart with { Surgeons = [Heart.Surgeons[0] with { Leave = [new(Today, Day(118))] }] };

        Assert.Equal(Day(119), FirstDate(Build(Waiting("w"), away)));
    }

    [Fact]
    public void An_operation_longer_than_the_surgeons_day_takes_that_whole_day() =>
        Assert.Equal(8, Build(Waiting("w", hours: 11)).Cases.Single().Hours);

    [Fact]
    public void On_a_longer_day_it_counts_in_full()
    {
        var site = Heart with { Surgeons = [Heart.Surgeons[0] with { ExtraDays = [new(Day(7), Hours: 20)] }] };
        var rules = new BookingRules(
            new ProblemBuilder(site, new Forecaster(new DefaultStays(3), Habits.None), Today),
            [Booked("b", Day(7), hours: 11)],
            Day(7)
        );

        Assert.Equal(Day(9), FirstDate(Build(Waiting("w", hours: 11), site)));
        Assert.Contains(
            "22 hours",
            Assert.Single(rules.Check(Waiting("w", hours: 11), Day(7))).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Holidays_extra_days_and_closed_beds_reach_the_problem()
    {
        var site = Heart with
        {
            Holidays = [Day(7)],
            Surgeons = [Heart.Surgeons[0] with { ExtraDays = [new(Day(8), Hours: 5)] }],
            BedsByWeekday = new Dictionary<Weekday, int> { [Weekday.Sun] = 1 },
            BedsByDate = [new(0, Day(5), Day(6))],
        };

        var problem = Build(Waiting("w"), site);

        Assert.Equal(Day(8), FirstDate(problem));
        Assert.Equal([2, 0, 0, 1], new[] { 4, 5, 6, 13 }.Select(day => problem.Unit.BedsOn(Day(day))));
    }

    private static DateOnly FirstDate(Problem problem) => FirstAvailable.Plan(problem).Assignments.Single().Date;

    private static Problem Build(Case c, Site? site = null, DateOnly? proposed = null) =>
        new ProblemBuilder(site ?? Heart, new Forecaster(new DefaultStays(3), Habits.None), Today).Build(
            [c],
            proposed is { } date ? new Dictionary<string, Assignment> { [c.Key] = new(c.Key, date) } : []
        );
}
