using SurgSched.Domain.Planning.Scenarios;
using SurgSched.Domain.Planning.Search;

namespace SurgSched.Domain.Planning.Methods;

/// <summary>
/// Sample average approximation: picks among plans made from independent samples, and estimates how good the winner is.
/// </summary>
internal static class Replications
{
    public const int Count = 4;

    // Student's t for a 95% interval from that many.
    private const double StandardErrors = 3.182;
    private const int FreshScenarios = 2_000;

    public static Solution Join(Problem problem, IReadOnlyList<Solution> solutions, bool atLeastPoint)
    {
        var batch = new Batch(problem);
        var winner = Winner(batch, solutions, new Sampler(problem, Purpose.Choosing, atLeastPoint: atLeastPoint));

        // The sample that chose the winner would flatter it.
        var upper = CostOf(batch, winner, new Sampler(problem, Purpose.Scoring, atLeastPoint: atLeastPoint));
        var bounds = solutions.Select(solution => solution.LowerBound ?? 0).ToList();
        var lower = Estimate.From(bounds.Count, bounds.Sum(), bounds.Sum(bound => bound * bound), StandardErrors);
        return winner with
        {
            Gap = new SamplingGap(solutions.Count, lower, upper),
            TimedOut = solutions.Any(solution => solution.TimedOut),
        };
    }

    private static Solution Winner(Batch batch, IReadOnlyList<Solution> solutions, Sampler sampler)
    {
        Score FreshScore(Solution solution) =>
            ScoreOf(batch, solution) with
            {
                Cost = CostOf(batch, solution, sampler).Mean,
            };

        var scored = solutions.Select(solution => (Solution: solution, Score: FreshScore(solution)));
        return scored.Aggregate((best, next) => next.Score.Beats(best.Score) ? next : best).Solution;
    }

    private static Score ScoreOf(Batch batch, Solution solution) => batch.ScoreOf(batch.ChoicesOf(solution.Plan));

    private static Estimate CostOf(Batch batch, Solution solution, Sampler sampler)
    {
        var playthrough = new Playthrough(batch.Problem, solution.Plan, sampler);
        var wait = ScoreOf(batch, solution).Cost;
        var weight = batch.Problem.Objective.OverflowWeight;
        var costs = new List<double>(FreshScenarios);
        for (var scenario = 0; scenario < FreshScenarios; scenario++)
        {
            costs.Add(wait + (weight * playthrough.Play(scenario).Cost));
        }

        return Estimate.From(costs.Count, costs.Sum(), costs.Sum(cost => cost * cost));
    }
}
