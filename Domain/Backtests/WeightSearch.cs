namespace SurgSched.Domain.Backtests;

/// <summary>
/// Looks for the overflow weight at which a policy's mean wait comes up to a limit without passing it.
/// </summary>
internal static class WeightSearch
{
    public const int MostSteps = 4;

    private const double Lowest = 0.01;
    private const double Highest = 1_000;
    private const double Stride = 4;

    // Below this, a wait that does not rise may only mean that the weight is too small to matter.
    private const double SurelyFelt = 10;

    // A wait this close below the limit meets it.
    private const double Near = 0.03;

    /// <param name="tried">One policy's results, at one weight or more.</param>
    /// <returns>Null when no other weight would come closer.</returns>
    public static double? Next(IReadOnlyList<PolicyResult> tried, double mostWait)
    {
        var within = tried.Where(result => result.MeanWait.Mean <= mostWait).MaxBy(result => result.Weight);
        var past = tried
            .Where(result => result.MeanWait.Mean > mostWait && !(result.Weight < within?.Weight))
            .MinBy(result => result.Weight);
        if (within?.MeanWait.Mean >= (1 - Near) * mostWait)
        {
            return null;
        }

        if (past is null && HasLevelledOff(tried, within!, Near * mostWait))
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

    // The toll grows with the weight, so past some weight nobody waits longer, and a higher one only drowns out
    // priorities.
    private static bool HasLevelledOff(IReadOnlyList<PolicyResult> tried, PolicyResult highest, double leastRise)
    {
        var lower = tried.Where(result => result.Weight <= highest.Weight / 2).MaxBy(result => result.Weight);
        return lower is { Weight: >= SurelyFelt } && highest.MeanWait.Mean - lower.MeanWait.Mean < leastRise;
    }

    // Wait grows about evenly with the logarithm of the weight.
    private static double Between(PolicyResult within, PolicyResult past, double wait)
    {
        var share = (wait - within.MeanWait.Mean) / (past.MeanWait.Mean - within.MeanWait.Mean);
        var low = Math.Max(Lowest, within.Weight!.Value);
        return low * Math.Pow(past.Weight!.Value / low, share);
    }

    // A weight is for a person to copy into a site.
    private static double Rounded(double weight) =>
        weight switch
        {
            < 1 => Math.Round(weight, 2),
            < 20 => Math.Round(weight, 1),
            _ => Math.Round(weight, 0),
        };
}
