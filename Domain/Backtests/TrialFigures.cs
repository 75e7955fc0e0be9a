namespace SurgSched.Domain.Backtests;

/// <summary>All that a report needs of a trial, and nothing of any one case.</summary>
/// <param name="WeeklyPeaks">The census on each week's fullest day, from the end of the warm-up.</param>
internal sealed record TrialFigures(PolicyResult Result, IReadOnlyList<int> WeeklyPeaks)
{
    public static TrialFigures Of(Replay replay, Trial trial)
    {
        var weeks = PolicyResult.Census(replay, trial.Fates).Take(replay.Days).Chunk(7);
        return new TrialFigures(trial.Result, [.. weeks.Select(week => week.Max())]);
    }
}
