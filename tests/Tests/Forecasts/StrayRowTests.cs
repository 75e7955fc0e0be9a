using SurgSched.Domain;
using SurgSched.Domain.Backtests;
using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Planning.Rules;
using SurgSched.Domain.Planning.Search;
using SurgSched.Domain.Schedules;
using SurgSched.Domain.Waitlist;
using SurgSched.Infrastructure.Learning;
using SurgSched.Infrastructure.Solvers;
using static SurgSched.Tests.Fixtures.Examples;

namespace SurgSched.Tests.Forecasts;

public sealed class StrayRowTests
{
    private const double FewPercent = 0.03;

    private static readonly Dictionary<string, Case> Strays = new()
    {
        ["next year"] = Past(day: 300, stay: 3),
        ["leaves next year"] = Past(day: -70, stay: 368),
        ["years ago"] = Past(day: -3_000, stay: 3),
        ["weeks before the rest"] = Past(day: -450, stay: 3),
        ["ten days after the rest"] = Past(day: -50, stay: 3),
        ["three weeks after the rest"] = Past(day: -39, stay: 3),
        ["eight weeks after the rest"] = Past(day: -5, stay: 3),
        ["a stay of a year"] = Past(day: -380, stay: 365),
        ["a stay of years"] = Past(day: -900, stay: 800),
        ["in for four months"] = Past(day: -120, stay: null) with { Status = CaseStatus.InUnit },
        ["in for a year"] = Past(day: -379, stay: null) with { Status = CaseStatus.InUnit },
        ["listed decades before"] = Past(day: -70, stay: 3) with { ListedOn = Day(-20_000), Earliest = Day(-70) },
    };

    public static TheoryData<string> Kinds => [.. Strays.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void One_row_moves_neither_the_rate_nor_the_census_nor_the_overflow(string kind) =>
        Assert.All(Enumerable.Range(0, 2), seed =>
        {
            var history = YearTo(lastDay: -60, seed);
            List<Case> with = [.. history, Strays[kind]];

            Assert.Equal(1, StreamOf(with).PerDay / StreamOf(history).PerDay, FewPercent);
            Assert.Equal(1, StreamOf(with).UsualCensus / StreamOf(history).UsualCensus, FewPercent);
            Assert.Equal(1, OverflowAfter(with) / OverflowAfter(history), 2 * FewPercent);
        });

    [Fact]
    public void One_row_in_a_gap_does_not_make_its_weeks_count()
    {
        var history = YearTo(lastDay: -1).FindAll(c => c.SurgeryDate < Day(-77) || c.SurgeryDate >= Day(-28));

        Assert.Equal(StreamOf(history).PerDay, StreamOf([.. history, Past(day: -53, stay: 3)]).PerDay, 1e-9);
    }

    [Theory]
    [InlineData(-3, 3, true)]
    [InlineData(-3, 4, false)]
    [InlineData(1, 0, false)]
    public void A_stay_that_ends_after_today_is_not_learned_from(int day, int stay, bool isLearned) =>
        Assert.Equal(isLearned, Observation.From([Past(day, stay)], Today).Any());

    [Fact]
    public void Admissions_count_on_the_day_that_they_enter_the_unit()
    {
        var onMondays = YearTo(lastDay: -20)
            .ConvertAll(c => c with { SurgeryDate = Day(-7 * (Today.DaysAfter(c.SurgeryDate!.Value) / 7)) });

        var stream = StreamOf(onMondays.ConvertAll(c => c with { EnteredUnitOn = c.SurgeryDate!.Value.AddDays(2) }));

        Assert.Equal(Weekday.Wed, stream.ByWeekday!.MaxBy(day => day.Value).Key);
    }

    [Theory]
    [InlineData(0.5, 365)]
    [InlineData(0.9, 365)]
    [InlineData(1, 100)]
    [InlineData(1, 400)]
    public void Patients_who_leave_with_no_stay_change_neither_the_rate_nor_the_stays(double share, int since)
    {
        var units = Enumerable.Range(0, 8).Select(unit => TwoYears(unit, share, since)).ToList();

        Assert.All(units, unit => Assert.Equal(StreamOf(unit.Known).PerDay, StreamOf(unit.Sloppy).PerDay, 1e-9));
        var streamRatio = units.Average(unit => StreamOf(unit.Sloppy).Stay.Mean / StreamOf(unit.Known).Stay.Mean);
        Assert.Equal(1, streamRatio, FewPercent);
        Assert.Equal(1, units.Average(unit => MeanStay(unit.Sloppy) / MeanStay(unit.Known)), FewPercent);

        static double MeanStay(List<Case> cases) => KaplanMeier.Fit(Observation.From(cases, Today)).Mean;
    }

    [Theory]
    [InlineData(365)]
    [InlineData(379)]
    [InlineData(800)]
    [InlineData(1_825)]
    public void A_patient_in_the_unit_for_years_is_forecast_and_planned_around(int day)
    {
        var patient = Booked("long", Day(1 - day)) with { Status = CaseStatus.InUnit, ExpectedStay = 5 };
        var forecaster = ForecasterOf([.. YearTo(lastDay: -60), patient]);

        var builder = new ProblemBuilder(Fixtures.Examples.Site, forecaster, Today);
        var problem = builder.Build([patient, Waiting("W1")], new Dictionary<string, Assignment>()).Validated();

        Assert.Equal(day, forecaster.StayOf(patient, Today).Point);
        Assert.Equal(1, CensusForecast.Of(problem, Plan.Empty).Days[0].InUnit, 1e-9);
        Assert.All(Enum.GetValues<Method>(), method =>
        {
            var plan = new Planner(new OrToolsSolver()).Solve(problem, new(method)).Plan;
            Assert.Single(plan.Assignments);
            Assert.Empty(RuleChecker.Check(problem, plan));
        });
    }

    private static Case Past(int day, int? stay, string id = "stray") =>
        Booked(id, Day(day)) with
        {
            Status = CaseStatus.Discharged,
            ListedOn = Day(day - 20),
            StayDays = stay,
        };

    // About one a day, with long-tailed stays of about five days.
    private static List<Case> YearTo(int lastDay, int seed = 0)
    {
        var random = new SeededRandom(seed);
        int Stay() => 1 + (int)(16 * (Math.Exp(random.Exponential() / 5) - 1));

        return
        [
            .. Enumerable.Range(0, 400).Select(number => Past(lastDay - random.Next(365), Stay(), $"{seed}-{number}")),
        ];
    }

    // A large unit's record, and the same with a share of its recent stays missing.
    private static (List<Case> Known, List<Case> Sloppy) TwoYears(int unit, double share, int since)
    {
        var random = new SeededRandom(1_000 + unit);
        var all = Enumerable.Range(16 * unit, 16).SelectMany(seed => YearTo(seed % 2 == 0 ? -1 : -366, seed));
        var known = all.Select(c => c.LeftUnitOn > Today ? c with { Status = CaseStatus.InUnit, StayDays = null } : c)
            .ToList();
        var sloppy = known.ConvertAll(c =>
            c.SurgeryDate > Day(-since) && random.NextDouble() < share ? c with { StayDays = null } : c
        );
        return (known, sloppy);
    }

    private static Habits HabitsOf(List<Case> cases) => Habits.From(Observation.AdmissionsOf(cases, Today), Today);

    private static Arrivals StreamOf(List<Case> cases) => HabitsOf(cases).Electives!;

    private static Forecaster ForecasterOf(List<Case> cases) =>
        new(new PastModels(new StayLearner()).For(Observation.From(cases, Today)), HabitsOf(cases));

    private static double OverflowAfter(List<Case> history)
    {
        var site = Fixtures.Examples.Site with { Beds = 5 };
        var waiting = Enumerable.Range(0, 30).Select(number => Waiting($"W{number}", number % 2 == 0 ? "ada" : "bo"));
        var problem = new ProblemBuilder(site, ForecasterOf(history), Today).Build(
            waiting,
            new Dictionary<string, Assignment>()
        );
        return CensusForecast.Of(problem, FirstAvailable.Plan(problem)).ExpectedOverflow;
    }
}
