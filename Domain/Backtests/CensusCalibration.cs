using SurgSched.Domain.Planning;
using SurgSched.Domain.Schedules;

namespace SurgSched.Domain.Backtests;

/// <summary>
/// The bed forecast against the true census, over all the days that were so far ahead of a planning day. Day 1 is the
/// day after it.
/// </summary>
/// <param name="Days">How many forecasts of a day were judged.</param>
/// <param name="Forecast">The mean expected census.</param>
/// <param name="Observed">The mean true census.</param>
/// <param name="WithinBand">The share of days whose census was inside the 10–90% band.</param>
internal sealed record LeadCalibration(
    int FromDay,
    int ToDay,
    int Days,
    double Forecast,
    double Observed,
    double WithinBand
)
{
    public double Ratio { get; init; } = Observed == 0 ? 1 : Math.Round(Forecast / Observed, 3);
}

/// <summary>
/// Makes the live bed forecast on each planning day of a history, with every case listed by then booked on its real
/// date.
/// </summary>
internal static class CensusCalibration
{
    private const int DaysAhead = 28;

    public static IReadOnlyList<LeadCalibration> Of(Replay replay, PastModels models, CancellationToken cancel)
    {
        var truth = PolicyResult.Census(replay, [.. replay.Cases.Select(c => new Fate(c, c.SurgeryDate))]);
        var learning = new Learning(models);
        List<JudgedDay> judged = [];
        for (var today = replay.Start; today < replay.End; today = today.AddDays(7))
        {
            cancel.ThrowIfCancellationRequested();
            var ahead = ForecastOn(today, replay, learning);

            // Past the last listing, the history no longer holds everyone who came.
            foreach (var (index, day) in ahead.TakeWhile(day => day.Date <= replay.End).Index())
            {
                judged.Add(new JudgedDay(Week: index / 7, day, Census: truth[day.Date.DaysAfter(replay.Start)]));
            }
        }

        return [.. judged.GroupBy(day => day.Week).Select(Summarize)];
    }

    private static IEnumerable<CensusDay> ForecastOn(DateOnly today, Replay replay, Learning learning)
    {
        var listed = replay.Cases.Where(c => Replay.KnownOn(c) <= today);
        var known = listed.Select(c => Replay.AsOf(c, c.SurgeryDate, today)).ToList();
        var forecaster = learning.On(today, known, teaching: known);
        var builder = new ProblemBuilder(replay.Site, forecaster, today);
        var problem = builder.Build(known.Where(c => c.IsOpen), new Dictionary<string, Assignment>());
        return CensusForecast.Of(problem, Plan.Empty, DaysAhead + 1).Days.Skip(1).Take(DaysAhead);
    }

    private static LeadCalibration Summarize(IGrouping<int, JudgedDay> week) =>
        new(
            FromDay: (7 * week.Key) + 1,
            ToDay: 7 * (week.Key + 1),
            Days: week.Count(),
            Forecast: Math.Round(week.Average(day => day.Forecast.Expected), 2),
            Observed: Math.Round(week.Average(day => day.Census), 2),
            WithinBand: Math.Round(week.Average(day => day.IsWithinBand ? 1.0 : 0), 3)
        );

    private sealed record JudgedDay(int Week, CensusDay Forecast, int Census)
    {
        public bool IsWithinBand => Census >= Forecast.Low && Census <= Forecast.High;
    }
}
