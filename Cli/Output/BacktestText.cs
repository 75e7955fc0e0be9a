using SurgSched.Domain;
using SurgSched.Domain.Backtests;
using SurgSched.Infrastructure.Files;

namespace SurgSched.Cli.Output;

internal static class BacktestText
{
    private static readonly string[] ResultHeaders =
    [
        "Policy",
        "Weight>",
        "Mean wait>",
        "Median>",
        "95th>",
        "Days over>",
        "Bed-days over>",
        "Squared overflow>",
        "Peak>",
        "Moves>",
        "Unplaced>",
    ];

    private static readonly string[] PriceHeaders =
    [
        "Policy",
        "Weight>",
        "Cancelled on the day>",
        "With repeats>",
        "Postponed>",
        "Called forward>",
        "Mean notice>",
        "Under a week's>",
    ];

    private static readonly string[] CalibrationHeaders =
    [
        "Days ahead",
        "Forecast>",
        "True>",
        "Forecast ÷ true>",
        "Within the 8-in-10 band>",
    ];

    public static IEnumerable<string> Of(BacktestSummary summary)
    {
        List<string> lines =
        [
            $"{summary.Cases} cases listed from {summary.From.InWords()} to {summary.To.InWords()}, "
                + $"with {summary.Beds} beds. Brackets hold 95% intervals.",
            "",
            .. TextTable.Of(ResultHeaders, summary.Results.Select(ResultRow)),
            "",
            "What patients met. Cancellations are from a second replay, in which a full unit cancels and rebooks a case",
            $"up to {FullUnit.MostCancellations} times.",
            .. TextTable.Of(PriceHeaders, summary.Results.Select(PriceRow)),
            "",
            "The bed forecast of each planning day, against the census that came:",
            .. TextTable.Of(CalibrationHeaders, summary.Calibration.Select(CalibrationRow)),
            "",
            summary.Recommendation.Text,
        ];
        if (summary.Recommendation.Settings is { } settings)
        {
            lines.Add("Settings for the site:");
            lines.AddRange(Json.ToText(settings).Split('\n'));
        }

        foreach (var caveat in summary.Caveats)
        {
            lines.AddRange("", "Note: " + caveat);
        }

        return lines;
    }

    private static string[] ResultRow(PolicyResult result) =>
        [
            result.Policy,
            $"{result.Weight}",
            $"{result.MeanWait.Mean:0.0} ({result.MeanWait.Low:0.0}-{result.MeanWait.High:0.0})",
            $"{result.MedianWait}",
            $"{result.Wait95}",
            $"{result.DaysOverCapacity.Mean:0}",
            $"{result.OverflowBedDays.Mean:0}",
            $"{result.SquaredOverflow.Mean:0} ({result.SquaredOverflow.Low:0}-{result.SquaredOverflow.High:0})",
            $"{result.PeakCensus}",
            $"{result.ChangesPerPatient:0.00}",
            $"{result.Unplaced}",
        ];

    private static string[] PriceRow(PolicyResult result) =>
        [
            result.Policy,
            $"{result.Weight}",
            $"{result.CancelledOnTheDay}",
            $"{result.Cancellations}",
            $"{result.Price?.Postponed:0.0%}",
            $"{result.Price?.CalledForward:0.0%}",
            $"{result.Price?.MeanNotice:0.0}",
            $"{result.Price?.UnderAWeek:0.0%}",
        ];

    private static string[] CalibrationRow(LeadCalibration lead) =>
        [
            $"{lead.FromDay}-{lead.ToDay}",
            $"{lead.Forecast:0.0}",
            $"{lead.Observed:0.0}",
            $"{lead.Ratio:0.00}",
            $"{lead.WithinBand:0%}",
        ];
}
