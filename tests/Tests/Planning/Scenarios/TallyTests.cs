using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Planning.Scenarios;
using SurgSched.Domain.Planning.Search;

namespace SurgSched.Tests.Planning.Scenarios;

public sealed class TallyTests
{
    [Fact]
    public void An_evaluation_does_not_depend_on_how_shards_are_split_or_ordered()
    {
        var problem = RandomProblems.Busy(3, 8);
        var plan = FirstAvailable.Plan(problem);

        var split = Tally.Join([
            Tally.Of(problem, plan, 700, 300),
            Tally.Of(problem, plan, 0, 1),
            Tally.Of(problem, plan, 1, 699),
        ]);

        Assert.Equal(Tally.Join([Tally.Of(problem, plan, 0, 1000)]), split);
    }

    [Fact]
    public void Sampling_agrees_with_the_exact_expectation() => Assert.All(Enumerable.Range(0, 12), seed =>
        {
            var problem = RandomProblems.Small(seed);
            var batch = new Batch(problem);
            var choices = FirstAvailable.Choices(batch);
            var plan = batch.ToPlan(choices);

            var evaluation = Tally.Join([Tally.Of(problem, plan, 0, ScenarioEvaluation.Scenarios)]);

            var cost =
                (ExpectedLoad.Cost(batch).ScoreOf(batch, choices).Cost - batch.ScoreOf(choices).Cost)
                / problem.Objective.OverflowWeight;
            Assert.Equal(
                cost,
                evaluation.OverflowCost.Mean,
                evaluation.OverflowCost.High - evaluation.OverflowCost.Low
            );
            Assert.Equal(
                CensusForecast.Of(problem, plan).ExpectedOverflow,
                evaluation.Overflow.Mean,
                evaluation.Overflow.High - evaluation.Overflow.Low
            );
            Assert.True(
                evaluation.Stressed > evaluation.Overflow.Mean && evaluation.WorstFivePercent > evaluation.Overflow.Mean
            );
        });
}
