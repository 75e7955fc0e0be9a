using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Search;

namespace SurgSched.Tests.Planning;

public sealed class CensusForecastTests
{
    [Theory]
    [InlineData(8)]
    [InlineData(800)]
    public void Each_day_matches_a_plain_recount(int beds)
    {
        var problem = RandomProblems.Busy(3, beds);
        var plan = FirstAvailable.Plan(problem);
        var dates = Recount.Dates(problem, plan);

        Assert.All(CensusForecast.Of(problem, plan).Days, (day, index) =>
        {
            var census = Recount.Census(problem, dates, index);
            Assert.Equal(census.Select((chance, count) => chance * count).Sum(), day.Expected, 1e-8);
            Assert.Equal(census.Skip(beds + 1).Sum(), day.ChanceOfOverflow, 1e-8);
            Assert.InRange(0.1, census[..day.Low].Sum(), census[..(day.Low + 1)].Sum());
            Assert.InRange(0.9, census[..day.High].Sum(), census[..(day.High + 1)].Sum());
        });
    }

    [Fact]
    public void Everyone_who_will_come_is_counted_whatever_the_planner_keeps_in_mind()
    {
        var problem = RandomProblems.Small(seed: 4);
        var plan = FirstAvailable.Plan(problem);
        var everyone = problem with { Unit = problem.Unit with { Background = [1, 2.5, 4] } };
        var unlisted = new UnlistedCensus(Emergencies: [1, 2], NotYetListed: [0, 0.5, 2]);
        var unit = problem.Unit with { Background = [0.1], Unlisted = unlisted };

        var days = CensusForecast.Of(problem with { Unit = unit }, plan).Days;

        Assert.All(days, (day, index) =>
        {
            var census = Recount.Census(everyone, Recount.Dates(problem, plan), index);
            Assert.Equal(census.Select((chance, count) => chance * count).Sum(), day.Expected, 1e-8);
            Assert.Equal(
                day.Expected,
                day.InUnit + day.Booked + day.Proposed + day.NotYetListed + day.Emergencies,
                1e-8
            );
        });
        Assert.Equal((2, 0.5), (days[1].Emergencies, days[1].NotYetListed));
    }
}
