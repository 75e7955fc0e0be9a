using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Rules;
using SurgSched.Domain.Planning.Search;

namespace SurgSched.Domain.Schedules;

internal static class ScheduleBuilder
{
    /// <exception cref="InvalidOperationException">The plan breaks a rule, so there can be no schedule.</exception>
    public static Schedule Build(string run, Snapshot snapshot, Solution solution, double seconds)
    {
        var (problem, plan) = (snapshot.Problem, solution.Plan);
        if (RuleChecker.Check(problem, plan) is [var first, ..] violations)
        {
            throw new InvalidOperationException(
                $"The rule checker refused the plan, with {violations.Count} breaches. The first is of {first.Rule}: {first.Message}"
            );
        }

        var cases = problem.Cases.ToDictionary(c => c.Id);
        var prices = DatePrices.For(problem, plan, plan.Assignments.Select(a => a.Case));
        var dates = plan.Assignments.ToDictionary(a => a.Case, a => (DateOnly?)a.Date);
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
            Proposals = [.. plan.Assignments.Select(a => Propose(cases[a.Case], a.Date, prices[a.Case], snapshot))],
            Unscheduled = plan.Unscheduled,
            Conflicts = RuleChecker.Conflicts(problem),
            Moves =
            [
                .. problem
                    .Cases.Where(c => c.IsWaiting)
                    .Select(c => new Move(
                        c.Id,
                        snapshot.LastDates.TryGetValue(c.Id, out var last) ? last : null,
                        dates.GetValueOrDefault(c.Id)
                    ))
                    .Where(move => move.From != move.To),
            ],
            Warnings = solution.TimedOut
                ?
                [
                    .. snapshot.Warnings,
                    "The search ran out of time. Its plan is legal, but a replay may give other dates.",
                ]
                : snapshot.Warnings,
        };
    }

    private static Proposal Propose(ProblemCase c, DateOnly date, IReadOnlyList<DatePrice> prices, Snapshot snapshot)
    {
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
        );
    }
}
