using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Rules;
using SurgSched.Domain.Planning.Search;

namespace SurgSched.Domain.Schedules;

internal static class ScheduleBuilder
{
    private const string TimedOutWarning =
        "The search ran out of time. Its plan is legal, but a replay may give other dates.";

    /// <exception cref="InvalidOperationException">The plan breaks a rule, so there can be no schedule.</exception>
    public static Schedule Build(string run, Snapshot snapshot, Solution solution, double seconds)
    {
        var problem = snapshot.Problem;
        var plan = solution.Plan;
        RequireLegal(problem, plan);

        var cases = problem.Cases.ToDictionary(c => c.Id);
        var prices = DatePrices.For(problem, plan, plan.Assignments.Select(a => a.Case));
        return new Schedule
        {
            Run = run,
            Today = problem.Today,
            Method = solution.Method,
            Status = solution.Status,
            Objective = solution.Objective,
            Seconds = seconds,
            Model = snapshot.Model,
            Outlook = Outlook.Of(problem, plan),
            FirstAvailable = Outlook.Of(problem, FirstAvailable.Plan(problem)),
            Proposals = [.. plan.Assignments.Select(a => Propose(cases[a.Case], a, prices[a.Case], snapshot))],
            Unscheduled = plan.Unscheduled,
            Conflicts = RuleChecker.Conflicts(problem),
            Moves = MovesOf(snapshot, plan),
            Warnings = solution.TimedOut ? [.. snapshot.Warnings, TimedOutWarning] : snapshot.Warnings,
        };
    }

    private static void RequireLegal(Problem problem, Plan plan)
    {
        var violations = RuleChecker.Check(problem, plan);
        if (violations.Count > 0)
        {
            var first = violations[0];
            throw new InvalidOperationException(
                $"The rule checker refused the plan, with {violations.Count} breaches. "
                    + $"The first is of {first.Rule}: {first.Message}"
            );
        }
    }

    private static List<Move> MovesOf(Snapshot snapshot, Plan plan)
    {
        var dates = plan.Assignments.ToDictionary(a => a.Case, a => (DateOnly?)a.Date);
        var moves = new List<Move>();
        foreach (var c in snapshot.Problem.Cases.Where(c => c.IsWaiting))
        {
            DateOnly? from = snapshot.LastDates.TryGetValue(c.Id, out var last) ? last : null;
            var to = dates.GetValueOrDefault(c.Id);
            if (from != to)
            {
                moves.Add(new Move(c.Id, from, to));
            }
        }

        return moves;
    }

    private static Proposal Propose(
        ProblemCase c,
        Assignment assignment,
        IReadOnlyList<DatePrice> prices,
        Snapshot snapshot
    )
    {
        var date = assignment.Date;
        var price = prices.First(p => p.Date == date);
        return new Proposal(
            c.Id,
            snapshot.Stamps[c.Id],
            date,
            BookBy: Dates.Later(snapshot.Problem.Today, date.AddDays(-snapshot.BookByDays)),
            c.Hours,
            WaitDays: date.DaysAfter(c.Earliest!.Value),
            Math.Round(price.WaitCost, 2),
            Math.Round(price.OverflowCost, 2),
            Overdue: date > c.DueBy,
            snapshot.Held.Contains(c.Id) ? "Held on this date by request." : DateReasons.For(c, price, prices)
        )
        {
            Urgency = new PlannedUrgency(c.Weight, c.DueBy),
            Surgeon = assignment.Surgeon,
        };
    }
}
