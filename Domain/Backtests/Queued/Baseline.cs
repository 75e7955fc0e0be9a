using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Schedules;

namespace SurgSched.Domain.Backtests.Queued;

/// <summary>What the history itself shows, and the settings that the later steps go by.</summary>
/// <param name="Fingerprint">See <see cref="SitePast.Fingerprint"/>.</param>
/// <param name="Beds">The site's own.</param>
/// <param name="Policy">The site's method, planned again each week.</param>
/// <param name="Weight">The site's overflow weight, where each search begins.</param>
/// <param name="Days">See <see cref="Replay.Days"/>.</param>
/// <param name="MeanWait">Today's wait, which a policy must keep to.</param>
/// <param name="DaysOver">By bed count, on the dates as they happened.</param>
/// <param name="BedsNeeded">The fewest that meet the aim on those dates, whether or not that many are tried.</param>
internal sealed record Baseline(
    string Fingerprint,
    int Beds,
    string Policy,
    double Weight,
    int Days,
    double MeanWait,
    IReadOnlyDictionary<int, int> DaysOver,
    int BedsNeeded
)
{
    public static Baseline Of(SitePast past, IEnumerable<int> bedCounts)
    {
        var site = past.Site;
        var replay = past.ReplayWith(new Supposition(site.Beds));
        var fates = replay.Cases.Select(c => new Fate(c, c.SurgeryDate)).ToList();
        var history = PolicyResult.Of(replay, new Policy("historical", Approach.Historical), fates);
        var census = PolicyResult.Census(replay, fates);

        int DaysOverWith(int beds)
        {
            var unit = new SiteCalendar(new WhatIf { Beds = beds }.AppliedTo(site), replay.Start).Unit();
            return census.Index().Count(day => day.Item > unit.BedsOn(replay.Start.AddDays(day.Index)));
        }

        bool IsEnough(int beds) => BedTrial.MeetsAim((double)DaysOverWith(beds) / replay.Days);

        return new Baseline(
            past.Fingerprint,
            site.Beds,
            $"{site.Method}-replan".ToLowerInvariant(),
            site.Weights.Overflow,
            replay.Days,
            history.MeanWait.Mean,
            bedCounts.ToDictionary(beds => beds, DaysOverWith),
            Enumerable.Range(0, Limits.Beds).FirstOrDefault(IsEnough, Limits.Beds)
        );
    }

    /// <summary>Days over after the last listing count too, so pushing cases past it gains nothing.</summary>
    public double ShareOf(double daysOver) => Math.Min(1, daysOver / Days);
}
