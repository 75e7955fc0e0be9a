using SurgSched.Domain;
using SurgSched.Domain.Backtests;
using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Planning.Rules;
using SurgSched.Domain.Schedules;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;
using SurgSched.Infrastructure.Learning;
using SurgSched.Infrastructure.Solvers;

namespace SurgSched.Tests.Backtests;

/// <summary>A site whose surgeons have sessions and no usual days, and two of whom share a pool.</summary>
public sealed class DiaryBacktestTests
{
    private static readonly DateOnly AfterTheHistory = new(2026, 3, 2);

    private static readonly Site Unit = InventedUnit.Site with
    {
        Beds = 5,
        Surgeons = [.. InventedUnit.Site.Surgeons.Select(InSessions)],
        Pools = [new() { Id = "Team", Surgeons = ["surgeon-a", "surgeon-b"] }],
    };

    // A file names the pool, in any letter case. A case that was booked here names its member too.
    private static readonly List<Case> History =
    [
        .. InventedUnit
            .History(new DateOnly(2024, 1, 1), 26, seed: 5)
            .Select(c =>
                c.Surgeon switch
                {
                    "surgeon-a" => c with { Surgeon = "team" },
                    "surgeon-b" => c with { Pool = "Team" },
                    _ => c,
                }
            ),
    ];

    private static readonly Replay Replay = new(History, Unit, Unit.Beds);
    private static readonly Backtest Backtest = new(Replay, new StayLearner(), new Planner(new OrToolsSolver()));

    [Theory]
    [InlineData("first-available")]
    [InlineData("levelling")]
    [InlineData("conservative")]
    [InlineData("expected-replan")]
    [InlineData("expected-daily")]
    [InlineData("offline")]
    public void Every_case_gets_a_date_that_breaks_no_rule_and_a_pools_gets_a_member(string name)
    {
        var policy = Policy.Named(name, Unit, [5]).Single();
        var quick = policy with { Choice = policy.Choice is null ? null : policy.Choice with { Effort = 0.01 } };

        var trial = Backtest.Run([quick])[0];

        Assert.Equal(0, trial.Result.Unplaced);
        Assert.Empty(BreachesIn(trial.Fates));
        var pooled = trial.Fates.Where(fate => Replay.IsJudged(fate.Case) && fate.Case.Surgeon == "Team");
        Assert.Equal(["surgeon-a", "surgeon-b"], pooled.Select(fate => fate.Surgeon).Distinct().Order());
    }

    [Fact]
    public void A_full_unit_rebooks_within_the_rules()
    {
        var fates = Backtest.FatesWhenCancelling(Policy.Named("first-available", Unit, []).Single());

        Assert.Contains(fates, fate => fate is { Cancellations: > 0, Case.Surgeon: "Team" });
        Assert.Empty(BreachesIn(fates));
    }

    [Fact]
    public void History_keeps_its_dates_though_they_name_no_member()
    {
        var trials = Backtest.CountCancellations(Backtest.Run([.. Policy.Named("historical", Unit, [])]));

        Assert.All(trials[0].Fates, fate => Assert.Equal(fate.Case.SurgeryDate, fate.Date));
        Assert.True(trials[0].Result.CancelledOnTheDay > 0);
    }

    [Fact]
    public void A_case_that_was_booked_from_a_pool_goes_back_to_it()
    {
        var listedFor = Replay.Cases.Where(Replay.IsJudged).Select(c => c.Surgeon).Distinct();

        Assert.Equal(["surgeon-c", "surgeon-d", "Team"], listedFor.Order(StringComparer.OrdinalIgnoreCase));
    }

    [Fact]
    public void A_session_dated_after_the_history_is_held_throughout_in_the_same_weeks()
    {
        var fortnightly = Replay.Site.GetSurgeon("surgeon-a").Sessions.Single(session => session.EveryWeeks == 2);
        var friday = AfterTheHistory.AddDays(4);

        Assert.True(fortnightly.FallsOn(friday.AddDays(-7 * 100)));
        Assert.False(fortnightly.FallsOn(friday.AddDays(-7 * 101)));
    }

    [Fact]
    public void A_pool_with_long_cases_needs_a_member_who_takes_them()
    {
        var surgeons = Unit.Surgeons.Select(surgeon =>
            Unit.Pools[0].Has(surgeon.Id) ? surgeon with { Sessions = [new(Weekday.Mon)] } : surgeon
        );

        var refusal = Assert.Throws<RefusalException>(() =>
            new Replay(History, Unit with { Surgeons = [.. surgeons] }, 8)
        );

        Assert.StartsWith("Pool \"Team\" has long cases", refusal.Message, StringComparison.Ordinal);
    }

    // Fridays become fortnightly.
    private static Surgeon InSessions(Surgeon surgeon)
    {
        var sessions = surgeon.Days.Select(day => new Session(day, LongCases: surgeon.LongCaseDays.Contains(day))
        {
            EveryWeeks = day == Weekday.Fri ? 2 : null,
            From = AfterTheHistory,
        });
        return surgeon with { Days = [], LongCaseDays = [], Sessions = [.. sessions] };
    }

    // Among the dates that the policy gave, all taken together.
    private static IReadOnlyList<Violation> BreachesIn(IReadOnlyList<Fate> fates)
    {
        var judged = fates.Where(fate => Replay.IsJudged(fate.Case)).ToList();
        var builder = new ProblemBuilder(Replay.Site, new Forecaster(new DefaultStays(1), Habits.None), Replay.Start);
        var problem = builder.ForBooking(judged.Select(fate => fate.Case.Released()), Replay.End.AddDays(400));
        var assignments = judged.Select(fate => new Assignment(fate.Case.Key, fate.Date!.Value, fate.Surgeon));
        return [.. RuleChecker.Check(problem, new Plan([.. assignments], []))];
    }
}
