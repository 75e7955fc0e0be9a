using SurgSched.Domain;
using SurgSched.Domain.Planning.Scenarios;
using SurgSched.Domain.Planning.Search;

namespace SurgSched.Tests.Planning.Search;

public sealed class PlanSearchTests
{
    [Fact]
    public void The_search_proves_the_optimum_that_brute_force_finds() => Assert.All(Enumerable.Range(0, 150), seed =>
        {
            var problem = RandomProblems.Small(seed, waiting: 4 + (seed % 2));
            var (batch, sample) = (new Batch(problem), Sample.Drawn(problem, 3, 1, atLeastPoint: false));
            var plans = BruteForce.MostUrgent(problem);

            Check(ExpectedLoad.Cost(batch), dates => Recount.Expected(problem, dates));
            Check(new ScenarioLoad(batch, sample), dates => Recount.Sampled(problem, dates, sample));

            void Check(BedLoad load, Func<DateOnly?[], double> recount)
            {
                var found = new PlanSearch(batch, load, seed, 1, default).Run();
                var dates = Recount.Dates(problem, batch.ToPlan(found.Choices));
                Assert.True(found.IsProven);
                Assert.Contains(plans, plan => plan.SequenceEqual(dates));
                Assert.Equal(plans.Min(recount), found.Score.Cost, 1e-6);
            }
        });

    [Fact]
    public void Annealing_keeps_the_rules_and_a_true_running_score() => Assert.All(Enumerable.Range(0, 20), seed =>
        {
            var problem = RandomProblems.Small(seed, waiting: 30, days: 25);
            var batch = new Batch(problem);
            var (load, start) = (ExpectedLoad.Cost(batch), FirstAvailable.Choices(batch));
            var best = new Incumbent(start, load.ScoreOf(batch, start));

            new RuinAndRecreate(batch, load, best, new SeededRandom(seed)).Run(50, default);

            var dates = Recount.Dates(problem, batch.ToPlan(best.Choices));
            Assert.True(best.Score.Beats(load.ScoreOf(batch, start)));
            Assert.True(best.Score.AsUrgentAs(batch.ScoreOf(best.Choices)));
            Assert.Equal(Recount.Expected(problem, dates), best.Score.Cost, 1e-6);
            Assert.All(batch.Cases, item =>
                Assert.True(dates[item.Index] is null || BruteForce.IsLegal(problem, dates, item.Index))
            );
        });

    [Theory]
    [InlineData(8)]
    [InlineData(80)]
    [InlineData(800)]
    public void The_fast_costs_match_a_plain_recount(int beds)
    {
        var problem = RandomProblems.Busy(3, beds);
        var (batch, sample) = (new Batch(problem), Sample.Drawn(problem, 7, 1, atLeastPoint: true));
        var choices = FirstAvailable.Choices(batch);
        var dates = Recount.Dates(problem, batch.ToPlan(choices));

        var expected = ExpectedLoad.Cost(batch).ScoreOf(batch, choices).Cost;

        Assert.True(expected > batch.ScoreOf(choices).Cost + 1, "The unit should overflow.");
        Assert.Equal(Recount.Expected(problem, dates), expected, 1e-6);
        Assert.Equal(
            Recount.Sampled(problem, dates, sample),
            new ScenarioLoad(batch, sample).ScoreOf(batch, choices).Cost,
            1e-6
        );
    }
}
