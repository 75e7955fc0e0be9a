using SurgSched.Domain;
using SurgSched.Domain.Setup;
using SurgSched.Domain.Sites;

namespace SurgSched.Tests.Setup;

public sealed class RhythmTests
{
    private static readonly DateOnly First = new(2025, 9, 2);
    private static readonly List<DateOnly> Tuesdays =
    [
        .. Enumerable.Range(0, 26).Select(week => First.AddDays(7 * week)),
    ];
    private static readonly List<DateOnly> NextYear = [.. First.AddDays(182).Through(First.AddDays(547))];

    [Theory]
    [InlineData(2, new int[0])]
    [InlineData(3, new int[0])]
    [InlineData(4, new int[0])]
    [InlineData(null, new[] { 1, 3 })]
    [InlineData(null, new[] { 2, 4 })]
    [InlineData(null, new[] { 2 })]
    [InlineData(null, new[] { Session.LastWeek })]
    public void A_session_is_recovered_though_one_of_its_days_was_leave(int? everyWeeks, int[] weeksOfMonth)
    {
        var truth = new Session(Weekday.Tue)
        {
            EveryWeeks = everyWeeks,
            From = First,
            WeeksOfMonth = weeksOfMonth is [] ? null : weeksOfMonth,
        };
        var held = Tuesdays.FindAll(truth.FallsOn);
        held.RemoveAt(2);

        Assert.Equal(NextYear.Where(truth.FallsOn), NextYear.Where(Rhythm.Of(held)!.FallsOn));
    }

    [Fact]
    public void A_weekly_day_with_scattered_absences_is_seldom_taken_for_a_pattern()
    {
        var random = new Random(1);

        var patterns = Enumerable
            .Range(0, 200)
            .Select(_ => Rhythm.Of(Tuesdays.FindAll(_ => random.NextDouble() < 0.6)));

        Assert.InRange(patterns.Count(pattern => pattern is not null), 0, 2);
    }
}
