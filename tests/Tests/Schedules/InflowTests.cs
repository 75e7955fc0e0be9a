using SurgSched.Domain;
using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Schedules;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;
using static SurgSched.Tests.Fixtures.Examples;

namespace SurgSched.Tests.Schedules;

public sealed class InflowTests
{
    private static readonly Site Heart = Fixtures.Examples.Site;

    private static readonly Habits FewEmergencies = Habits.None with { Emergencies = new(0.5, Stay.Exactly(2), [0]) };
    private static readonly Habits ManyEmergencies = Habits.None with { Emergencies = new(3, Stay.Exactly(4), [0]) };

    private static readonly Habits Electives = Habits.None with
    {
        Electives = new(2, Stay.Exactly(1), ReadyAfter: [0, 20]) { AdmittedAfter = [10, 30] },
    };

    [Fact]
    public void Emergencies_build_up_from_today_and_the_planner_counts_them_all()
    {
        var unit = UnitWith(FewEmergencies);

        Assert.Equal([0.5, 1, 1], unit.Unlisted!.Emergencies.Take(3));
        Assert.Equal(unit.Unlisted.Emergencies, unit.Background);
    }

    [Fact]
    public void An_emergency_that_has_come_today_is_not_expected_again()
    {
        var unit = UnitWith(ManyEmergencies, open: [.. InUnit(9), Emergency(Today)]);

        Assert.Equal([2, 5, 8], unit.Unlisted!.Emergencies.Take(3));
    }

    // Nine came in the last three days, and three more will today.
    [Theory]
    [InlineData(0, 12, true)]
    [InlineData(1, 11.25, true)]
    [InlineData(9, 3, false)]
    public void A_site_that_records_few_of_its_many_emergencies_is_not_taken_to_be_empty(
        int recorded,
        double others,
        bool warns
    )
    {
        Assert.Equal(others, UnitWith(ManyEmergencies, open: InUnit(recorded)).EmergenciesOn(0));
        Assert.Equal(warns, new Headcount(Heart, ManyEmergencies, InUnit(recorded)).Warnings().Any());
    }

    [Fact]
    public void Patients_who_are_never_discharged_are_warned_of() =>
        Assert.Contains(
            "Discharge any",
            Assert.Single(new Headcount(Heart, ManyEmergencies, InUnit(30)).Warnings()),
            StringComparison.Ordinal
        );

    [Fact]
    public void Emergencies_that_the_history_lacks_are_warned_of()
    {
        var warnings = new Headcount(Heart with { Beds = 20 }, Electives, InUnit(12)).Warnings();

        Assert.Contains("marks emergencies", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(12, 1.1)]
    [InlineData(60, 0)]
    public void A_unit_that_is_never_full_pays_no_toll(int beds, double toll)
    {
        var forecaster = new Forecaster(new DefaultStays(3), ManyEmergencies);

        var problem = new ProblemBuilder(Heart with { Beds = beds }, forecaster, Today).Build(
            [],
            new Dictionary<string, Assignment>()
        );

        Assert.Equal(toll, problem.Objective.Toll);
    }

    [Fact]
    public void Admissions_follow_the_weekday_pattern_from_whichever_day_today_is()
    {
        var onTuesdays = Enum.GetValues<Weekday>().ToDictionary(day => day, day => day == Weekday.Tue ? 7.0 : 0);
        var habits = Habits.None with { Emergencies = new(0.5, Stay.Exactly(1), [0]) { ByWeekday = onTuesdays } };

        var fromSunday = new Inflow(Heart, habits, Day(-1), []).AddTo(new Unit(2));

        Assert.Equal([0, 0, 3.5, 0], fromSunday.Unlisted!.Emergencies.Take(4));
        Assert.Equal(0.5, fromSunday.EmergenciesOn(1_000));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    public void Patients_not_yet_listed_are_forecast_in_full_whatever_share_is_kept_in_mind(double share)
    {
        var unit = UnitWith(Electives, Heart with { Weights = new(FutureArrivals: share) });

        Assert.Equal([0, 1, 1, 2], new[] { 9, 10, 29, 30 }.Select(unit.NotYetListedOn));
        Assert.Equal([0, share, share, 2 * share], new[] { 13, 14, 19, 20 }.Select(unit.BackgroundOn));
    }

    [Fact]
    public void Nobody_who_is_not_yet_listed_comes_on_a_holiday_or_while_every_surgeon_is_away()
    {
        var away = Heart with
        {
            Surgeons = [.. Heart.Surgeons.Select(surgeon => surgeon with { Leave = [new(Day(35))] })],
        };

        Assert.Equal(0, UnitWith(Electives, Heart with { Holidays = [Day(35)] }).NotYetListedOn(35));
        Assert.Equal([0, 2], new[] { 35, 36 }.Select(UnitWith(Electives, away).NotYetListedOn));
    }

    [Fact]
    public void With_no_listing_dates_the_wait_comes_from_the_length_of_the_list()
    {
        var habits = Electives with { Electives = Electives.Electives! with { AdmittedAfter = null } };
        var twentyDaysOfCases = Enumerable.Range(0, 40).Select(number => Waiting($"w{number}")).ToArray();

        var unit = UnitWith(habits, open: twentyDaysOfCases);

        Assert.Equal([0, 1, 2], new[] { 10, 20, 30 }.Select(unit.NotYetListedOn));
    }

    private static Case Emergency(DateOnly admitted) =>
        Booked("e", admitted) with
        {
            Emergency = true,
            Status = CaseStatus.InUnit,
        };

    private static Case[] InUnit(int emergencies) => [.. Enumerable.Repeat(Emergency(Day(-1)), emergencies)];

    private static Unit UnitWith(Habits habits, Site? site = null, Case[]? open = null) =>
        new Inflow(site ?? Heart, habits, Today, open ?? []).AddTo(new Unit(2));
}
