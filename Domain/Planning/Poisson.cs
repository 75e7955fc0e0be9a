using System.Runtime.InteropServices;

namespace SurgSched.Domain.Planning;

internal static class Poisson
{
    // As shares of the mode's chance.
    private const double NegligibleBelowMode = 1e-30;
    private const double NegligibleAboveMode = 1e-18;

    // Terms above the mode. It only saves the list from growing.
    private const int UsualTail = 40;

    /// <summary>The chance of 0, 1, 2… up to where it is negligible.</summary>
    public static double[] Probabilities(double mean)
    {
        if (mean <= 0)
        {
            return [1];
        }

        // Built outward from the mode, because the chance of none underflows for a large mean.
        var mode = (int)mean;
        var weights = new List<double>(capacity: (2 * mode) + UsualTail);
        CollectionsMarshal.SetCount(weights, mode);
        weights.Add(1);
        for (var count = mode; count > 0 && weights[count] > NegligibleBelowMode; count--)
        {
            weights[count - 1] = weights[count] * count / mean;
        }

        while (weights[^1] > NegligibleAboveMode)
        {
            weights.Add(weights[^1] * mean / weights.Count);
        }

        var total = weights.Sum();
        var chances = weights.ToArray();
        for (var count = 0; count < chances.Length; count++)
        {
            chances[count] /= total;
        }

        return chances;
    }
}
