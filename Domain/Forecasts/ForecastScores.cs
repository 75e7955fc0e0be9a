using SurgSched.Domain.Planning;

namespace SurgSched.Domain.Forecasts;

/// <param name="Crps">The mean over cases of Σ (P(L ≤ k) − [stay ≤ k])². Lower is better.</param>
/// <param name="MeanAbsoluteError">Of the point, in days.</param>
/// <param name="RSquared">Of the point.</param>
internal sealed record ForecastScores(
    double Crps,
    double ForecastBedDays,
    int TrueBedDays,
    double MeanAbsoluteError,
    double RSquared,
    IReadOnlyList<Calibration> Calibration
)
{
    private static readonly int[] Thresholds = [0, 3, 7, 14];

    /// <param name="forecasts">Read once, so that they need not all be in memory together.</param>
    public static ForecastScores Of(IEnumerable<(double[] Chances, int Days)> forecasts)
    {
        var cases = forecasts
            .Select(forecast =>
            {
                var stay = new Stay(0, 0, forecast.Chances);
                var survival = stay.Survival();
                return (
                    forecast.Days,
                    Crps: CrpsOf(forecast.Chances, forecast.Days),
                    Mean: survival.Sum(),
                    Point: stay.Quantile(0.5),
                    Longer: Array.ConvertAll(Thresholds, days => survival.ElementAtOrDefault(days))
                );
            })
            .ToList();
        var mean = cases.Average(c => c.Days);
        var spread = cases.Sum(c => Math.Pow(c.Days - mean, 2));
        return new ForecastScores(
            Math.Round(cases.Average(c => c.Crps), 5),
            Math.Round(cases.Sum(c => c.Mean), 1),
            cases.Sum(c => c.Days),
            Math.Round(cases.Average(c => Math.Abs(c.Point - c.Days)), 3),
            spread == 0 ? 0 : Math.Round(1 - (cases.Sum(c => Math.Pow(c.Point - c.Days, 2)) / spread), 3),
            [
                .. Thresholds.Select(
                    (days, index) =>
                        new Calibration(
                            days,
                            Math.Round(cases.Average(c => c.Longer[index]), 4),
                            Math.Round(cases.Average(c => c.Days > days ? 1.0 : 0), 4)
                        )
                ),
            ]
        );
    }

    public static double CrpsOf(double[] chances, int days)
    {
        double atMost = 0,
            crps = 0;
        for (var day = 0; day < Math.Max(chances.Length, days); day++)
        {
            atMost += day < chances.Length ? chances[day] : 0;
            var miss = atMost - (days <= day ? 1 : 0);
            crps += miss * miss;
        }

        return crps;
    }
}

/// <summary>The share of stays longer than so many days: as forecast, and as it was.</summary>
internal sealed record Calibration(int LongerThan, double Forecast, double Observed);
