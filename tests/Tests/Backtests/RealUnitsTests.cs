using System.Text;
using SurgSched.Domain.Backtests;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Backtests;

public sealed class RealUnitsTests
{
    [Fact]
    public async Task On_three_real_ICUs_the_defaults_cut_overflow_and_the_bed_forecast_is_right()
    {
        List<BacktestSummary> units = [];
        foreach (var letter in "bhd")
        {
            var folder = Repository.RealData($"orchestra/unit-{letter}");
            var run = await ToolRun.OfAsync(
                "backtest",
                $"{folder}/history.csv",
                "--site",
                $"{folder}/site.json",
                "--json",
                "--policies",
                "shuffled,first-available,expected-replan",
                "--weights",
                $"{new Weights().Overflow}"
            );
            units.Add(Json.FromBytes<BacktestSummary>(Encoding.UTF8.GetBytes(run.Json.ToJsonString())));
        }

        PolicyResult Of(BacktestSummary unit, string policy) => unit.Results.Single(result => result.Policy == policy);
        double Overflow(string policy) =>
            Math.Exp(units.Average(unit => Math.Log(Of(unit, policy).SquaredOverflow.Mean)));

        Assert.InRange(
            Overflow("expected-replan"),
            1,
            Math.Min(0.7 * Overflow("first-available"), Overflow("shuffled"))
        );
        Assert.All(units, unit =>
            Assert.True(Of(unit, "expected-replan").MeanWait.Mean <= Of(unit, "historical").MeanWait.Mean)
        );
        Assert.All(units.SelectMany(unit => unit.Calibration).GroupBy(lead => lead.FromDay), week =>
        {
            Assert.Equal(
                1,
                week.Sum(lead => lead.Days * lead.Forecast) / week.Sum(lead => lead.Days * lead.Observed),
                0.05
            );
            Assert.InRange(week.Sum(lead => lead.Days * lead.WithinBand) / week.Sum(lead => lead.Days), 0.75, 0.92);
        });
    }
}
