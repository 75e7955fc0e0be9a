using SurgSched.Domain;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Rules;
using static SurgSched.Tests.Fixtures.Examples;

namespace SurgSched.Tests.Planning.Rules;

public sealed class RuleCheckerTests
{
    private static readonly ProblemCase Open = new()
    {
        Id = "w",
        Status = CaseStatus.Waiting,
        Surgeon = "a",
        Hours = 4,
        Earliest = Day(-5),
        Latest = Day(8),
        Stay = Stay.Exactly(1),
    };

    [Theory]
    [InlineData(-1, "window")]
    [InlineData(0, "")]
    [InlineData(5, "surgeon-day")]
    [InlineData(8, "")]
    [InlineData(9, "window")]
    public void A_date_is_in_the_window_and_on_a_surgeons_day(int day, string broken) =>
        Assert.Equal(broken, Broken(Open, day));

    [Fact]
    public void Earliest_not_before_and_unavailable_each_bar_dates()
    {
        Assert.Equal("window", Broken(Open with { Earliest = Day(2) }, 1));
        Assert.Equal("window", Broken(Open with { NotBefore = Day(2) }, 1));
        Assert.Equal("window", Broken(Open with { Unavailable = [Day(1)] }, 1));
    }

    [Theory]
    [InlineData("a", 4, "")]
    [InlineData("a", 4.1, "surgeon-day")]
    [InlineData("b", 6, "")]
    [InlineData("b", 6.5, "theatres")]
    public void Bookings_count_in_the_surgeons_and_the_theatres_hours(string surgeon, double hours, string broken) =>
        Assert.Equal(broken, Broken(Open, 1, Fixed(1) with { Surgeon = surgeon, Hours = hours }));

    [Theory]
    [InlineData(0, -1, "long-case")]
    [InlineData(1, 1, "long-case")]
    [InlineData(1, 2, "long-case")]
    [InlineData(1, 3, "")]
    [InlineData(4, 1, "long-case")]
    public void A_long_case_needs_its_day_and_a_day_between(int day, int other, string broken) =>
        Assert.Equal(broken, Broken(Open with { LongCase = true }, day, Fixed(other) with { LongCase = true }));

    [Fact]
    public void A_breach_among_bookings_is_a_conflict_and_no_fault_of_the_plan()
    {
        var problem = ProblemOf(Open, Fixed(5));

        Assert.Empty(RuleChecker.Check(problem, new Plan([new("w", Day(1))], [])));
        Assert.Equal(("f", "surgeon-day"), RuleChecker.Conflicts(problem).Select(v => (v.Case, v.Rule)).Single());
    }

    [Fact]
    public void A_plan_may_not_drop_or_repeat_a_case_or_move_a_booking()
    {
        Plan[] plans =
        [
            Plan.Empty,
            new([new("w", Day(1))], [new("w", "why")]),
            new([new("w", Day(1)), new("f", Day(2))], []),
        ];

        Assert.All(plans, plan =>
            Assert.Equal("every-case", RuleChecker.Check(ProblemOf(Open, Fixed(3)), plan).Single().Rule)
        );
    }

    private static ProblemCase Fixed(int day) =>
        Open with
        {
            Id = "f",
            Status = CaseStatus.Booked,
            Date = Day(day),
            Earliest = null,
            Latest = null,
        };

    private static string Broken(ProblemCase c, int day, params ProblemCase[] others) =>
        string.Join(
            ' ',
            RuleChecker.Check(ProblemOf([c, .. others]), new Plan([new(c.Id, Day(day))], [])).Select(v => v.Rule)
        );

    // Surgeon a operates every day but day 5, and does no long case on day 4.
    private static Problem ProblemOf(params ProblemCase[] cases) =>
        new()
        {
            Today = Today,
            Unit = new Unit(1),
            Objective = new Objective(1),
            Surgeons =
            [
                new(
                    "a",
                    [
                        .. Day(-1)
                            .Through(Day(9))
                            .Except([Day(5)])
                            .Select(date => new OperatingDay(date, 8, date != Day(4))),
                    ]
                ),
                new("b", [new(Day(1), 8)]),
            ],
            Theatres = [new(Day(1), 10)],
            Cases = cases,
        };
}
