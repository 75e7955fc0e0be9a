using SurgSched.Domain;
using SurgSched.Domain.Backtests;
using SurgSched.Infrastructure.Files;

namespace SurgSched.Cli.Output;

internal static class BacktestText
{
    public static IEnumerable<string> Of(BacktestSummary summary) =>
        [
            $"{summary.Cases} cases listed from {summary.From.InWords()} to {summary.To.InWords()}, with {summary.Beds} beds. Brackets hold 95% intervals.",
            "",
            .. TextTable.Of(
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
                ],
                summary.Results.Select(r =>
                    new[]
                    {
                        r.Policy,
                        $"{r.Weight}",
                        $"{r.MeanWait.Mean:0.0} ({r.MeanWait.Low:0.0}-{r.MeanWait.High:0.0})",
                        $"{r.MedianWait}",
                        $"{r.Wait95}",
                        $"{r.DaysOverCapacity.Mean:0}",
                        $"{r.OverflowBedDays.Mean:0}",
                        $"{r.SquaredOverflow.Mean:0} ({r.SquaredOverflow.Low:0}-{r.SquaredOverflow.High:0})",
                        $"{r.PeakCensus}",
                        $"{r.ChangesPerPatient:0.00}",
                        $"{r.Unplaced}",
                    }
                )
            ),
            "",
            "The bed forecast of each planning day, against the census that came:",
            .. TextTable.Of(
                ["Days ahead", "Forecast>", "True>", "Forecast ÷ true>", "Within the 8-in-10 band>"],
                summary.Calibration.Select(lead =>
                    new[]
                    {
                        $"{lead.FromDay}-{lead.ToDay}",
                        $"{lead.Forecast:0.0}",
                        $"{lead.Observed:0.0}",
                        $"{lead.Ratio:0.00}",
                        $"{lead.WithinBand:0%}",
                    }
                )
            ),
            "",
            summary.Recommendation.Text,
            .. summary.Recommendation.Settings is { } settings
                ? ["Settings for the site:", .. Json.ToText(settings).Split('\n')]
                : Array.Empty<string>(),
            .. summary.Caveats.SelectMany(caveat => new[] { "", "Note: " + caveat }),
        ];
}
