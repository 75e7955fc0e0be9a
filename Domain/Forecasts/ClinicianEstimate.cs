namespace SurgSched.Domain.Forecasts;

internal static class ClinicianEstimate
{
    // How sure "no bed" is taken to be when the model expected one.
    private const double NoBed = 0.75;

    /// <summary>
    /// The forecast stretched or shrunk in time until its median is the estimate. Its shape stays, and so its long
    /// tail.
    /// </summary>
    public static double[] Apply(double[] chances, int days) =>
        days == 0 ? WithoutBed(chances) : WithMedian(chances, days);

    private static double[] WithoutBed(double[] chances)
    {
        if (chances[0] > 0.5)
        {
            return chances;
        }

        return [.. chances.Select((chance, stay) => ((1 - NoBed) * chance) + (stay == 0 ? NoBed : 0))];
    }

    // The clinician says that there will be a bed. A stay of k days is spread evenly from k − ½ to k + ½.
    private static double[] WithMedian(double[] chances, int days)
    {
        var withBed = chances.Skip(1).Sum();
        var atMost = new double[chances.Length];
        for (var stay = 1; stay < chances.Length; stay++)
        {
            atMost[stay] = atMost[stay - 1] + (chances[stay] / withBed);
        }

        var middle = Array.FindIndex(atMost, share => share >= 0.5);
        var median = middle - 0.5 + ((0.5 - atMost[middle - 1]) / (atMost[middle] - atMost[middle - 1]));
        var stretch = days / median;
        var stretched = new double[Limits.StayDays + 1];
        for (var stay = 0; stay < stretched.Length; stay++)
        {
            var chance = StretchedAtMost(atMost, stretch, stay) - StretchedAtMost(atMost, stretch, stay - 1);
            stretched[stay] = Math.Max(0, chance);
        }

        return stretched;
    }

    private static double StretchedAtMost(double[] atMost, double stretch, int stay)
    {
        var before = Math.Clamp(((stay + 0.5) / stretch) - 0.5, 0, atMost.Length - 1);
        return stay switch
        {
            <= 0 => 0,
            >= Limits.StayDays => 1,
            _ => double.Lerp(atMost[(int)before], atMost[(int)Math.Ceiling(before)], before % 1),
        };
    }
}
