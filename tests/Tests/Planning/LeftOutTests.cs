using SurgSched.Domain;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Planning.Rules;
using SurgSched.Infrastructure.Solvers;
using static SurgSched.Tests.Fixtures.Examples;

namespace SurgSched.Tests.Planning;

public sealed class LeftOutTests
{
    private static readonly Planner Planner = new(new OrToolsSolver());

    [Theory]
    [InlineData(3, 1, null)]
    [InlineData(3, 1, 15)]
    [InlineData(3, 1, 0)]
    [InlineData(40, 12, null)]
    [InlineData(40, 12, 100)]
    public void The_longest_waiters_get_the_dates_that_there_are(int cases, int days, int? targetDays)
    {
        // The longer the wait the longer the stay, so that beds argue for the opposite.
        ProblemCase Numbered(int number) =>
            Waiter($"{number}", waited: 10 * number) with
            {
                DueBy = targetDays is { } target ? Day(target - (10 * number)) : null,
                Stay = Stay.Exactly(1 + (number / 2)),
            };

        var problem = ProblemOf(days, [.. Enumerable.Range(0, cases).Select(Numbered)]);

        AssertPlaced(problem, [.. Enumerable.Range(cases - days, days).Select(number => $"{number}")]);
    }

    [Fact]
    public void A_higher_weight_or_a_due_date_comes_before_a_longer_wait()
    {
        var longest = Waiter("longest", waited: 300);

        AssertPlaced(ProblemOf(1, longest, Waiter("urgent", waited: 1) with { Weight = 2 }), "urgent");
        AssertPlaced(ProblemOf(1, longest, Waiter("due", waited: 1) with { DueBy = Day(5) }), "due");
    }

    [Fact]
    public void A_window_that_closes_sooner_does_not_count_against_an_overdue_case()
    {
        var longest = Waiter("longest", waited: 300) with { DueBy = Day(-5), Latest = Day(1) };

        AssertPlaced(ProblemOf(1, Waiter("newer", waited: 30) with { DueBy = Day(-5) }, longest), "longest");
    }

    [Theory]
    [InlineData(CaseStatus.Booked, 1)]
    [InlineData(CaseStatus.InUnit, 0)]
    internal void A_fixed_case_with_no_surgeon_takes_theatre_time(CaseStatus status, int day)
    {
        var noSurgeon = new ProblemCase
        {
            Id = "fixed",
            Status = status,
            Hours = 5,
            Date = Day(day),
            Stay = Stay.Exactly(1),
        };
        var problem = ProblemOf(1, noSurgeon, Waiter("waiting", waited: 10)) with
        {
            Surgeons = [new SurgeonCalendar("ada", [new OperatingDay(Day(day), 8, false)])],
            Theatres = [new TheatreDay(Day(day), 8)],
        };

        AssertPlaced(problem);
    }

    [Fact]
    public void Every_method_leaves_out_whom_brute_force_does() => Assert.All(Enumerable.Range(0, 25), seed =>
        {
            var drawn = RandomProblems.Small(seed, waiting: 5, days: 4);
            var problem = drawn with { Cases = [.. drawn.Cases.Select(item => item with { Weight = 1 })] };
            var plans = BruteForce.MostUrgent(problem);

            foreach (var method in Enum.GetValues<Method>())
            {
                var plan = Planner.Solve(problem, new(method)).Plan;
                Assert.Contains(plans, dates => dates.SequenceEqual(Recount.Dates(problem, plan)));
                Assert.Empty(RuleChecker.Check(problem, plan));
            }
        });

    private static void AssertPlaced(Problem problem, params string[] ids) =>
        Assert.All(Enum.GetValues<Method>(), method =>
        {
            var plan = Planner.Solve(problem, new(method) { Effort = 0.1 }).Plan;
            Assert.Equal(ids.Order(), plan.Assignments.Select(assignment => assignment.Case).Order());
            Assert.Empty(RuleChecker.Check(problem, plan));
        });

    private static ProblemCase Waiter(string id, int waited) =>
        new()
        {
            Id = id,
            Status = CaseStatus.Waiting,
            Surgeon = "ada",
            Hours = 6,
            Earliest = Day(-waited),
            Latest = Day(20),
            Stay = Stay.Exactly(2),
        };

    /// <param name="days">Each has room for one case.</param>
    private static Problem ProblemOf(int days, params ProblemCase[] cases) =>
        new()
        {
            Today = Today,
            Unit = new Unit(2),
            Objective = new Objective(10),
            Surgeons =
            [
                new SurgeonCalendar(
                    "ada",
                    [.. Day(1).Through(Day(days)).Select(date => new OperatingDay(date, 8, false))]
                ),
            ],
            Cases = cases,
        };
}
