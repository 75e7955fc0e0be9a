using System.Collections.Concurrent;
using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Planning.Methods;

namespace SurgSched.Domain.Backtests;

internal record ScoredPolicy(Policy Policy, PolicyResult Result);

internal sealed record Trial(Policy Policy, IReadOnlyList<Fate> Fates, PolicyResult Result)
    : ScoredPolicy(Policy, Result);

/// <param name="From">The end of the warm-up.</param>
/// <param name="To">The last listing.</param>
/// <param name="Cases">Those whose dates the policies chose.</param>
internal sealed record BacktestSummary(
    DateOnly From,
    DateOnly To,
    int Cases,
    int Beds,
    int Seed,
    IReadOnlyList<PolicyResult> Results,
    Recommendation Recommendation,
    IReadOnlyList<string> Caveats
)
{
    public IReadOnlyList<LeadCalibration> Calibration { get; init; } = [];

    public static BacktestSummary Of(Replay replay, IReadOnlyList<ScoredPolicy> trials, int seed, double? mostWait) =>
        new(
            replay.Start,
            replay.End,
            replay.Cases.Count(replay.IsJudged),
            replay.Site.Beds,
            seed,
            [.. trials.Select(trial => trial.Result)],
            Recommendation.Of(replay, trials, mostWait),
            [.. replay.Caveats, .. CaveatsOfAdvice(replay, trials)]
        );

    private static IEnumerable<string> CaveatsOfAdvice(Replay replay, IReadOnlyList<ScoredPolicy> trials)
    {
        if (!trials.Any(trial => trial.Policy.Replanning == Replanning.Daily))
        {
            yield break;
        }

        yield return "A daily policy knows each morning who will leave that day, and all its advice is taken. "
            + "Both flatter it.";
        if (!replay.Cases.Any(c => c.ShortNotice))
        {
            yield return "Nobody is marked as willing to come at short notice, so no earlier date was offered. "
                + "Suppose a share with --short-notice.";
        }
    }
}

/// <summary>Tries policies on one history, side by side on all cores.</summary>
/// <param name="models">Backtests of one history may share them, since training takes most of the time.</param>
internal sealed class Backtest(Replay replay, PastModels models, Planner planner, int seed = 1)
{
    public Backtest(Replay replay, IStayLearner learner, Planner planner, int seed = 1)
        : this(replay, new PastModels(learner, replay.Site.Forecast), planner, seed) { }

    /// <param name="progress">Told of each trial as it ends, from any thread.</param>
    public IReadOnlyList<Trial> Run(
        IReadOnlyList<Policy> policies,
        Action<Trial>? progress = null,
        CancellationToken cancel = default
    )
    {
        return SideBySide(policies, Try, cancel);

        Trial Try(Policy policy)
        {
            var fates = FatesUnder(policy, cancel);
            var trial = new Trial(policy, fates, PolicyResult.Of(replay, policy, fates));
            progress?.Invoke(trial);
            return trial;
        }
    }

    /// <summary>The trials, each lived a second time in a unit that cancels operations when it is full.</summary>
    public IReadOnlyList<Trial> CountCancellations(IReadOnlyList<Trial> trials, CancellationToken cancel = default)
    {
        return SideBySide(trials, Counted, cancel);

        Trial Counted(Trial trial)
        {
            var fates = FatesWhenCancelling(trial, cancel);
            var counted = trial.Result with
            {
                CancelledOnTheDay = fates.Count(fate => fate.Cancellations > 0),
                Cancellations = fates.Sum(fate => fate.Cancellations),
            };
            return trial with { Result = counted };
        }
    }

    public IReadOnlyList<Fate> FatesWhenCancelling(Trial trial, CancellationToken cancel = default) =>
        trial.Policy.Books
            ? FatesWhenCancelling(trial.Policy, cancel)
            : FullUnit.Cancelling(replay, trial.Fates, cancel);

    /// <summary>For a policy that books.</summary>
    public IReadOnlyList<Fate> FatesWhenCancelling(Policy policy, CancellationToken cancel = default) =>
        new Simulation(replay, policy, models, planner, seed).RunCancelling(cancel);

    /// <summary>
    /// The trials, with more of each policy that plans, at weights that bring its mean wait up to the limit.
    /// </summary>
    /// <param name="mostWait">By default, history's.</param>
    public IReadOnlyList<Trial> MeetWait(
        IReadOnlyList<Trial> tried,
        double? mostWait,
        Action<Trial>? progress = null,
        CancellationToken cancel = default
    )
    {
        var limit = mostWait ?? tried.First(trial => trial.Policy.Approach == Approach.Historical).Result.MeanWait.Mean;
        List<Trial> trials = [.. tried];
        for (var step = 0; step < WeightSearch.MostSteps; step++)
        {
            trials.AddRange(Run(NextToTry(trials, limit), progress, cancel));
        }

        var curves = trials.GroupBy(trial => trial.Policy.Name);
        return [.. curves.SelectMany(curve => curve.OrderBy(trial => trial.Result.Weight))];
    }

    public IReadOnlyList<LeadCalibration> Calibrate(CancellationToken cancel = default) =>
        CensusCalibration.Of(replay, models, cancel);

    private static Trial[] SideBySide<T>(IReadOnlyList<T> items, Func<T, Trial> work, CancellationToken cancel)
    {
        var trials = new Trial[items.Count];
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = Environment.ProcessorCount,
            CancellationToken = cancel,
        };
        var oneAtATime = Partitioner.Create(items.Index(), EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(oneAtATime, options, each => trials[each.Index] = work(each.Item));
        return trials;
    }

    private static List<Policy> NextToTry(List<Trial> trials, double mostWait)
    {
        var planned = trials.Where(trial => trial.Policy.Approach == Approach.Planned);
        List<Policy> next = [];
        foreach (var curve in planned.GroupBy(trial => trial.Policy.Name))
        {
            var results = curve.Select(trial => trial.Result).ToList();
            if (WeightSearch.Next(results, mostWait) is { } weight)
            {
                var policy = curve.First().Policy;
                next.Add(policy with { Weights = policy.Weights! with { Overflow = weight } });
            }
        }

        return next;
    }

    private IReadOnlyList<Fate> FatesUnder(Policy policy, CancellationToken cancel)
    {
        var fates = new Simulation(replay, policy, models, planner, seed).Run(cancel);
        return policy.Approach switch
        {
            Approach.Offline => Hindsight.Replan(replay, policy, fates, planner),
            Approach.Shuffled => Shuffled.Typical(replay, fates, seed),
            _ => fates,
        };
    }
}
