using SurgSched.Domain.Planning;
using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Backtests;

/// <param name="Settings">To paste into the site. Absent when nothing beats history, or history shuffled.</param>
internal sealed record Recommendation(string Text, string? Policy = null, RecommendedSettings? Settings = null)
{
    private const string WhyReplayFavoursHistory =
        "A replay favours history: staff fitted emergencies and discharges around the real dates, "
        + "and a replay holds those fixed while it moves the dates.";

    // Makes every proposal due for booking at once.
    private const int BookAtOnce = 365;

    /// <summary>Whether a policy that a site can use had less squared overflow than history, within the wait.</summary>
    public bool BeatsHistory { get; init; }

    /// <summary>
    /// The policy and weight with least squared overflow, among those that a site can use and that keep to the wait.
    /// </summary>
    public static Recommendation Of(Replay replay, IReadOnlyList<ScoredPolicy> trials, double? mostWait)
    {
        PolicyResult? ResultOf(Approach approach) =>
            trials.FirstOrDefault(trial => trial.Policy.Approach == approach)?.Result;

        var history = ResultOf(Approach.Historical)!;
        var limit = mostWait ?? history.MeanWait.Mean;
        var atWait = mostWait is null
            ? $"no more than history's mean wait of {limit:0.0} days"
            : $"a mean wait of {limit:0.#} days or less";
        var notBeaten = $"Nothing tried beats history at {atWait}.";
        var planned = trials.Where(trial => trial.Policy.Approach == Approach.Planned).ToList();
        var best = planned
            .Where(trial => trial.Result.Unplaced == 0 && trial.Result.MeanWait.Mean <= limit)
            .MinBy(trial => (trial.Result.SquaredOverflow.Mean, trial.Result.MeanWait.Mean));
        if (best is null || history.SquaredOverflow.Mean == 0)
        {
            return new($"{notBeaten} {WhyNone(planned, history, limit)}");
        }

        var result = best.Result;
        var named = $"{best.Policy.Name} with an overflow weight of {result.Weight}";
        var settings = SettingsFor(best.Policy, replay.Site);
        if (result.SquaredOverflow.Mean < history.SquaredOverflow.Mean)
        {
            var gain =
                $"At {atWait}, it had {Gain(result, history)} less squared overflow: "
                + $"{result.OverflowBedDays.Mean:N0} bed-days over capacity against {history.OverflowBedDays.Mean:N0}.";
            var text = $"Use {named}. {gain} {Waits(result, history)}{CouldBeChance(result, history)}";
            return new(text, best.Policy.Name, settings) { BeatsHistory = true };
        }

        var loss =
            $"{notBeaten} The best, {named}, had a squared overflow of {result.SquaredOverflow.Mean:N0} "
            + $"against {history.SquaredOverflow.Mean:N0}. {WhyReplayFavoursHistory}";
        return AgainstShuffled(loss, result, history, ResultOf(Approach.Shuffled), best.Policy.Name, settings);
    }

    private static Recommendation AgainstShuffled(
        string loss,
        PolicyResult result,
        PolicyResult history,
        PolicyResult? shuffled,
        string policy,
        RecommendedSettings settings
    )
    {
        if (shuffled is null)
        {
            return new($"{loss} Add shuffled to --policies to see how much that is worth.");
        }

        var control = $"With its dates shuffled by a week, history had {shuffled.SquaredOverflow.Mean:N0}";
        if (result.SquaredOverflow.Mean >= shuffled.SquaredOverflow.Mean)
        {
            return new($"{loss} {control}, and nothing tried beats that either.");
        }

        var text =
            $"{loss} {control}, and that policy had {Gain(result, shuffled)} less, so it is the one to try. "
            + $"{Waits(result, history)}{CouldBeChance(result, shuffled)}";
        return new(text, policy, settings);
    }

    private static RecommendedSettings SettingsFor(Policy policy, Site site) =>
        new(
            policy.Choice!.Method,
            policy.Weights!,
            site.NoticeDays,
            policy.Replans ? site.BookByDays : BookAtOnce,
            site.Planning with
            {
                Daily = policy.Replanning == Replanning.Daily,
            }
        );

    private static string WhyNone(List<ScoredPolicy> planned, PolicyResult history, double limit)
    {
        if (planned.Count == 0)
        {
            return "No method was tried: add expected-replan to --policies.";
        }

        if (history.SquaredOverflow.Mean == 0)
        {
            return "History never overflowed with this many beds.";
        }

        var quickest = planned.Select(trial => trial.Result).MinBy(result => result.MeanWait.Mean)!;
        if (quickest.MeanWait.Mean <= limit)
        {
            return "Each one that kept to the wait left cases with no date. Check the surgeons' days and hours.";
        }

        var cure =
            planned.Min(trial => trial.Result.Weight) >= 1
                ? "A lower weight waits less: leave out --weights, and it is searched for."
                : "Notice and the surgeons' days set a floor. On the command line, --wait allows more.";
        return $"The shortest mean wait of any method was {quickest.MeanWait.Mean:0.0} days. {cure}";
    }

    private static string Waits(PolicyResult result, PolicyResult history) =>
        $"Its mean wait was {result.MeanWait.Mean:0.0} days, and one patient in twenty waited {result.Wait95} days "
        + $"or more, against history's {history.Wait95}.{Price(result)}";

    private static string Price(PolicyResult result) =>
        result.Price is { } price && price.Postponed + price.CalledForward > 0
            ? $" By taking all its advice, it postponed {price.Postponed:0.0%} of patients, "
                + $"and called {price.CalledForward:0.0%} forward."
            : "";

    private static string Gain(PolicyResult result, PolicyResult rival) =>
        $"{1 - (result.SquaredOverflow.Mean / rival.SquaredOverflow.Mean):0%}";

    private static string CouldBeChance(PolicyResult result, PolicyResult rival) =>
        result.SquaredOverflow.High >= rival.SquaredOverflow.Low
            ? " The two intervals overlap, so the gain could be chance."
            : "";
}

internal sealed record RecommendedSettings(
    Method Method,
    Weights Weights,
    int NoticeDays,
    int BookByDays,
    PlanningTime Planning
);
