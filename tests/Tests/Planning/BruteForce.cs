using SurgSched.Domain;
using SurgSched.Domain.Planning;

namespace SurgSched.Tests.Planning;

/// <summary>Tries every plan of a small problem.</summary>
internal static class BruteForce
{
    /// <summary>The legal plans that no other is more urgent than.</summary>
    public static List<DateOnly?[]> MostUrgent(Problem problem)
    {
        var plans = EachWayToShareOut(problem).SelectMany(LegalPlans);
        return [.. plans.GroupBy(dates => Urgency(problem, dates)).MinBy(group => group.Key)!];
    }

    // Problems with no pools, one for each choice of members.
    private static List<Problem> EachWayToShareOut(Problem problem)
    {
        List<ProblemCase[]> ways =
        [
            [],
        ];
        foreach (var item in problem.Cases)
        {
            var members = problem.Pools?.SingleOrDefault(pool => pool.Id == item.Surgeon)?.Surgeons;
            var choices = members?.Select(member => item with { Surgeon = member }) ?? [item];
            ways = [.. ways.SelectMany(way => choices.Select(ProblemCase[] (choice) => [.. way, choice]))];
        }

        return ways.ConvertAll(cases => problem with { Cases = cases });
    }

    private static List<DateOnly?[]> LegalPlans(Problem problem)
    {
        List<DateOnly?[]> plans = [Recount.Dates(problem, Plan.Empty)];
        foreach (var (index, item) in problem.Cases.Index().Where(entry => entry.Item.IsWaiting))
        {
            plans.AddRange([
                .. plans.SelectMany(plan =>
                    problem
                        .Today.Through(item.Latest!.Value)
                        .Select(DateOnly?[] (date) => [.. plan[..index], date, .. plan[(index + 1)..]])
                        .Where(dates => IsLegal(problem, dates, index))
                ),
            ]);
        }

        return plans;
    }

    /// <summary>Whether one case may have its date, given all the others.</summary>
    public static bool IsLegal(Problem problem, DateOnly?[] dates, int index)
    {
        var (item, date) = (problem.Cases[index], dates[index]!.Value);
        var dated = problem
            .Cases.Zip(dates, (other, when) => (Case: other, Date: when))
            .Where(other => other.Date is not null)
            .ToList();
        var own = dated.FindAll(other => other.Case.Surgeon == item.Surgeon);
        return date >= problem.Today
            && date >= item.Earliest
            && date <= item.Latest
            && !(date < item.NotBefore)
            && item.Unavailable?.Contains(date) != true
            && problem
                .Surgeons.Single(surgeon => surgeon.Id == item.Surgeon)
                .Days.SingleOrDefault(day => day.Date == date)
                is { } open
            && own.Where(other => other.Date == date).Sum(other => other.Case.Hours) <= open.Hours + 1e-9
            && !(
                dated.Where(other => other.Date == date).Sum(other => other.Case.Hours)
                > problem.Theatres?.SingleOrDefault(day => day.Date == date)?.Hours + 1e-9
            )
            && (
                !item.LongCase
                || (
                    open.LongCases
                    && own.Count(other => other.Case.LongCase && Math.Abs(other.Date!.Value.DaysAfter(date)) <= 1) == 1
                )
            );
    }

    private static (double Unplaced, int DueSooner, int Missed, int DaysLate, int WaitedLonger) Urgency(
        Problem problem,
        DateOnly?[] dates
    )
    {
        var waiting = problem
            .Cases.Zip(dates, (item, date) => (Case: item, Date: date))
            .Where(entry => entry.Case.IsWaiting)
            .ToList();
        var end = waiting.Max(entry => entry.Case.Latest)?.AddDays(1);
        var leftOut = waiting.Where(entry => entry.Date is null).Select(entry => entry.Case).ToList();
        var dueDates = waiting.Select(entry => entry.Case.DueBy).Distinct().ToList();
        var listingDates = waiting.Select(entry => entry.Case.Earliest).Distinct().ToList();
        var late = waiting
            .Where(entry => entry.Case.DueBy is not null)
            .Select(entry =>
                entry.Date?.DaysAfter(entry.Case.DueBy!.Value)
                ?? Math.Max(1, end!.Value.DaysAfter(entry.Case.DueBy!.Value))
            )
            .Where(days => days > 0)
            .ToList();
        return (
            leftOut.Sum(item => Math.Pow(100, item.Weight)),
            leftOut.Sum(item => dueDates.Count(due => due >= item.DueBy)),
            late.Count,
            late.Sum(),
            leftOut.Sum(item => listingDates.Count(listed => listed > item.Earliest))
        );
    }
}
