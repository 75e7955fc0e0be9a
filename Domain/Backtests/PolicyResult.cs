using SurgSched.Domain.Planning;
using SurgSched.Domain.Schedules;

namespace SurgSched.Domain.Backtests;

/// <summary>
/// How one policy did at one weight. Waits are of judged cases, from their earliest day. Overflow counts from the end
/// of the warm-up until the last patient leaves, so no policy gains by pushing cases past the end; the mean census
/// stops at the last listing.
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

    // On each side of a 95% interval.
    private const int ResamplesOutside = Resamples / 40;

    private static readonly (string Name, int From, int To)[] StayBands =
    [
        ("0-2 days", 0, 2),
        ("3-7 days", 3, 7),
        ("8 days or more", 8, int.MaxValue),
    ];

    /// <summary>Absent for history and the yardsticks, whose notice is not known.</summary>
    public PatientsPrice? Price { get; init; }

    /// <summary>Operations, in a second replay where a full unit cancels and rebooks them.</summary>
    public int? CancelledOnTheDay { get; init; }

    /// <summary>The same, with an operation counted each time that it was cancelled.</summary>
    public int? Cancellations { get; init; }

    public static PolicyResult Of(Replay replay, Policy policy, IReadOnlyList<Fate> fates)
    {
        var judged = fates.Where(fate => replay.IsJudged(fate.Case)).ToList();
        var placed = judged.FindAll(fate => fate.Date is not null);
        var waits = placed.ConvertAll(WaitOf);
        var census = Census(replay, fates);
        var overflow = Overflow(replay, census);
        double Share(Func<Fate, bool> test) => Math.Round(judged.Average(fate => test(fate) ? 1.0 : 0), 4);
        Estimate Total(Func<int, int> measure) =>
            Resampled([.. overflow.Chunk(BlockDays).Select(block => ((double)block.Sum(measure), 0))]);

        return new PolicyResult(
            policy.Name,
            policy.Weights?.Overflow,
            MeanWait: MeanWaitOf(replay, placed),
            MedianWait: Quantile(waits, 0.5),
            Wait95: Quantile(waits, 0.95),
            WaitByForecastStay: WaitsByStay(placed),
            Earlier: Share(fate => fate.Date < fate.Case.SurgeryDate),
            Later: Share(fate => fate.Date > fate.Case.SurgeryDate),
            DaysOverCapacity: Total(Math.Sign),
            OverflowBedDays: Total(extra => extra),
            SquaredOverflow: Total(extra => extra * extra),
            PeakCensus: census.Max(),
            MeanCensus: Math.Round(census.Take(replay.Days).Average(), 2),
            ChangesPerPatient: Math.Round(judged.Average(fate => fate.Changes), 3),
            Unplaced: judged.Count - placed.Count,
            Backlog: judged.Count(fate => fate.Date is null || fate.Date > replay.End)
        )
        {
            Price = policy.Books ? PatientsPrice.Of(judged) : null,
        };
    }

    /// <summary>Patients above the beds, by day from the end of the warm-up.</summary>
    public static int[] Overflow(Replay replay, int[] census)
    {
        var unit = new SiteCalendar(replay.Site, replay.Start).Unit();
        return [.. census.Select((count, day) => Math.Max(0, count - unit.BedsOn(replay.Start.AddDays(day))))];
    }

    /// <summary>By day from the end of the warm-up.</summary>
    public static int[] Census(Replay replay, IReadOnlyList<Fate> fates)
    {
        var stays = fates
            .Where(fate => fate.Date is not null)
            .Select(fate => (From: fate.Date!.Value.DaysAfter(replay.Start), Days: fate.Case.StayDays!.Value))
            .ToList();
        var days = stays.Select(stay => stay.From + stay.Days).Append(replay.Days).Max();
        var census = new int[days];
        foreach (var day in stays.SelectMany(stay => Enumerable.Range(stay.From, stay.Days)).Where(day => day >= 0))
        {
            census[day]++;
        }

        return census;
    }

    private static int WaitOf(Fate placed) => placed.Date!.Value.DaysAfter(placed.Case.Earliest!.Value);

    private static Estimate MeanWaitOf(Replay replay, List<Fate> placed)
    {
        var blocks = placed.GroupBy(fate => fate.Case.ListedOn!.Value.DaysAfter(replay.Start) / BlockDays);
        return Resampled([.. blocks.Select(block => ((double)block.Sum(WaitOf), block.Count()))]);
    }

    private static List<WaitByStay> WaitsByStay(List<Fate> placed)
    {
        List<WaitByStay> bands = [];
        foreach (var (name, from, to) in StayBands)
        {
            var waits = placed.FindAll(fate => fate.ForecastStay >= from && fate.ForecastStay <= to).ConvertAll(WaitOf);
            if (waits.Count > 0)
            {
                var mean = Math.Round(waits.Average(), 2);
                bands.Add(new WaitByStay(name, waits.Count, mean, Quantile(waits, 0.5), Quantile(waits, 0.95)));
            }
        }

        return bands;
    }

    private static int Quantile(IEnumerable<int> values, double share)
    {
        var sorted = values.Order().ToList();
        return sorted.Count == 0 ? 0 : sorted[(int)Math.Ceiling(share * sorted.Count) - 1];
    }

    /// <param name="blocks">With counts, for a mean; with none, for a total.</param>
    private static Estimate Resampled(List<(double Sum, int Count)> blocks)
    {
        static double Of(List<(double Sum, int Count)> sample) =>
            Math.Round(sample.Sum(block => block.Sum) / Math.Max(1, sample.Sum(block => block.Count)), 3);

        var random = new SeededRandom(1);
        List<(double Sum, int Count)> Resample() => blocks.ConvertAll(_ => blocks[random.Next(blocks.Count)]);

        var again = Enumerable.Range(0, Resamples).Select(_ => Of(Resample())).Order().ToList();
        return new Estimate(Of(blocks), again[ResamplesOutside], again[Resamples - 1 - ResamplesOutside]);
    }
}

internal sealed record WaitByStay(string ForecastStay, int Cases, double MeanWait, int MedianWait, int Wait95);
