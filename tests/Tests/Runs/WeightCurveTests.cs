using SurgSched.Cli.Output;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Runs;

namespace SurgSched.Tests.Runs;

public sealed class WeightCurveTests
{
    private static readonly CurvePoint[] Curve = [new(3, 10, 40), new(30, 20, 20), new(300, 30, 16)];

    [Theory]
    [InlineData(15, 34, 30.0, "costs 4.0 more overflow bed-days than the default at the same wait of 15.0 days")]
    [InlineData(25, 15, 18.0, "beats the curve, with 3.0 fewer overflow bed-days than the default at the same wait")]
    [InlineData(
        20,
        20.4,
        20.0,
        "overflows about as much as the default at the same wait of 20.0 days (20.4 against 20.0)"
    )]
    [InlineData(9.98, 40, 40.0, "overflows about as much")]
    [InlineData(30.02, 18, 16.0, "costs 2.0 more")]
    [InlineData(8, 50, null, "waits 2.0 days less than the curve's shortest wait, for 10.0 more bed-days")]
    [InlineData(8, 39, null, "beats the curve: it waits 2.0 days less")]
    [InlineData(35, 19, null, "5.0 days longer than the default at weight 300, and still has 3.0 more bed-days")]
    [InlineData(35, 12, null, "for 4.0 fewer bed-days of overflow, which no weight that was tried reaches")]
    [InlineData(35, 16, null, "lies past the curve's end")]
    public void A_method_is_set_against_the_curve_at_its_own_wait(
        double wait,
        double overflow,
        double? onCurve,
        string words
    )
    {
        var comparison = CurveComparison.Of("standard", wait, new(overflow, overflow - 0.5, overflow + 0.5), Curve);

        Assert.Equal(onCurve, comparison.CurveOverflow);
        Assert.Contains(words, comparison.Summary, StringComparison.Ordinal);
    }

    [Fact]
    public void A_plan_that_another_beats_is_left_out_and_the_runs_weight_stands_for_its_equals()
    {
        CurvePoint[] planned = [new(20, 20, 20), new(100, 25, 21), new(1_000, 31, 15.99), .. Curve];

        Assert.Equal(Curve, WeightCurve.Of(ownWeight: 30, planned, methods: [], failures: []).Points);
    }

    [Fact]
    public void A_curve_that_lacks_the_runs_own_weight_says_so()
    {
        var curve = WeightCurve.Of(ownWeight: 100, [new(100, 25, 21), .. Curve], methods: [], failures: []);

        Assert.StartsWith("The run's own weight, 100,", Assert.Single(curve.Notes), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(15, false, 10.0)]
    [InlineData(20.2, false, null)]
    [InlineData(5, false, 1.0)]
    [InlineData(5, true, 0.0)]
    [InlineData(40, false, 1_000.0)]
    [InlineData(40, true, 10_000.0)]
    public void The_next_weight_aims_at_a_wait(double wait, bool isLastTry, double? weight) =>
        Assert.Equal(weight, CurveWeights.Toward(wait, Curve, isLastTry));

    [Theory]
    [InlineData(30, new double[] { 30, 3, 10, 100, 300 })]
    [InlineData(0, new double[] { 0, 3, 10, 100, 300 })]
    [InlineData(10_000, new double[] { 10_000, 1_000, 3_000 })]
    public void The_first_weights_lie_around_the_runs_own_and_are_ones_that_a_site_may_have(double own, double[] all) =>
        Assert.Equal(all, CurveWeights.Around(own));

    [Fact]
    public void Methods_at_one_place_are_all_seen_in_a_plot_of_text()
    {
        var lines = new TextPlot([(10, 40), (30, 16)], [('A', 30, 40), ('B', 30, 40)]).Lines().ToList();

        Assert.Matches(@"^  40\.0 \|\*\.* +AB$", lines[0]);
        Assert.Matches(@"^  16\.0 \| +\.*\*$", lines[^3]);
        Assert.Matches(@"^ +10\.0 +30\.0$", lines[^1]);
    }
}
