using SurgSched.Domain.Ledgers;

namespace SurgSched.Domain.Backtests.Queued;

internal sealed record DueTrial(Supposition Supposed, string Policy, double? Weight = null);

/// <summary>
/// How far a backtest has come. Its steps are the baseline, each trial in turn and the summary, and which is next is a
/// pure function of the results so far.
/// </summary>
/// <param name="results">In the order of their steps.</param>
internal sealed class BacktestProgress(BacktestRun run, IReadOnlyList<StepResult> results)
{
    // The report sets these beside the site's method, with the unit as it is.
    private static readonly string[] Yardsticks = ["historical", "shuffled", "first-available"];

    public BacktestRun Run => run;

    public int NextStep => results.Count;

    public DateTimeOffset LastProgress => results.Count == 0 ? run.RequestedAt : results[^1].At;

    public Baseline? Baseline => results.Count == 0 ? null : results[0].Baseline;

    public BacktestSummary? Summary => results.Count == 0 ? null : results[^1].Summary;

    public DueTrial? NextTrial => Baseline is null ? null : DueTrials().FirstOrDefault(trial => trial is not null);

    /// <summary>A search for a weight counts as one, since nobody knows how many trials it will take.</summary>
    public int Stages => Yardsticks.Length + Suppositions.Count() + 1;

    public int StagesDone =>
        Baseline is null ? 0 : DueTrials().Count(trial => trial is null) + (Summary is null ? 0 : 1);

    public IEnumerable<Supposition> Suppositions
    {
        get
        {
            bool[] moves = run.Move is null ? [false] : [false, true];
            return run.Beds.SelectMany(beds => moves.Select(isMoved => new Supposition(beds, isMoved)));
        }
    }

    /// <summary>Those of the unit as it is: the yardsticks, and then the site's method by weight.</summary>
    public IReadOnlyList<TrialFigures> Reported =>
        [.. TrialsOf(new Supposition(Baseline!.Beds)).OrderBy(trial => trial.Result.Weight)];

    /// <summary>The site's method, at each weight tried.</summary>
    public List<PolicyResult> SearchOf(Supposition supposed) =>
        [.. TrialsOf(supposed).Select(trial => trial.Result).Where(result => result.Policy == Baseline!.Policy)];

    public BacktestProgress After(StepResult result) => new(run, [.. results, result]);

    private IEnumerable<TrialFigures> TrialsOf(Supposition supposed) =>
        results.Where(result => result.Trial?.Supposed == supposed).Select(result => result.Trial!.Figures);

    // Null for each stage that is done.
    private IEnumerable<DueTrial?> DueTrials() =>
        Yardsticks.Select(DueYardstick).Concat(Suppositions.Select(DueWeight));

    private DueTrial? DueYardstick(string policy)
    {
        var asItIs = new Supposition(Baseline!.Beds);
        return TrialsOf(asItIs).Any(trial => trial.Result.Policy == policy) ? null : new DueTrial(asItIs, policy);
    }

    private DueTrial? DueWeight(Supposition supposed)
    {
        var tried = SearchOf(supposed);
        var weight = tried.Count switch
        {
            0 => Baseline!.Weight,
            <= WeightSearch.MostSteps => WeightSearch.Next(tried, Baseline!.MeanWait),
            _ => null,
        };
        return weight is null ? null : new DueTrial(supposed, Baseline!.Policy, weight);
    }
}
