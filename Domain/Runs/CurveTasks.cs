using System.Globalization;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Planning.Scenarios;
using SurgSched.Domain.Schedules;

namespace SurgSched.Domain.Runs;

/// <summary>
/// Plans the default method at other overflow weights, a task for each: first around the run's own, and then toward
/// the wait of each other method's plan.
/// </summary>
internal sealed class CurveTasks(
    Problem problem,
    IReadOnlyList<MethodChoice> methods,
    IReadOnlyDictionary<string, TaskResult> results,
    Planner planner
)
{
    private const int TriesPerMethod = 3;

    // The rest of the search would move a point by less than sampling does.
    private const double Effort = 0.2;

    public double OwnWeight => problem.Objective.OverflowWeight;

    /// <summary>All that are known so far, done or not.</summary>
    public IReadOnlyList<PlanningTask> Tasks()
    {
        var around = CurveWeights.Around(OwnWeight).Select(weight => Planning(weight, needs: [])).ToList();
        var others = methods.Where(choice => choice.Method != Method.Expected);
        var toward = others.SelectMany(choice => Toward(choice, around));
        return [.. around.Concat(toward).DistinctBy(task => task.Name)];
    }

    public IReadOnlyList<CurvePoint> Points() => PointsOf(Tasks());

    public IEnumerable<string> Failures() =>
        Tasks().Select(task => results.GetValueOrDefault(task.Name)?.Failure).OfType<string>();

    // Each try depends on the first points and on this method's earlier tries alone, so the order in which tasks end
    // cannot change the curve.
    private IEnumerable<PlanningTask> Toward(MethodChoice choice, List<PlanningTask> around)
    {
        if (results.GetValueOrDefault(choice.Label)?.Solution is not { } solution)
        {
            yield break;
        }

        var wait = Outlook.MeanWaitOf(problem, solution.Plan);
        List<PlanningTask> earlier = [.. around];
        for (var tries = 1; tries <= TriesPerMethod; tries++)
        {
            var known = PointsOf(earlier);
            var weight =
                known.Count == earlier.Count ? CurveWeights.Toward(wait, known, tries == TriesPerMethod) : null;
            if (weight is null)
            {
                yield break;
            }

            var next = Planning(weight.Value, needs: [choice.Label, .. earlier.Select(task => task.Name)]);
            earlier.Add(next);
            yield return next;
        }
    }

    private List<CurvePoint> PointsOf(IEnumerable<PlanningTask> tasks) =>
        [.. tasks.Select(task => results.GetValueOrDefault(task.Name)?.Point).OfType<CurvePoint>()];

    private PlanningTask Planning(double weight, IReadOnlyList<string> needs)
    {
        var name = string.Create(CultureInfo.InvariantCulture, $"curve-{weight:0.####}");
        return new PlanningTask(name, needs, safetyNet => new TaskResult { Point = PointAt(weight, safetyNet) });
    }

    private CurvePoint PointAt(double weight, CancellationToken safetyNet)
    {
        var plan = PlanAt(weight, safetyNet);
        return new CurvePoint(weight, Outlook.MeanWaitOf(problem, plan), MeanOverflowOf(plan));
    }

    private Plan PlanAt(double weight, CancellationToken safetyNet)
    {
        if (weight == OwnWeight && methods[0].Method == Method.Expected)
        {
            return results[methods[0].Label].Solution!.Plan;
        }

        var reweighted = problem with { Objective = problem.Objective with { OverflowWeight = weight } };
        var choice = new MethodChoice(Method.Expected) { SearchOnly = true, Effort = weight == OwnWeight ? 1 : Effort };
        return planner.Solve(reweighted, choice, safetyNet).Plan;
    }

    // An evaluation's own scenarios, without the stressed ones, which are half of its work.
    private double MeanOverflowOf(Plan plan)
    {
        var forecast = problem.AsForecast();
        var playthrough = new Playthrough(forecast, plan, new Sampler(forecast, Purpose.Evaluating));
        return Enumerable.Range(0, ScenarioEvaluation.Scenarios).Average(number => playthrough.Play(number).Overflow);
    }
}
