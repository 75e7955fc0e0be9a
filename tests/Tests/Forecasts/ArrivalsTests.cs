using SurgSched.Domain;
using SurgSched.Domain.Forecasts;
using static SurgSched.Tests.Fixtures.Examples;

namespace SurgSched.Tests.Forecasts;

public sealed class ArrivalsTests
{
    // Three a day for twenty weeks.
    private static readonly List<Observation> Steady = Admitted(Day(-140).Through(Day(-1)), perDay: 3);

    [Fact]
    public void A_steady_stream_has_its_rate_and_no_weekday_pattern()
    {
        var stream = Of(Steady);

        Assert.Equal(3, stream.PerDay, 1e-9);
        Assert.Null(stream.ByWeekday);
    }

    [Fact]
    public void A_history_that_ended_long_ago_keeps_its_rate() => Assert.Equal(3, Of(Steady, Day(300)).PerDay, 1e-9);

    [Fact]
    public void A_gap_in_the_record_is_no_sign_of_fewer_patients()
    {
        var withGap = Steady.FindAll(o => o.Case.SurgeryDate < Day(-98) || o.Case.SurgeryDate >= Day(-42));

        Assert.Equal(3, Of(withGap).PerDay, 1e-9);
    }

    [Theory]
    [InlineData(-3_650)]
    [InlineData(-200)]
    [InlineData(70)]
    [InlineData(400)]
    public void One_stray_row_moves_the_rate_by_under_two_percent(int day) =>
        Assert.Equal(3, Of([.. Steady, .. Admitted([Day(day)], perDay: 1)], today: Day(100)).PerDay, 0.06);

    [Fact]
    public void Recent_weeks_count_for_more()
    {
        var growing = Admitted(Day(-70).Through(Day(-1)), perDay: 2);

        Assert.InRange(Of([.. Steady, .. growing]).PerDay, 4.2, 5);
    }

    [Fact]
    public void A_unit_that_admits_on_weekdays_alone_expects_next_to_nobody_on_a_Sunday()
    {
        var stream = Of(Steady.FindAll(o => o.Case.SurgeryDate!.Value.Weekday() is not (Weekday.Sat or Weekday.Sun)));

        Assert.Equal(3, stream.RateOn(Day(2)), 0.05);
        Assert.Equal(0, stream.RateOn(Day(6)), 0.15);
    }

    // Finished stays alone are the short ones, and the more so the shorter the history.
    [Fact]
    public void Patients_still_in_the_unit_lengthen_the_stays_to_what_they_truly_are()
    {
        const double TrueMean = 10;
        var random = new SeededRandom(7);
        var patients = Admitted(Day(-21).Through(Day(-1)), perDay: 200)
            .ConvertAll(o =>
            {
                var stay = (int)Math.Ceiling(random.Exponential() / -Math.Log(1 - (1 / TrueMean)));
                var soFar = Today.DaysAfter(o.Case.SurgeryDate!.Value) + 1;
                return stay < soFar ? o with { Days = stay } : o with { Days = soFar, StillIn = true };
            });

        Assert.InRange(patients.Where(o => !o.StillIn).Average(o => o.Days), 0, 0.6 * TrueMean);
        Assert.Equal(TrueMean, Of(patients).Stay.Mean, 0.1 * TrueMean);
    }

    [Fact]
    public void Patients_who_are_all_still_in_make_no_stream_of_their_own()
    {
        var inUnit = Admitted(Day(-12).Through(Day(-1)), perDay: 1).ConvertAll(o => o with { StillIn = true });

        Assert.Null(Arrivals.Of([.. Steady, .. inUnit], o => o.StillIn, Today));
    }

    [Fact]
    public void Stays_that_are_all_over_keep_their_mean()
    {
        var patients = Steady.Select((o, index) => o with { Days = index % 7 == 0 ? 0 : 1 + (index % 9) }).ToList();

        Assert.Equal(patients.Average(o => o.Days), KaplanMeier.Fit(patients).Mean, 0.01);
    }

    private static Arrivals Of(List<Observation> history, DateOnly? today = null) =>
        Arrivals.Of(history, _ => true, today ?? Today)!;

    private static List<Observation> Admitted(IEnumerable<DateOnly> days, int perDay) =>
        [
            .. from day in days
            from number in Enumerable.Range(0, perDay)
            select new Observation(Booked($"{day:O}-{number}", day) with { Status = CaseStatus.Discharged }, Days: 1),
        ];
}
