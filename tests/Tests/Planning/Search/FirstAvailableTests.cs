using SurgSched.Domain;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Search;

namespace SurgSched.Tests.Planning.Search;

public sealed class FirstAvailableTests
{
    private static readonly DateOnly Today = RandomProblems.Today;

    private static readonly ProblemCase Case = new()
    {
        Id = "case",
        Status = CaseStatus.Waiting,
        Surgeon = "S",
        Hours = 5,
        Earliest = Today,
        Latest = Today,
        Stay = Stay.Exactly(1),
    };

    private static readonly ProblemCase Booked = Case with { Id = "booked", Status = CaseStatus.Booked, Date = Today };

    [Fact]
    public void The_more_urgent_case_takes_the_first_date()
    {
        var routine = Case with { Earliest = Today.AddDays(-9), Latest = Today.AddDays(9) };

        var plan = PlanOf(routine, routine with { Id = "urgent", Earliest = Today, Weight = 2 });

        Assert.Equal([new("case", Today.AddDays(2)), new("urgent", Today)], plan.Assignments);
    }

    [Fact]
    public void A_case_left_out_is_told_the_real_cause()
    {
        var third = Case with { Earliest = Today.AddDays(2), Latest = Today.AddDays(2) };

        AssertReason("last acceptable date", Case with { Latest = Today.AddDays(-1) });
        AssertReason("no operating day", Case with { Earliest = Today.AddDays(1), Latest = Today.AddDays(1) });
        AssertReason("longer than any", Case with { Hours = 9 });
        AssertReason("no long-case day", third with { LongCase = true });
        AssertReason("notice", Case with { NotBefore = Today.AddDays(1) });
        AssertReason("unavailable", Case with { Unavailable = [Today] });
        AssertReason("full with booked cases", Case, Booked);
        AssertReason(
            "a booked long case",
            Case with
            {
                LongCase = true,
            },
            Booked with
            {
                Date = Today.AddDays(-1),
                LongCase = true,
            }
        );
        AssertReason("theatres", third with { Hours = 7 });
        AssertReason("other waiting cases", Case, Case with { Id = "urgent", Weight = 2 });
    }

    private static void AssertReason(string words, params ProblemCase[] cases) =>
        Assert.Contains(words, Assert.Single(PlanOf(cases).Unscheduled).Reason, StringComparison.Ordinal);

    private static Plan PlanOf(params ProblemCase[] cases) =>
        FirstAvailable.Plan(
            new Problem
            {
                Today = Today,
                Unit = new Unit(1),
                Objective = new Objective(1),
                Surgeons = [new("S", [new(Today, 8, LongCases: true), new(Today.AddDays(2), 8)])],
                Theatres = [new(Today.AddDays(2), 6)],
                Cases = cases,
            }
        );
}
