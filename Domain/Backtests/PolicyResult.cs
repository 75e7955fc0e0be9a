using SurgSched.Domain.Planning;
using SurgSched.Domain.Schedules;

namespace SurgSched.Domain.Backtests;

/// <summary>
/// How one policy did at one weight. Waits are of judged cases, from their earliest day. Overflow counts from the end of the warm-up
/// until the last patient leaves, so no policy gains by pushing cases past the end; the mean census stops at the last listing.
/// </summary>
/// <param name="Earlier">The share of cases operated before the date that history gave them.</param>
/// <param name="Backlog">Cases still to be operated on the day of the last listing.</param>
internal sealed record PolicyResult(
    string Policy,
    double? Weight,
    Estimate MeanWait,
    int MedianWait,
    int Wait95,
    IReadOnlyList<WaitByStay> WaitByForecastStay,
    double Earlier,
    double Later,
    Estimate DaysOverCapacity,
    Estimate OverflowBedDays,
    Estimate SquaredOverflow,
    int PeakCensus,
    double MeanCensus,
    double ChangesPerPatient,
    int Unplaced,
    int Backlog
)
{
    // Resampled in blocks, since one long stay links the days around it.
    private const int BlockDays = 28;
    private const int Resamples = 400;

    private static readonly (string Name, int From, int To)[] StayBands =
    [
        ("0-2 days", 0, 2),
        ("3-7 days", 3, 7),
        ("8 days or more", 8, int.MaxValue),
    ];

    public static PolicyResult Of(Replay replay, Policy policy, IReadOnlyList<Fate> fates)
    {
        var judged = fates.Where(fate => replay.IsJudged(fate.Case)).ToList();
        var placed = judged
            .Where(fate => fate.Date is not null)
            .Select(fate => (Fate: fate, Wait: fate.Date!.Value.DaysAfter(fate.Case.Earliest!.Value)))
            .ToList();
        var census = Census(replay, fates);
        var overflow = Overflow(replay, fates);
        double Share(Func<Fate, bool> test) => Math.Round(judged.Average(fate => test(fate) ? 1.0 : 0), 4);
        Estimate Total(Func<int, int> measure) =>
            Resampled([.. overflow.Chunk(BlockDays).Select(block => ((double)block.Sum(measure), 0))]);

        return new PolicyResult(
            policy.Name,
            policy.Weights?.Overflow,
            Resampled([
                .. placed
                    .GroupBy(p => p.Fate.Case.ListedOn!.Value.DaysAfter(replay.Start) / BlockDays, p => p.Wait)
                    .Select(block => ((double)block.Sum(), block.Count())),
            ]),
            Quantile(placed.Select(p => p.Wait), 0.5),
            Quantile(placed.Select(p => p.Wait), 0.95),
            [
                .. StayBands
                    .Select(band =>
                        (
                            band.Name,
                            Waits: placed
                                .Where(p => p.Fate.ForecastStay >= band.From && p.Fate.ForecastStay <= band.To)
                                .Select(p => p.Wait)
                                .ToList()
                        )
                    )
                    .Where(band => band.Waits.Count > 0)
                    .Select(band => new WaitByStay(
                        band.Name,
                        band.Waits.Count,
                        Math.Round(band.Waits.Average(), 2),
                        Quantile(band.Waits, 0.5),
                        Quantile(band.Waits, 0.95)
                    )),
            ],
            Share(fate => fate.Date < fate.Case.SurgeryDate),
            Share(fate => fate.Date > fate.Case.SurgeryDate),
            Total(Math.Sign),
            Total(extra => extra),
            Total(extra => extra * extra),
            census.Max(),
            Math.Round(census.Take(replay.End.DaysAfter(replay.Start) + 1).Average(), 2),
            Math.Round(judged.Average(fate => fate.Changes), 3),
            judged.Count - placed.Count,
            judged.Count(fate => !(fate.Date <= replay.End))
        );
    }

    /// <summary>Patients above the beds, by day from the end of the warm-up.</summary>
    public static int[] Overflow(Replay replay, IReadOnlyList<Fate> fates)
    {
        var unit = new SiteCalendar(replay.Site, replay.Start).Unit();
        return
        [
            .. Census(replay, fates)
                .Select((count, day) => Math.Max(0, count - unit.BedsOn(replay.Start.AddDays(day)))),
        ];
    }

    /// <summary>By day from the end of the warm-up.</summary>
    public static int[] Census(Replay replay, IReadOnlyList<Fate> fates)
    {
        var stays = fates
            .Where(fate => fate.Date is not null)
            .Select(fate => (From: fate.Date!.Value.DaysAfter(replay.Start), Days: fate.Case.StayDays!.Value))
            .ToList();
        var census = new int[
            stays.Select(stay => stay.From + stay.Days).Append(replay.End.DaysAfter(replay.Start) + 1).Max()
        ];
        foreach (var day in stays.SelectMany(stay => Enumerable.Range(stay.From, stay.Days)).Where(day => day >= 0))
        {
            census[day]++;
        }

        return census;
    }

    private static int Quantile(IEnumerable<int> values, double share) =>
        values.Order().ToList() is [_, ..] sorted ? sorted[(int)Math.Ceiling(share * sorted.Count) - 1] : 0;

    /// <param name="blocks">With counts, for a mean; with none, for a total.</param>
    private static Estimate Resampled(List<(double Sum, int Count)> blocks)
    {
        static double Of(List<(double Sum, int Count)> sample) =>
            Math.Round(sample.Sum(block => block.Sum) / Math.Max(1, sample.Sum(block => block.Count)), 3);

        var random = new SeededRandom(1);
        var again = Enumerable
            .Range(0, Resamples)
            .Select(_ => Of(blocks.ConvertAll(_ => blocks[random.Next(blocks.Count)])))
            .Order()
            .ToList();
        return new Estimate(Of(blocks), again[Resamples / 40], again[Resamples - 1 - (Resamples / 40)]);
    }
}

internal sealed record WaitByStay(string ForecastStay, int Cases, double MeanWait, int MedianWait, int Wait95);
