using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Backtests.Queued;

/// <summary>Works out a backtest's steps. The same history and results always give the same figures.</summary>
internal sealed class BacktestSteps(SitePast past, IStayLearner learner, Planner planner, SiteClock clock)
{
    private const int Seed = 1;

    private readonly PastModels models = new(learner, past.Site.Forecast);

    private Supposition AsItIs => new(past.Site.Beds);

    public StepResult Next(BacktestProgress progress, CancellationToken cancel)
    {
        var baseline = progress.Baseline is null ? Baseline.Of(past, progress.Run.Beds) : null;
        var trial = progress.NextTrial is { } due ? Try(due, cancel) : null;
        var summary = baseline is null && trial is null ? Summarize(progress, cancel) : null;
        return new StepResult(clock.Now)
        {
            Baseline = baseline,
            Trial = trial,
            Summary = summary,
        };
    }

    private SupposedTrial Try(DueTrial due, CancellationToken cancel)
    {
        var replay = past.ReplayWith(due.Supposed);
        var backtest = new Backtest(replay, models, planner, Seed);
        var trials = backtest.Run([PolicyOf(due.Policy, due.Weight)], cancel: cancel);
        if (due.Supposed == AsItIs)
        {
            trials = backtest.CountCancellations(trials, cancel);
        }

        return new SupposedTrial(due.Supposed, TrialFigures.Of(replay, trials[0]));
    }

    private BacktestSummary Summarize(BacktestProgress progress, CancellationToken cancel)
    {
        var replay = past.ReplayWith(AsItIs);
        var results = progress.Reported.Select(trial => trial.Result);
        var scored = results.Select(result => new ScoredPolicy(PolicyOf(result.Policy, result.Weight), result));
        var summary = BacktestSummary.Of(replay, [.. scored], Seed, mostWait: null);
        return summary with
        {
            Caveats = [.. summary.Caveats, .. past.Caveats],
            Calibration = CensusCalibration.Of(replay, models, cancel),
        };
    }

    private Policy PolicyOf(string name, double? weight) =>
        Policy.Named(name, past.Site, weight is null ? [] : [weight.Value]).Single();
}
