using SurgSched.Domain.Planning.Scenarios;
using SurgSched.Domain.Planning.Search;

namespace SurgSched.Domain.Planning.Methods;

/// <summary>Sample average approximation: picks among plans that were made from independent samples.</summary>
internal static class Replications
{
    public const int Count = 4;

    private const int FreshScenarios = 2_000;

    public static Solution Join(Problem problem, IReadOnlyList<Solution> solutions, bool atLeastPoint)
    {
        var fresh = new Sampler(problem, Purpose.Choosing, atLeastPoint: atLeastPoint);
        return Winner(new Batch(problem), solutions, fresh) with
        {
            TimedOut = solutions.Any(solution => solution.TimedOut),
        };
    }

    private static Solution Winner(Batch batch, IReadOnlyList<Solution> solutions, Sampler sampler)
    {
        Score FreshScore(Solution solution) =>
            ScoreOf(batch, solution) with
            {
                Cost = CostOf(batch, solution, sampler),
            };

        var scored = solutions.Select(solution => (Solution: solution, Score: FreshScore(solution)));
        return scored.Aggregate((best, next) => next.Score.Beats(best.Score) ? next : best).Solution;
    }

    private static Score ScoreOf(Batch batch, Solution solution) => batch.ScoreOf(batch.ChoicesOf(solution.Plan));

    private static double CostOf(Batch batch, Solution solution, Sampler sampler)
    {
        var playthrough = new Playthrough(batch.Problem, solution.Plan, sampler);
        var overflowCost = Enumerable.Range(0, FreshScenarios).Average(scenario => playthrough.Play(scenario).Cost);
        return ScoreOf(batch, solution).Cost + (batch.Problem.Objective.OverflowWeight * overflowCost);
    }
}
