using SurgSched.Domain;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Rules;

namespace SurgSched.Cli.Output;

internal static class SolutionText
{
    public static IEnumerable<string> Of(Solution solution, Problem problem, TimeSpan took) =>
        [.. Dates(solution.Plan, problem), .. Notes(solution.Plan, problem), "", .. Quality(solution, took)];

    private static IEnumerable<string> Dates(Plan plan, Problem problem)
    {
        var cases = problem.Cases.ToDictionary(c => c.Id);
        List<string[]> rows = [];
        foreach (var (id, date, member) in plan.Assignments.OrderBy(assignment => assignment.Date))
        {
            var wait = date.DaysAfter(cases[id].Earliest!.Value);
            rows.Add([date.InWords(), member ?? cases[id].Surgeon!, id, $"{wait} d"]);
        }

        return TextTable.Of(["Date", "Surgeon", "Case", "Wait>"], rows);
    }

    private static IEnumerable<string> Notes(Plan plan, Problem problem)
    {
        foreach (var unscheduled in plan.Unscheduled)
        {
            yield return $"No date for {unscheduled.Case}: {unscheduled.Reason}";
        }

        foreach (var breach in RuleChecker.Conflicts(problem))
        {
            yield return $"The booking of {breach.Case} on {breach.Date.InWords()} breaks a rule: {breach.Message}";
        }
    }

    private static IEnumerable<string> Quality(Solution solution, TimeSpan took)
    {
        var rounds = solution.Rounds ?? [];
        foreach (var (round, bounds) in rounds.Index())
        {
            yield return $"Round {round + 1}: the optimum is from {bounds.Lower:0.##} to {bounds.Upper:0.##}.";
        }

        if (solution.Gap is { Difference: var gap })
        {
            yield return $"Estimated gap from sampling: {gap.Mean:0.##} "
                + $"(95% interval {gap.Low:0.##} to {gap.High:0.##}).";
        }

        var proof = Closeness.InWords(solution);
        if (solution is { Status: SolutionStatus.Optimal, Gap: null })
        {
            proof = $"proven optimal: {proof}";
        }

        var outcome = $"Objective {solution.Objective:0.######}, {proof}, in {took.TotalSeconds:0.###} s.";
        yield return $"{outcome} {solution.Note}".TrimEnd();
    }
}
