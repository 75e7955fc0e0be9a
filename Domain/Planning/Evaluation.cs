namespace SurgSched.Domain.Planning;

/// <summary>
/// How a plan fares on fresh scenarios, the same ones for every plan of a problem. Overflow is the bed-days that its
/// patients add.
/// </summary>
/// <param name="OverflowCost">Unweighted, and less what the background would cost alone.</param>
/// <param name="PeakCensus">The mean, over scenarios, of the fullest day.</param>
/// <param name="WorstFivePercent">The mean overflow of the worst 5% of scenarios.</param>
/// <param name="Stressed">The mean overflow when all stays are longer together.</param>
internal sealed record Evaluation(
    int Scenarios,
    Estimate Overflow,
    Estimate OverflowCost,
    double ChanceOfOverflow,
    double PeakCensus,
    double WorstFivePercent,
    double Stressed
)
{
    public WorstCase? WorstCase { get; init; }
}

/// <summary>The plan under the stays, within a budget, that cost it most.</summary>
/// <param name="Proven">False if the recourse stopped at its limit on work, so that worse stays may exist.</param>
internal sealed record WorstCase(double Budget, int OverflowCost, int Overflow, bool Proven)
{
    /// <summary>No stays within the budget cost more.</summary>
    public int? OverflowCostAtMost { get; init; }
}

/// <summary>A mean with its 95% interval.</summary>
internal sealed record Estimate(double Mean, double Low, double High)
{
    /// <param name="errors">Standard errors either side of the mean. The default suits a large sample.</param>
    public static Estimate From(int count, double sum, double sumOfSquares, double errors = 1.96)
    {
        var mean = sum / count;
        var variance = Math.Max(0, sumOfSquares - (sum * mean)) / Math.Max(1, count - 1);
        var margin = errors * Math.Sqrt(variance / count);
        return new Estimate(mean, mean - margin, mean + margin);
    }
}
