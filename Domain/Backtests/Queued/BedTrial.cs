using SurgSched.Domain.Planning;

namespace SurgSched.Domain.Backtests.Queued;

/// <summary>How the site's method did with one bed count, at its best weight.</summary>
/// <param name="Result">The fewest days over within today's wait, or else the shortest wait.</param>
/// <param name="KeepsWait">Every case had a date, and the mean wait was no longer than history's.</param>
/// <param name="ShareOver">The share of days with more patients than beds.</param>
/// <param name="HistoryShareOver">The same on the dates as they happened. Absent with a moved session.</param>
internal sealed record BedTrial(
    Supposition Supposed,
    PolicyResult Result,
    bool KeepsWait,
    Estimate ShareOver,
    double? HistoryShareOver
)
{
    private const double OneDayInTwenty = 0.05;

    public bool IsEnough => KeepsWait && MeetsAim(ShareOver.Mean);

    public bool IsEnoughAsItHappened => HistoryShareOver is { } share && MeetsAim(share);

    public static bool MeetsAim(double shareOver) => shareOver < OneDayInTwenty;

    public static BedTrial Of(Supposition supposed, IReadOnlyList<PolicyResult> search, Baseline baseline)
    {
        var best = search
            .Where(result => result.Unplaced == 0 && result.MeanWait.Mean <= baseline.MeanWait)
            .MinBy(result => (result.DaysOverCapacity.Mean, result.MeanWait.Mean));
        var shown = best ?? search.MinBy(result => (result.Unplaced, result.MeanWait.Mean))!;
        var (mean, low, high) = shown.DaysOverCapacity;
        return new BedTrial(
            supposed,
            shown,
            KeepsWait: best is not null,
            new Estimate(baseline.ShareOf(mean), baseline.ShareOf(low), baseline.ShareOf(high)),
            supposed.IsMoved ? null : baseline.ShareOf(baseline.DaysOver[supposed.Beds])
        );
    }
}
