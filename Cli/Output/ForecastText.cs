using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Cli.Output;

internal static class ForecastText
{
    private const int DaysInWeek = 7;
    private const int FeaturesShown = 5;

    public static IEnumerable<string> Of(IEnumerable<(Case Case, Stay Stay)> stays, ModelCard card) =>
        [
            .. TextTable.Of(
                ["Case", "Procedure", "Likely days>", "9 in 10 within>", "Mean>", "Needs a bed>", "Over a week>"],
                stays.Select(each => StayRow(each.Case, each.Stay))
            ),
            "",
            $"Cross-validation on {card.Rows} past cases (lower CRPS is better):",
            .. TextTable.Of(
                ["Method", "CRPS>", "Forecast bed-days>", "True>", ""],
                card.Candidates.Select(each => MethodRow(each.Key, each.Value, isUsed: each.Key == card.Method))
            ),
            .. Notes(card),
        ];

    private static string[] StayRow(Case c, Stay stay)
    {
        var survival = stay.Survival();
        return
        [
            c.Id,
            c.Procedure,
            $"{stay.Point}",
            $"{stay.High}",
            $"{stay.Mean:0.0}",
            $"{survival.ElementAtOrDefault(0):0%}",
            $"{survival.ElementAtOrDefault(DaysInWeek):0%}",
        ];
    }

    private static string[] MethodRow(ForecastMethod method, ForecastScores scores, bool isUsed) =>
        [
            method.ToString().ToLowerInvariant(),
            $"{scores.Crps:0.000}",
            $"{scores.ForecastBedDays:N0}",
            $"{scores.TrueBedDays:N0}",
            isUsed ? "used" : "",
        ];

    private static IEnumerable<string> Notes(ModelCard card)
    {
        if (card.Importance.Count > 0)
        {
            var features = card.Importance.Take(FeaturesShown).Select(importance => importance.Feature);
            yield return $"What matters most: {string.Join(", ", features)}.";
        }

        foreach (var group in card.LeftOut.GroupBy(left => left.Reason, left => left.What))
        {
            yield return $"Left out, as {group.Key}: {string.Join(", ", group)}.";
        }
    }
}
