using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Planning.Mips;
using SurgSched.Domain.Planning.Scenarios;
using SurgSched.Domain.Planning.Search;
using SurgSched.Infrastructure.Solvers;

namespace SurgSched.Tests.Planning.Mips;

public sealed class ScenarioMipTests
{
    private static readonly OrToolsSolver Solver = new();

    // From first-available booking, since the search would leave the MIP nothing to find.
    [Fact]
    public void From_a_poor_start_the_MIPs_agree_with_brute_force() => Assert.All(Enumerable.Range(0, 120), seed =>
        {
            var problem = RandomProblems.Small(seed, waiting: 5);
            var (batch, sample) = (new Batch(problem), Sample.Drawn(problem, 4, 1, atLeastPoint: seed % 2 == 0));
            var load = new ScenarioLoad(batch, sample);
            var plans = BruteForce.MostUrgent(problem);

            var (start, proven) = Urgency.Settle(batch, FirstAvailable.Choices(batch), Solver, default);
            var model = ScenarioMip.Build(batch, load, Shortlist.Of(batch, load, load.ScoreOf(batch, start)), start);
            var result = Solver.Solve(model.Mip, MipLimit.Of(model.Mip, work: 10)!, default);

            var dates = Recount.Dates(problem, batch.ToPlan(model.ChoicesIn(result.Values!)));
            Assert.True(proven && result.IsOptimal);
            Assert.Contains(plans, plan => plan.SequenceEqual(dates));
            Assert.Equal(plans.Min(plan => Recount.Sampled(problem, plan, sample)), result.Bound, 1e-5);
            Assert.Equal(result.Bound, Recount.Sampled(problem, dates, sample), 1e-5);
        });

    [Fact]
    public void Urgency_is_kept_in_an_overfull_diary_however_little_the_search_may_do() =>
        Assert.All(Enumerable.Range(0, 10), seed =>
        {
            var problem = RandomProblems.Small(seed, waiting: 24, days: 12);
            var batch = new Batch(problem);
            var (settled, proven) = Urgency.Settle(batch, FirstAvailable.Choices(batch), Solver, default);

            var plan = new Planner(Solver).Solve(problem, new(Method.Expected) { Effort = 0.001 }).Plan;

            var dates = Recount.Dates(problem, plan);
            Assert.True(proven);
            Assert.True(batch.ScoreOf(batch.ChoicesOf(plan)).AsUrgentAs(batch.ScoreOf(settled)));
            Assert.All(batch.Cases, item =>
                Assert.True(dates[item.Index] is null || BruteForce.IsLegal(problem, dates, item.Index))
            );
        });
}
