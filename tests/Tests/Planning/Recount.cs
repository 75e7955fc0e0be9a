using SurgSched.Domain;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Scenarios;

namespace SurgSched.Tests.Planning;

/// <summary>The objective, the slow and obvious way. Plans are dates by place in the problem's cases.</summary>
internal static class Recount
{
    private const int Days = 45;

    public static DateOnly?[] Dates(Problem problem, Plan plan) =>
        [
            .. problem.Cases.Select(item =>
                item.Date ?? plan.Assignments.SingleOrDefault(assignment => assignment.Case == item.Id)?.Date
            ),
        ];

    public static double Expected(Problem problem, DateOnly?[] dates) =>
        Wait(problem, dates)
        + Toll(problem, dates)
        + (
            problem.Objective.OverflowWeight
            * Enumerable
                .Range(0, Days)
                .Sum(day =>
                {
                    var beds = problem.Unit.BedsOn(problem.Today.AddDays(day));
                    double Cost(DateOnly?[] present) =>
                        Census(problem, present, day).Select((chance, count) => chance * Overflow(count - beds)).Sum();
                    return Cost(dates) - Cost([]);
                })
        );

    public static double Sampled(Problem problem, DateOnly?[] dates, Sample sample) =>
        Wait(problem, dates)
        + Toll(problem, dates)
        + (
            problem.Objective.OverflowWeight
            * Enumerable
                .Range(0, sample.Count)
                .Average(scenario =>
                    Enumerable
                        .Range(0, Days)
                        .Sum(day =>
                        {
                            var date = problem.Today.AddDays(day);
                            var alone = sample.Background(scenario, day) - problem.Unit.BedsOn(date);
                            var census = dates
                                .Where(
                                    (start, index) =>
                                        start <= date && date < start.Value.AddDays(sample.Stays[index][scenario])
                                )
                                .Count();
                            return Overflow(alone + census) - Overflow(alone);
                        })
                )
        );

    /// <summary>The chance of each census on a day.</summary>
    public static double[] Census(Problem problem, DateOnly?[] dates, int day)
    {
        var mean = problem.Unit.BackgroundOn(day);
        var census = new double[(int)(2 * mean) + 30 + dates.Length];
        census[0] = Math.Exp(-mean);
        for (var count = 1; count < census.Length; count++)
        {
            census[count] = census[count - 1] * mean / count;
        }

        foreach (var (item, start) in problem.Cases.Zip(dates))
        {
            var present = start is { } date ? Present(problem, item, problem.Today.AddDays(day).DaysAfter(date)) : 0;
            for (var count = census.Length - 1; count >= 0 && present > 0; count--)
            {
                census[count] = (census[count] * (1 - present)) + (count > 0 ? census[count - 1] * present : 0);
            }
        }

        return census;
    }

    public static double Present(Problem problem, ProblemCase item, int daysAfter) =>
        daysAfter >= 0 && item.StayAsOf(problem.Today).Probabilities is var chances
            ? chances.Skip(daysAfter + 1).Sum() / chances.Sum()
            : 0;

    public static double Toll(Problem problem, DateOnly?[] dates)
    {
        var bedDays = 0.0;
        foreach (var (item, date) in problem.Cases.Zip(dates).Where(pair => pair is ({ IsWaiting: true }, not null)))
        {
            for (var after = 0; after < item.Stay.Probabilities.Count; after++)
            {
                var daysAhead = date!.Value.DaysAfter(problem.Today) + after;
                bedDays += item.Weight * Present(problem, item, after) * Math.Clamp((daysAhead - 7) / 49.0, 0, 1);
            }
        }

        return problem.Objective.OverflowWeight * problem.Objective.Toll * bedDays;
    }

    private static int Overflow(int excess) =>
        Math.Max(0, excess)
        + (2 * (Math.Max(0, excess - 1) + Math.Max(0, excess - 2) + Math.Max(0, excess - 3) + Math.Max(0, excess - 4)));

    private static double Wait(Problem problem, DateOnly?[] dates) =>
        problem
            .Cases.Zip(dates)
            .Sum(pair =>
                pair is ({ IsWaiting: true } item, { } date) && date.DaysAfter(item.Earliest!.Value) is var wait
                    ? (item.Weight * (wait + (problem.Objective.WaitGrowth * wait * wait)))
                        + ((item.Proposed ?? date) == date ? 0 : problem.Objective.MoveCost)
                    : 0
            );
}
