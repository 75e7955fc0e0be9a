using SurgSched.Domain.Planning;

namespace SurgSched.Tests.Planning;

public sealed class TollTests
{
    private static readonly Problem Problem = RandomProblems.Small(seed: 1, waiting: 1, booked: 0);

    [Fact]
    public void Each_date_pays_for_its_expected_bed_days_as_a_plain_recount_has_them()
    {
        var toll = new Toll(Problem.Objective, Problem.Cases[0]);

        Assert.All(Enumerable.Range(0, 100), day =>
            Assert.Equal(Recount.Toll(Problem, [Problem.Today.AddDays(day)]), toll.On(day), 1e-9)
        );
    }

    [Fact]
    public void It_does_not_water_down_a_priority()
    {
        double At(double weight) => new Toll(Problem.Objective, Problem.Cases[0] with { Weight = weight }).On(30);

        Assert.Equal(3, At(3) / At(1), 1e-9);
    }

    [Fact]
    public void A_long_stay_pays_more_than_a_short_one_for_the_same_delay()
    {
        double PriceOfDelay(int stay)
        {
            var toll = new Toll(Problem.Objective, Problem.Cases[0] with { Stay = Stay.Exactly(stay) });
            return toll.On(21) - toll.On(14);
        }

        Assert.True(PriceOfDelay(12) > 5 * PriceOfDelay(2));
    }
}
