namespace SurgSched.Domain.Backtests.Queued;

/// <summary>How many beds for overflow on fewer than one day in twenty, at today's wait?</summary>
/// <param name="Beds">The fewest tried that do it with the sessions as they are. Null if none does.</param>
/// <param name="Remarks">What to know before acting on it.</param>
internal sealed record BedAnswer(
    int? Beds,
    string Sentence,
    IReadOnlyList<string> Remarks,
    IReadOnlyList<BedTrial> Trials
)
{
    public static BedAnswer Of(BacktestProgress done)
    {
        var baseline = done.Baseline!;
        return Of([.. done.Suppositions.Select(each => BedTrial.Of(each, done.SearchOf(each), baseline))], baseline);
    }

    /// <param name="trials">From the fewest beds.</param>
    public static BedAnswer Of(IReadOnlyList<BedTrial> trials, Baseline baseline)
    {
        var asItIs = trials.Where(trial => !trial.Supposed.IsMoved).ToList();
        var moved = trials.Where(trial => trial.Supposed.IsMoved).ToList();
        var fewest = asItIs.Find(trial => trial.IsEnough || trial.IsEnoughAsItHappened);
        string?[] remarks =
        [
            fewest is null ? null : OnTheWeight(fewest, baseline),
            moved.Count == 0 ? null : OnTheMove(moved, asItIs),
            $"On the dates as they happened, the unit needed {Count(baseline.BedsNeeded)}. It has {baseline.Beds}.",
            OnTheWait(asItIs),
            fewest is null ? null : OnFewer(fewest, asItIs),
            fewest is null ? null : OnChance(fewest),
        ];
        return new BedAnswer(
            fewest?.Supposed.Beds,
            SentenceOf(fewest, asItIs, baseline),
            [.. remarks.OfType<string>()],
            trials
        );
    }

    /// <summary>Rounded down, so that a share just under one in twenty never reads as 5.0%.</summary>
    public static string Percent(double share) => $"{Math.Floor(Math.Round(1000 * share, 6)) / 10:0.0}%";

    private static string SentenceOf(BedTrial? fewest, List<BedTrial> asItIs, Baseline baseline)
    {
        var aim = $"on fewer than one day in twenty at today's mean wait of {baseline.MeanWait:0.0} days";
        if (fewest is null)
        {
            var most = asItIs[^1].Supposed.Beds;
            return $"With none of the bed counts tried, up to {most}, does the unit overflow {aim}.";
        }

        var how = fewest.IsEnough
            ? $"{Percent(fewest.ShareOver.Mean)} of days, with dates planned by SurgSched"
            : $"{Percent(fewest.HistoryShareOver!.Value)} of days, on the dates as they happened, "
                + "which SurgSched's did not match";
        var verb = fewest.Supposed.Beds == 1 ? "is" : "are";
        return $"{Count(fewest.Supposed.Beds)} {verb} the fewest, of those tried, "
            + $"at which the unit overflows {aim}: it did on {how}.";
    }

    private static string? OnTheWeight(BedTrial fewest, Baseline baseline) =>
        fewest.IsEnough && fewest.Result.Weight != baseline.Weight
            ? $"That was with an overflow weight of {fewest.Result.Weight}, where the site has {baseline.Weight}. "
                + $"The mean wait was {fewest.Result.MeanWait.Mean:0.0} days."
            : null;

    private static string OnTheMove(List<BedTrial> moved, List<BedTrial> asItIs)
    {
        var with = moved.Find(trial => trial.IsEnough)?.Supposed.Beds;
        var without = asItIs.Find(trial => trial.IsEnough)?.Supposed.Beds;
        return (with, without) switch
        {
            (null, _) => "With the session moved, SurgSched's dates missed the aim at every bed count tried.",
            ({ } beds, null) =>
                $"With the session moved, SurgSched's dates did it with {Count(beds)}. Without, they missed it at every count.",
            ({ } beds, _) when beds == without =>
                $"Moving the session saves no bed: SurgSched's dates need {beds} either way.",
            ({ } beds, _) =>
                $"With the session moved, SurgSched's dates need {Count(beds)}, against {without} without.",
        };
    }

    private static string? OnTheWait(List<BedTrial> asItIs)
    {
        if (asItIs.Exists(trial => trial.KeepsWait))
        {
            return null;
        }

        return asItIs.Exists(trial => trial.Result.Unplaced == 0)
            ? "SurgSched's dates never kept to today's wait. The site's notice and its surgeons' days set a floor: "
                + "check them in Settings."
            : "SurgSched always left cases with no date. Check the surgeons' days and hours in Settings.";
    }

    private static string? OnFewer(BedTrial fewest, List<BedTrial> asItIs)
    {
        var fewer = fewest.Supposed.Beds - 1;
        return asItIs.Find(trial => trial.Supposed.Beds == fewer) switch
        {
            null when fewer > 0 => $"{Count(fewer)} might do too: that count was not tried.",
            { KeepsWait: true, ShareOver: var share } when BedTrial.MeetsAim(share.Low) =>
                $"{Count(fewer)} came close, at {Percent(share.Mean)} of days: the miss could be chance.",
            _ => null,
        };
    }

    private static string? OnChance(BedTrial fewest) =>
        fewest.IsEnough && !BedTrial.MeetsAim(fewest.ShareOver.High)
            ? $"With {Count(fewest.Supposed.Beds)} the 95% interval reaches {Percent(fewest.ShareOver.High)} of days, "
                + "so another stretch of time could miss the aim."
            : null;

    private static string Count(int beds) => beds == 1 ? "1 bed" : $"{beds} beds";
}
