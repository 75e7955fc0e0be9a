using SurgSched.Domain;
using SurgSched.Domain.Sites;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Sites;

public sealed class MovedSessionTests
{
    [Fact]
    public void A_usual_day_takes_its_long_cases_with_it_and_nobody_else_moves()
    {
        var site = new MovedSession("ADA", Weekday.Mon, Weekday.Fri).AppliedTo(Examples.Site);

        Assert.Equal([Weekday.Fri, Weekday.Wed], site.Surgeons[0].Days);
        Assert.Equal([Weekday.Fri], site.Surgeons[0].LongCaseDays);
        Assert.Same(Examples.Site.Surgeons[1], site.Surgeons[1]);
    }

    [Theory]
    [InlineData("Mon", 7)]
    [InlineData("Sun", 13)]
    public void A_fortnightly_session_stays_in_its_weeks(string to, int firstDay)
    {
        // It dates from a Friday, and so is first held on the Wednesday of the week after.
        var session = new Session(Weekday.Wed, Hours: 4) { EveryWeeks = 2, From = Examples.Day(4) };
        var site = Examples.Site with { Surgeons = [new() { Id = "cy", Sessions = [session] }] };

        var moved = new MovedSession("cy", Weekday.Wed, Enum.Parse<Weekday>(to)).AppliedTo(site).Surgeons[0];

        var held = Examples.Today.Through(Examples.Day(27)).Where(date => moved.RecurringDayOn(date)?.Hours == 4);
        Assert.Equal([Examples.Day(firstDay), Examples.Day(firstDay + 14)], held);
    }
}
