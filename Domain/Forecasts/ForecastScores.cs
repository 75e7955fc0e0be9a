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
        var cases = forecasts.Select(forecast => Score(forecast.Chances, forecast.Days)).ToList();
        return new ForecastScores(
            Crps: Math.Round(cases.Average(c => c.Crps), 5),
            ForecastBedDays: Math.Round(cases.Sum(c => c.Mean), 1),
            TrueBedDays: cases.Sum(c => c.Days),
            MeanAbsoluteError: Math.Round(cases.Average(c => Math.Abs(c.Point - c.Days)), 3),
            RSquared: RSquaredOf(cases),
            Calibration: [.. Thresholds.Select((days, index) => CalibrationOf(cases, days, index))]
        );
    }

    public static double CrpsOf(double[] chances, int days)
    {
        var atMost = 0.0;
        var crps = 0.0;
        for (var day = 0; day < Math.Max(chances.Length, days); day++)
        {
            atMost += day < chances.Length ? chances[day] : 0;
            var miss = atMost - (days <= day ? 1 : 0);
            crps += miss * miss;
        }

        return crps;
    }

    private static ScoredStay Score(double[] chances, int days)
    {
        var stay = new Stay(0, 0, chances);
        var survival = stay.Survival();
        return new ScoredStay(
            days,
            Crps: CrpsOf(chances, days),
            Mean: survival.Sum(),
            Point: stay.Quantile(0.5),
            Longer: Array.ConvertAll(Thresholds, threshold => survival.ElementAtOrDefault(threshold))
        );
    }

    private static double RSquaredOf(List<ScoredStay> cases)
    {
        var mean = cases.Average(c => c.Days);
        var spread = cases.Sum(c => Math.Pow(c.Days - mean, 2));
        var unexplained = cases.Sum(c => Math.Pow(c.Point - c.Days, 2));
        return spread == 0 ? 0 : Math.Round(1 - (unexplained / spread), 3);
    }

    private static Calibration CalibrationOf(List<ScoredStay> cases, int days, int index) =>
        new(
            LongerThan: days,
            Forecast: Math.Round(cases.Average(c => c.Longer[index]), 4),
            Observed: Math.Round(cases.Average(c => c.Days > days ? 1.0 : 0), 4)
        );

    /// <param name="Longer">The forecast chance of outstaying each of the thresholds.</param>
    private sealed record ScoredStay(int Days, double Crps, double Mean, int Point, double[] Longer);
}

/// <summary>The share of stays longer than so many days: as forecast, and as it was.</summary>
internal sealed record Calibration(int LongerThan, double Forecast, double Observed);
