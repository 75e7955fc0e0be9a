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
using SurgSched.Tests.Planning;

namespace SurgSched.Tests.Backtests;

public sealed class BacktestTests
{
    private static readonly Planner Planner = new(new OrToolsSolver());
    private static readonly Site Unit = InventedUnit.Site with { Beds = 6 };

    // Every twentieth case is an emergency.
    private static readonly List<Case> History =
    [
        .. InventedUnit
            .History(new DateOnly(2024, 1, 1), 70, seed: 5)
            .Select((c, index) => c with { Emergency = index % 20 == 7 }),
    ];
    private static readonly Replay Replay = new(History, Unit, Unit.Beds);

    private static readonly List<Policy> Policies =
    [
        .. "historical first-available levelling deterministic standard conservative robust expected expected-replan conservative-replan offline"
            .Split(' ')
            .SelectMany(name => Policy.Named(name, Unit, [3]))
            .Select(policy =>
                policy with
                {
                    Choice = policy.Choice is null ? null : policy.Choice with { Effort = 0.02, Rounds = 2 },
                }
            ),
    ];

    private static readonly Lazy<IReadOnlyList<Trial>> Trials = new(() => Run(Replay, Policies));

    // Late enough that the model has been trained again since the warm-up.
    [Fact]
    public void No_policy_but_offline_sees_the_future()
    {
        var day = Replay.Start.AddDays(7 * 42);
        Assert.All(Trials.Value, trial =>
        {
            var fates = trial.Fates.ToDictionary(fate => fate.Case.Id);
            bool IsKnown(Case c) => (c.Emergency ? c.SurgeryDate : c.ListedOn) < day;
            bool IsOver(Case c) => fates[c.Id].Date < day && fates[c.Id].Date!.Value.AddDays(c.StayDays!.Value) <= day;
            var other = History
                .Where((c, index) => IsKnown(c) || index % 3 > 0)
                .Select(c =>
                    !IsKnown(c) ? c with { Procedure = "Another", Hours = 2, StayDays = 40 }
                    : IsOver(c) ? c
                    : c with { StayDays = c.StayDays + 25 }
                );

            var again = Run(new Replay([.. other], Unit, Unit.Beds), [trial.Policy])[0];

            List<(string, DateOnly?, DateOnly?)> Decided(Trial t) =>
                [
                    .. t
                        .Fates.Where(f => Replay.IsJudged(f.Case) && f.BookedOn <= day)
                        .Select(f => (f.Case.Id, f.Date, f.BookedOn)),
                ];
            Assert.True(Decided(trial).Count > 200);
            Assert.Equal(trial.Policy.Approach != Approach.Offline, Decided(trial).SequenceEqual(Decided(again)));
        });
    }

    [Fact]
    public void The_rule_checker_passes_every_policys_bookings_taken_together() =>
        Assert.All(Trials.Value.Skip(1), trial =>
        {
            var builder = new ProblemBuilder(Unit, new Forecaster(new DefaultStays(1), Habits.None), Replay.Start);
            var electives = trial.Fates.Where(fate => !fate.Case.Emergency).ToList();
            var problem = builder.ForBooking(
                electives.Select(fate =>
                    Replay.IsJudged(fate.Case) ? fate.Case.Released() : fate.Case with { Status = CaseStatus.Booked }
                ),
                Replay.End.AddDays(400)
            );

            Assert.Empty(
                RuleChecker.Check(
                    problem,
                    new Plan(
                        [
                            .. electives
                                .Where(fate => Replay.IsJudged(fate.Case))
                                .Select(fate => new Assignment(fate.Case.Key, fate.Date!.Value)),
                        ],
                        []
                    )
                )
            );
            Assert.All(electives.Where(fate => Replay.IsJudged(fate.Case)), fate =>
                Assert.True(fate.Date >= fate.Case.ListedOn!.Value.AddDays(Unit.NoticeDays))
            );
        });

    [Fact]
    public void The_figures_are_those_of_a_plain_recount() => Assert.All(Trials.Value, trial =>
        {
            var waits = trial
                .Fates.Where(fate => Replay.IsJudged(fate.Case))
                .Select(fate => fate.Date!.Value.DaysAfter(fate.Case.Earliest!.Value))
                .ToList();
            var over = Replay
                .Start.Through(Replay.End.AddDays(600))
                .Select(day =>
                    Math.Max(
                        0,
                        trial.Fates.Count(fate =>
                            fate.Date <= day && day < fate.Date.Value.AddDays(fate.Case.StayDays!.Value)
                        ) - Unit.Beds
                    )
                )
                .ToList();
            var r = trial.Result;

            Assert.Equal(waits.Average(), r.MeanWait.Mean, 1e-3);
            Assert.Equal(
                (over.Count(extra => extra > 0), over.Sum(), over.Sum(extra => extra * extra), over.Max() + Unit.Beds),
                (r.DaysOverCapacity.Mean, r.OverflowBedDays.Mean, r.SquaredOverflow.Mean, r.PeakCensus)
            );
            Assert.InRange(r.SquaredOverflow.Mean, r.SquaredOverflow.Low + 1, r.SquaredOverflow.High - 1);
            Assert.Equal(trial.Policy.Replans, r.ChangesPerPatient > 0);
        });

    [Fact]
    public void The_recommendation_keeps_to_the_wait_or_says_that_nothing_does()
    {
        var chosen = Recommendation.Of(Replay, Trials.Value, mostWait: 25);

        var within = Trials.Value.Where(trial =>
            trial.Policy.Approach == Approach.Planned && trial.Result.MeanWait.Mean <= 25
        );
        Assert.Equal(within.MinBy(trial => trial.Result.SquaredOverflow.Mean)!.Policy.Name, chosen.Policy);
        Assert.StartsWith(
            "Nothing tried beats history",
            Recommendation.Of(Replay, Trials.Value, mostWait: 0.1).Text,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("no dates", "needs listed_on, surgery_date and surgeon")]
    [InlineData("short", "too short to judge")]
    [InlineData("empty", "too short to judge")]
    [InlineData("no day", "\"surgeon-a\" has no operating day")]
    [InlineData("no long day", "no long-case day")]
    [InlineData("unknown", "is not in the site file")]
    public void A_history_that_cannot_be_replayed_says_what_is_needed(string fault, string says)
    {
        var history = fault switch
        {
            "no dates" => History.ConvertAll(c => c with { ListedOn = null }),
            "short" => History[..60],
            "empty" => [],
            _ => History,
        };
        var first = fault switch
        {
            "no day" => Unit.Surgeons[0] with { Days = [], LongCaseDays = [] },
            "no long day" => Unit.Surgeons[0] with { LongCaseDays = [] },
            _ => Unit.Surgeons[0] with { Id = fault == "unknown" ? "other" : Unit.Surgeons[0].Id },
        };

        Assert.Contains(
            says,
            Assert
                .Throws<RefusalException>(() =>
                    new Replay(history, Unit with { Surgeons = [first, .. Unit.Surgeons.Skip(1)] }, 8)
                )
                .Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Two_weekly_planning_books_every_other_Monday_and_an_inferred_calendar_is_a_caveat()
    {
        var replay = new Replay(History, null, 8, everyWeeks: 2);

        var fates = Run(replay, [Policies[1]])[0].Fates.Where(fate => replay.IsJudged(fate.Case));

        Assert.All(fates, fate => Assert.Equal(0, fate.BookedOn!.Value.DaysAfter(replay.Start) % 14));
        Assert.Equal(2, replay.Caveats.Count(caveat => caveat.Contains("flatters", StringComparison.Ordinal)));
        Assert.Equal(Unit.Surgeons.Select(s => s.Days.Order()), replay.Site.Surgeons.Select(s => s.Days.Order()));
    }

    [Theory]
    [InlineData("Deterministic")]
    [InlineData("Standard")]
    [InlineData("Conservative")]
    public void The_search_that_backtests_use_agrees_with_the_MIP(string name) =>
        Assert.All(Enumerable.Range(1, 6), week =>
        {
            var (problem, method) = (KnownProblems.Load($"week-{week}"), Enum.Parse<Method>(name));

            Assert.Equal(
                Planner.Solve(problem, new(method)).Objective,
                Planner.Solve(problem, Policy.Named(name, Unit, [1]).Single().Choice!).Objective,
                1e-6
            );
        });

    private static IReadOnlyList<Trial> Run(Replay replay, IReadOnlyList<Policy> policies) =>
        new Backtest(replay, new StayLearner(), Planner).Run(policies);
}
