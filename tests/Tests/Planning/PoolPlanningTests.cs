using SurgSched.Domain;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Planning.Mips;
using SurgSched.Domain.Planning.Rules;
using SurgSched.Domain.Planning.Scenarios;
using SurgSched.Domain.Planning.Search;
using SurgSched.Infrastructure.Solvers;

namespace SurgSched.Tests.Planning;

public sealed class PoolPlanningTests
{
    private static readonly OrToolsSolver Solver = new();

    [Theory]
    [InlineData("Expected")]
    [InlineData("Deterministic")]
    [InlineData("Standard")]
    [InlineData("Conservative")]
    public void Each_method_agrees_with_brute_force(string name) => Assert.All(Enumerable.Range(0, 60), seed =>
        {
            var method = Enum.Parse<Method>(name);
            var problem = WithScenarios(RandomProblems.Pooled(seed)).Validated();
            var plans = BruteForce.MostUrgent(problem);

            var solution = new Planner(Solver).Solve(problem, new(method));

            var dates = Recount.Dates(problem, solution.Plan);
            Assert.Empty(RuleChecker.Check(problem, solution.Plan));
            Assert.Contains(plans, plan => plan.SequenceEqual(dates));
            Assert.Equal(plans.Min(plan => CostOf(method, problem, plan)), solution.Objective, 1e-5);
            Assert.Equal(CostOf(method, problem, dates), solution.Objective, 1e-5);
            Assert.Equal(SolutionStatus.Optimal, solution.Status);
        });

    // The search would leave the MIP nothing to find.
    [Fact]
    public void From_a_poor_start_the_MIP_agrees_with_brute_force() => Assert.All(Enumerable.Range(100, 60), seed =>
        {
            var problem = RandomProblems.Pooled(seed);
            var batch = new Batch(problem);
            var sample = Sample.Drawn(problem, 4, 1, atLeastPoint: false);
            var load = new ScenarioLoad(batch, sample);

            var (start, _) = Urgency.Settle(batch, FirstAvailable.Choices(batch), Solver, default);
            var model = ScenarioMip.Build(batch, load, Shortlist.Of(batch, load, load.ScoreOf(batch, start)), start);
            var result = Solver.Solve(model.Mip, MipLimit.Of(model.Mip, work: 10)!, default);

            var best = BruteForce.MostUrgent(problem).Min(plan => Recount.Sampled(problem, plan, sample));
            Assert.Empty(RuleChecker.Check(problem, batch.ToPlan(model.ChoicesIn(result.Values!))));
            Assert.Equal(best, result.Bound, 1e-5);
        });

    [Fact]
    public void The_checker_agrees_with_brute_force_on_who_may_operate()
    {
        var verdicts = new List<bool>();
        foreach (var seed in Enumerable.Range(0, 60))
        {
            var problem = RandomProblems.Pooled(seed, waiting: 1);
            var item = problem.Cases[^1];
            var allowed = problem.Pools!.SingleOrDefault(pool => pool.Id == item.Surgeon)?.Surgeons ?? [item.Surgeon!];
            foreach (var surgeon in problem.Surgeons)
            {
                var named = problem with { Cases = [.. problem.Cases.SkipLast(1), item with { Surgeon = surgeon.Id }] };
                foreach (var date in problem.Today.Through(item.Latest!.Value))
                {
                    var plan = new Plan([new(item.Id, date, surgeon.Id)], []);
                    var isLegal = BruteForce.IsLegal(named, Recount.Dates(named, plan), named.Cases.Count - 1);
                    verdicts.Add(isLegal && allowed.Contains(surgeon.Id));
                    Assert.Equal(verdicts[^1], RuleChecker.Check(problem, plan).Count == 0);
                }
            }
        }

        Assert.InRange(verdicts.Count(isLegal => isLegal), 50, verdicts.Count / 2);
    }

    [Fact]
    public void A_pools_case_with_no_member_does_not_pass()
    {
        var problem = RandomProblems.Pooled(seed: 1, waiting: 1);
        problem = problem with { Cases = [problem.Cases[^1] with { Surgeon = "P0" }] };

        var violations = RuleChecker.Check(problem, new Plan([new("W0", problem.Today)], []));

        Assert.Contains(violations, violation => violation.Rule == "surgeon");
    }

    private static Problem WithScenarios(Problem problem)
    {
        var drawn = Sample.Drawn(problem, 3, 1, atLeastPoint: false);
        Dictionary<string, int> Stays(int scenario) =>
            problem.Cases.Index().ToDictionary(each => each.Item.Id, each => drawn.Stays[each.Index][scenario]);

        return problem with
        {
            Scenarios = [Stays(0), Stays(1), Stays(2)],
        };
    }

    private static double CostOf(Method method, Problem problem, DateOnly?[] dates) =>
        method switch
        {
            Method.Expected => Recount.Expected(problem, dates),
            Method.Deterministic => Recount.Sampled(problem, dates, Sample.OfPoints(problem)),
            _ => Recount.Sampled(
                problem,
                dates,
                Sample.Given(problem, problem.Scenarios!, method == Method.Conservative)
            ),
        };
}
