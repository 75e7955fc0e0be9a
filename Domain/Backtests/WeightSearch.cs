namespace SurgSched.Domain.Backtests;

/// <summary>Looks for the overflow weight at which a policy's mean wait comes up to a limit without passing it.</summary>
internal static class WeightSearch
{
    public const int MostSteps = 4;

    private const double Lowest = 0.01;
    private const double Highest = 10_000;
    private const double Stride = 4;

    // A wait this close below the limit meets it.
    private const double Near = 0.03;

    /// <param name="tried">One policy's results, at one weight or more.</param>
    /// <returns>Null when no other weight would come closer.</returns>
    public static double? Next(IReadOnlyList<PolicyResult> tried, double mostWait)
    {
        var within = tried.Where(result => result.MeanWait.Mean <= mostWait).MaxBy(result => result.Weight);
        var past = tried.Where(result => result.MeanWait.Mean > mostWait && !(result.Weight < within?.Weight)).MinBy(result => result.Weight);
        if (within?.MeanWait.Mean >= (1 - Near) * mostWait)
        {
            return null;
        }

        var weight = (within, past) switch
        {
            (null, _) => past!.Weight!.Value / Stride,
            (_, null) => Math.Max(1, within.Weight!.Value) * Stride,
            _ => Between(within, past, (1 - (Near / 2)) * mostWait),
        };
        weight = Rounded(Math.Clamp(weight, Lowest, Highest));
        return tried.Any(result => result.Weight == weight) ? null : weight;
    }

    // Wait grows about evenly with the logarithm of the weight.
    private static double Between(PolicyResult within, PolicyResult past, double wait)
    {
        var share = (wait - within.MeanWait.Mean) / (past.MeanWait.Mean - within.MeanWait.Mean);
        var low = Math.Max(Lowest, within.Weight!.Value);
        return low * Math.Pow(past.Weight!.Value / low, share);
    }

    // A weight is for a person to copy into a site.
    private static double Rounded(double weight) => Math.Round(weight, weight switch { < 1 => 2, < 20 => 1, _ => 0 });
}
