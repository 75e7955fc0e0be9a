using SurgSched.Domain.Planning.Scenarios;
using SurgSched.Domain.Planning.Search;

namespace SurgSched.Domain.Planning.Methods;

/// <summary>Sample average approximation: picks among plans made from independent samples, and estimates how good the winner is.</summary>
internal static class Replications
{
    public const int Count = 4;

    // Student's t for a 95% interval from that many.
    private const double StandardErrors = 3.182;
    private const int FreshScenarios = 2_000;

    public static Solution Join(Problem problem, IReadOnlyList<Solution> solutions, bool atLeastPoint)
    {
        var batch = new Batch(problem);
        var choosing = new Sampler(problem, Purpose.Choosing, atLeastPoint: atLeastPoint);
        var winner = solutions
            .Select(solution =>
                (Solution: solution, Score: ScoreOf(solution) with { Cost = CostOf(solution, choosing).Mean })
            )
            .Aggregate((best, next) => next.Score.Beats(best.Score) ? next : best)
            .Solution;

        // The sample that chose the winner would flatter it.
        var upper = CostOf(winner, new Sampler(problem, Purpose.Scoring, atLeastPoint: atLeastPoint));
        var bounds = solutions.Select(solution => solution.LowerBound ?? 0).ToList();
        var lower = Estimate.From(bounds.Count, bounds.Sum(), bounds.Sum(bound => bound * bound), StandardErrors);
        return winner with
        {
            Gap = new SamplingGap(solutions.Count, lower, upper),
            TimedOut = solutions.Any(solution => solution.TimedOut),
        };

        Score ScoreOf(Solution solution) => batch.ScoreOf(batch.ChoicesOf(solution.Plan));

        Estimate CostOf(Solution solution, Sampler sampler)
        {
            var (playthrough, wait) = (new Playthrough(problem, solution.Plan, sampler), ScoreOf(solution).Cost);
            var costs = Enumerable
                .Range(0, FreshScenarios)
                .Select(scenario => wait + (problem.Objective.OverflowWeight * playthrough.Play(scenario).Cost))
                .ToList();
            return Estimate.From(costs.Count, costs.Sum(), costs.Sum(cost => cost * cost));
        }
    }
}
