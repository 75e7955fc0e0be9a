using SurgSched.Domain;
using SurgSched.Domain.Backtests;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Waitlist;
using SurgSched.Infrastructure.Learning;
using SurgSched.Infrastructure.Solvers;

namespace SurgSched.Tests.Backtests;

/// <summary>Backtests of half-year extracts, chosen by admission date, from a unit that emergencies fill.</summary>
public sealed class GeneralUnitTests
{
    private static readonly DateOnly First = new(2025, 1, 6);

    [Fact]
    public void Warm_up_counts_from_the_first_admission_and_not_from_a_listing_or_a_stray_row()
    {
        var history = InventedGeneralUnit.History(First, weeks: 26, seed: 1);
        var stray = history.First(c => c.Emergency) with { Id = "stray", SurgeryDate = First.AddYears(-3) };

        Assert.Contains(history, c => c.ListedOn < First.AddDays(-28));
        Assert.Equal(First.AddDays(42), ReplayOf(history).Start);
        Assert.Equal(First.AddDays(42), ReplayOf([stray, .. history]).Start);
    }

    [Fact]
    public void The_bed_forecast_is_right_in_each_of_four_weeks()
    {
        var units = Enumerable.Range(21, 8).Select(seed => BacktestOf(seed).Calibrate());

        var weeks = units.SelectMany(leads => leads).GroupBy(lead => lead.FromDay).ToList();

        Assert.Equal([1, 8, 15, 22], weeks.Select(week => week.Key));
        Assert.All(weeks, week =>
        {
            Assert.Equal(1, week.Sum(lead => lead.Forecast) / week.Sum(lead => lead.Observed), 0.05);
            Assert.InRange(week.Average(lead => lead.WithinBand), 0.75, 0.92);
        });
    }

    [Fact]
    public void The_default_policy_overflows_less_than_first_available_booking_within_historys_wait()
    {
        var results = Enumerable
            .Range(21, 4)
            .SelectMany(seed => BacktestOf(seed).Run(Policies("historical", "first-available", "expected-replan")))
            .ToLookup(trial => trial.Policy.Name, trial => trial.Result);
        double Overflow(string policy) => results[policy].Sum(result => result.SquaredOverflow.Mean);
        double Wait(string policy) => results[policy].Average(result => result.MeanWait.Mean);

        Assert.InRange(Overflow("expected-replan"), 1, 0.8 * Overflow("first-available"));
        Assert.InRange(Wait("expected-replan"), 0, Wait("historical"));
    }

    [Fact]
    public void Shuffling_moves_judged_cases_by_a_week_either_way_and_nobody_else()
    {
        var replay = ReplayOf(InventedGeneralUnit.History(First, weeks: 26, seed: 1));

        var fates = BacktestOf(replay).Run(Policies("shuffled"))[0].Fates;

        var moves = fates.ToLookup(
            f => replay.IsJudged(f.Case),
            f => f.Date!.Value.DaysAfter(f.Case.SurgeryDate!.Value)
        );
        Assert.Equal([-7, 0, 7], moves[true].Distinct().Order());
        Assert.Equal([0], moves[false].Distinct());
    }

    [Fact]
    public void The_search_finds_a_weight_that_meets_the_wait()
    {
        var backtest = BacktestOf(seed: 1);
        var tried = backtest.Run(Policies("historical", "expected-replan"));
        var wait = tried[1].Result.MeanWait.Mean + 2;

        var trials = backtest.MeetWait(tried, wait);

        var waits = trials.Where(trial => trial.Policy.Replans).Select(trial => trial.Result.MeanWait.Mean);
        Assert.InRange(waits.Where(each => each <= wait).Max(), wait - 0.6, wait);
    }

    [Fact]
    public void The_search_ends_where_more_weight_brings_no_more_wait()
    {
        var result = BacktestOf(seed: 1).Run(Policies("historical"))[0].Result;
        PolicyResult At(double weight, double wait) =>
            result with
            {
                Weight = weight,
                MeanWait = new(wait, wait, wait),
            };

        Assert.Equal(800, WeightSearch.Next([At(50, 5.6), At(200, 8)], mostWait: 14));
        Assert.Null(WeightSearch.Next([At(50, 5.6), At(200, 5.7)], mostWait: 14));
    }

    [Fact]
    public void A_report_says_when_history_was_not_beaten_and_why_a_replay_favours_it()
    {
        var replay = ReplayOf(InventedGeneralUnit.History(First, weeks: 26, seed: 1));
        var trials = BacktestOf(replay).Run(Policies("historical", "shuffled", "expected-replan"));
        Recommendation Given(params double[] overflows)
        {
            var results = trials.Zip(overflows, (trial, overflow) =>
                trial.Result with
                {
                    SquaredOverflow = new(overflow, 0, 0),
                }
            );
            return Recommendation.Of(
                replay,
                [.. trials.Zip(results, (trial, result) => trial with { Result = result })],
                99
            );
        }

        var best = Given(100, 200, 50);
        var between = Given(100, 200, 150);
        var worst = Given(100, 200, 250);

        Assert.Equal((true, false, false), (best.BeatsHistory, between.BeatsHistory, worst.BeatsHistory));
        Assert.Matches("^Nothing tried beats history.*A replay favours history.*25% less", between.Text);
        Assert.Equal(("expected-replan", null), (between.Policy, worst.Policy));
    }

    private static List<Policy> Policies(params string[] names)
    {
        var site = InventedGeneralUnit.Site;
        return [.. names.SelectMany(name => Policy.Named(name, site, [site.Weights.Overflow]))];
    }

    private static Replay ReplayOf(IReadOnlyList<Case> history) =>
        new(history, InventedGeneralUnit.Site, InventedGeneralUnit.Site.Beds);

    private static Backtest BacktestOf(int seed) =>
        BacktestOf(ReplayOf(InventedGeneralUnit.History(First, weeks: 26, seed)));

    private static Backtest BacktestOf(Replay replay) =>
        new(replay, new StayLearner(), new Planner(new OrToolsSolver()));
}
