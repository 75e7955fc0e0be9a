using SurgSched.Domain.Planning;
using SurgSched.Domain.Schedules;

namespace SurgSched.Domain.Backtests;

/// <summary>The bed forecast against the true census, over all the days that were so far ahead of a planning day. Day 1 is the day after it.</summary>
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

/// <summary>Makes the live bed forecast on each planning day of a history, with every case listed by then booked on its real date.</summary>
internal static class CensusCalibration
{
    private const int Weeks = 4;

    public static IReadOnlyList<LeadCalibration> Of(Replay replay, PastModels models, CancellationToken cancel)
    {
        var truth = PolicyResult.Census(replay, [.. replay.Cases.Select(c => new Fate(c, c.SurgeryDate))]);
        var learning = new Learning(models);
        List<(int Week, CensusDay Day, int Census)> judged = [];
        for (var today = replay.Start; today < replay.End; today = today.AddDays(7))
        {
            cancel.ThrowIfCancellationRequested();
            var known = replay
                .Cases.Where(c => Replay.KnownOn(c) <= today)
                .Select(c => Replay.AsOf(c, c.SurgeryDate, today))
                .ToList();
            var builder = new ProblemBuilder(replay.Site, learning.On(today, known, teaching: known), today);
            var problem = builder.Build(known.Where(c => c.IsOpen), new Dictionary<string, DateOnly>());
            var ahead = CensusForecast.Of(problem, Plan.Empty, (7 * Weeks) + 1).Days.Skip(1).Take(7 * Weeks);

            // Past the last listing, the history no longer holds everyone who came.
            foreach (var (index, day) in ahead.TakeWhile(day => day.Date <= replay.End).Index())
            {
                judged.Add((index / 7, day, truth[day.Date.DaysAfter(replay.Start)]));
            }
        }

        return
        [
            .. judged
                .GroupBy(each => each.Week)
                .Select(week => new LeadCalibration(
                    FromDay: (7 * week.Key) + 1,
                    ToDay: 7 * (week.Key + 1),
                    week.Count(),
                    Forecast: Math.Round(week.Average(each => each.Day.Expected), 2),
                    Observed: Math.Round(week.Average(each => each.Census), 2),
                    WithinBand: Math.Round(
                        week.Average(each => each.Census >= each.Day.Low && each.Census <= each.Day.High ? 1.0 : 0),
                        3
                    )
                )),
        ];
    }
}
