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

public sealed class DailyBacktestTests
{
    private static readonly Site Unit = InventedUnit.Site with { Beds = 6 };

    // Every twentieth case is an emergency, and every fifth is urgent.
    private static readonly IReadOnlyList<Case> History = Willingness.Supposed(
        InventedUnit
            .History(new DateOnly(2024, 1, 1), 52, seed: 6)
            .Select((c, index) => c with { Emergency = index % 20 == 7, Priority = index % 5 == 0 ? "urgent" : null }),
        share: 0.5,
        seed: 1
    );
    private static readonly Replay Replay = new(History, Unit, Unit.Beds);
    private static readonly Backtest Backtest = BacktestOf(Replay);

    private static readonly Lazy<IReadOnlyList<Trial>> Trials = new(() =>
        Backtest.Run([
            .. "expected-daily expected-replan first-available historical shuffled".Split(' ').Select(PolicyOf),
        ])
    );

    private static Trial Daily => Trials.Value[0];

    [Fact]
    public void Changing_the_future_changes_no_earlier_date_offer_or_postponement()
    {
        var day = Replay.Start.AddDays((7 * 26) + 2);
        var fates = Daily.Fates.ToDictionary(fate => fate.Case.Id);
        bool IsKnown(Case c) => (c.Emergency ? c.SurgeryDate : c.ListedOn) < day;
        bool IsOver(Case c) => fates[c.Id].Date < day && fates[c.Id].Date!.Value.AddDays(c.StayDays!.Value) <= day;
        Case Changed(Case c) =>
            (IsKnown(c), IsOver(c)) switch
            {
                (false, _) => c with { Procedure = "Another", StayDays = 40, ShortNotice = !c.ShortNotice },
                (true, false) => c with { StayDays = c.StayDays + 25 },
                (true, true) => c,
            };

        var other = new Replay([.. History.Select(Changed)], Unit, Unit.Beds);
        var again = BacktestOf(other).Run([Daily.Policy])[0];

        // A booking that is still to come may yet be moved, so only its moves so far are compared.
        IEnumerable<string> Decided(Trial trial) =>
            trial
                .Fates.Where(fate => fate.Case.ListedOn < day && Replay.IsJudged(fate.Case))
                .SelectMany(fate => DecisionsBy(day, fate));
        Assert.Equal(Decided(Daily), Decided(again));
        Assert.Contains(Decided(Daily), decision => decision.Contains("postponed", StringComparison.Ordinal));
        Assert.Contains(Decided(Daily), decision => decision.Contains("called", StringComparison.Ordinal));
        Assert.NotEqual(Daily.Fates.Select(fate => fate.Date), again.Fates.Select(fate => fate.Date));
    }

    [Fact]
    public void Its_final_dates_keep_the_rules_and_every_promise_to_patients()
    {
        var judged = Daily.Fates.Where(fate => Replay.IsJudged(fate.Case)).ToList();

        Assert.Empty(BreachesOf(judged));
        Assert.All(Daily.Fates.Except(judged), fate => Assert.Equal(fate.Case.SurgeryDate, fate.Date));
        Assert.All(judged.Where(fate => fate.CalledForwardFrom is not null), fate =>
        {
            Assert.True(fate.Case.ShortNotice);
            Assert.InRange(
                fate.Date!.Value,
                fate.BookedOn!.Value.AddDays(2),
                fate.CalledForwardFrom!.Value.AddDays(-1)
            );
        });
        Assert.All(judged.Where(fate => fate is { PostponedFrom: not null, CalledForwardFrom: null }), fate =>
        {
            Assert.InRange(fate.PostponedFrom!.Value.DaysAfter(fate.BookedOn!.Value), 1, 3);
            Assert.InRange(
                fate.Date!.Value,
                fate.BookedOn.Value.AddDays(7),
                fate.Case.DueDate(Unit) ?? DateOnly.MaxValue
            );
        });
    }

    [Fact]
    public void Its_price_is_that_of_a_plain_recount_and_buys_less_overflow()
    {
        var judged = Daily.Fates.Where(fate => Replay.IsJudged(fate.Case)).ToList();
        var notices = judged.ConvertAll(fate => fate.Date!.Value.DaysAfter(fate.BookedOn!.Value));
        var (price, weekly) = (Daily.Result.Price!, Trials.Value[1].Result);

        Assert.Equal(judged.Count(fate => fate.PostponedFrom is not null), price.Postponed * judged.Count, 0.1);
        Assert.Equal(judged.Count(fate => fate.CalledForwardFrom is not null), price.CalledForward * judged.Count, 0.1);
        Assert.Equal(notices.Count(days => days < 7), price.UnderAWeek * judged.Count, 0.1);
        Assert.Equal(notices.Average(), price.MeanNotice, 0.01);
        Assert.Equal((0, 0), (weekly.Price!.Postponed, weekly.Price.CalledForward));
        Assert.True(Daily.Result.SquaredOverflow.Mean < weekly.SquaredOverflow.Mean);
    }

    [Fact]
    public void A_unit_that_cancels_admits_nobody_without_a_bed_and_loses_nobody() => Assert.All(Trials.Value, trial =>
        {
            var fates = Backtest.FatesWhenCancelling(trial);

            var judged = fates.Where(fate => Replay.IsJudged(fate.Case)).ToList();
            var lastChances = judged.FindAll(fate => fate.Cancellations == FullUnit.MostCancellations);
            var census = PolicyResult.Census(Replay, fates);
            int CensusOn(DateOnly? date) => census[Math.Max(0, date!.Value.DaysAfter(Replay.Start))];

            var ordinary = judged.Where(fate =>
                fate.Date >= Replay.Start && !lastChances.Exists(last => last.Date == fate.Date)
            );
            Assert.All(ordinary, fate => Assert.True(CensusOn(fate.Date) <= Unit.Beds));
            Assert.All(judged, fate => Assert.NotNull(fate.Date));
            Assert.Contains(judged, fate => fate.Cancellations > 0);
            Assert.All(judged.Where(fate => fate is { Cancellations: > 0, CalledForwardFrom: null }), fate =>
                Assert.True(CensusOn(fate.PostponedFrom) >= Unit.Beds, "It was cancelled beside a free bed.")
            );
            Assert.Empty(trial.Policy.Books ? BreachesOf(judged) : []);
        });

    [Fact]
    public void A_unit_with_beds_to_spare_cancels_nothing()
    {
        var backtest = BacktestOf(new Replay(History, Unit, beds: 60));

        var trials = backtest.CountCancellations(backtest.Run([PolicyOf("historical"), PolicyOf("first-available")]));

        Assert.All(trials, trial => Assert.Equal(0, trial.Result.CancelledOnTheDay));
    }

    [Fact]
    public void Who_is_supposed_willing_does_not_depend_on_the_other_cases()
    {
        var fewer = Willingness.Supposed(History.Skip(100), share: 0.5, seed: 1);

        Assert.Equal(History.Skip(100).Select(c => c.ShortNotice), fewer.Select(c => c.ShortNotice));
        Assert.InRange(History.Count(c => c.ShortNotice), 0.4 * History.Count, 0.55 * History.Count);
    }

    private static IEnumerable<string> DecisionsBy(DateOnly day, Fate fate)
    {
        if (fate.Date <= day)
        {
            yield return $"{fate.Case.Id} done on {fate.Date}, booked on {fate.BookedOn}";
        }

        if (fate.PostponedFrom <= day.AddDays(1))
        {
            yield return $"{fate.Case.Id} postponed from {fate.PostponedFrom}";
        }

        if (fate.CalledForwardFrom is not null && fate.BookedOn <= day)
        {
            yield return $"{fate.Case.Id} called from {fate.CalledForwardFrom} to {fate.Date}";
        }
    }

    private static IReadOnlyList<Violation> BreachesOf(List<Fate> judged)
    {
        var builder = new ProblemBuilder(Unit, new Forecaster(new DefaultStays(1), Habits.None), Replay.Start);
        var problem = builder.ForBooking(judged.Select(fate => fate.Case.Released()), Replay.End.AddDays(400));
        var dates = judged.Select(fate => new Assignment(fate.Case.Key, fate.Date!.Value));
        return RuleChecker.Check(problem, new Plan([.. dates], []));
    }

    private static Policy PolicyOf(string name) => Policy.Named(name, Unit, [Unit.Weights.Overflow]).Single();

    private static Backtest BacktestOf(Replay replay) =>
        new(replay, new StayLearner(), new Planner(new OrToolsSolver()));
}
