using System.Text;
using SurgSched.Domain;
using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Search;
using SurgSched.Domain.Schedules;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files;
using static SurgSched.Tests.Fixtures.Examples;

namespace SurgSched.Tests.Sites;

public sealed class SessionTests
{
    // March 2026 has five Mondays and Tuesdays, and April five Wednesdays and Thursdays.
    [Theory]
    [InlineData("""{ "day": "thu", "everyWeeks": 2, "from": "2026-03-12" }""", "03-12 03-26 04-09 04-23")]
    [InlineData("""{ "day": "thu", "everyWeeks": 2, "from": "2026-03-09" }""", "03-12 03-26 04-09 04-23")]
    [InlineData("""{ "day": "mon", "everyWeeks": 3, "from": "2025-12-29" }""", "03-02 03-23 04-13")]
    [InlineData("""{ "day": "wed", "everyWeeks": 2, "from": "2026-04-01" }""", "04-01 04-15 04-29")]
    [InlineData("""{ "day": "fri", "from": "2026-04-10" }""", "04-10 04-17 04-24")]
    [InlineData("""{ "day": "tue", "weeksOfMonth": [1, 3] }""", "03-03 03-17 04-07 04-21")]
    [InlineData("""{ "day": "tue", "weeksOfMonth": [5] }""", "03-31")]
    [InlineData("""{ "day": "tue", "weeksOfMonth": [-1] }""", "03-31 04-28")]
    public void A_session_falls_in_its_own_weeks(string session, string dates)
    {
        var days = DaysOf($"\"sessions\": [{session}]");

        Assert.Equal(dates, string.Join(' ', days.Select(day => day.Date.Iso()[5..])));
    }

    [Fact]
    public void Sessions_of_one_date_add_up_and_replace_a_usual_day()
    {
        var days = DaysOf(
            """
            "hours": 10, "days": ["mon"], "longCaseDays": ["mon"], "leave": [{ "from": "2026-03-10" }], "sessions": [
              { "day": "mon", "hours": 3, "weeksOfMonth": [2] },
              { "day": "tue", "hours": 4 },
              { "day": "tue", "hours": 5, "longCases": true, "everyWeeks": 2, "from": "2026-03-03" }]
            """
        );

        OperatingDay[] expected =
        [
            new(Day(0), 10, true),
            new(Day(1), 9, true),
            new(Day(7), 3),
            new(Day(14), 10, true),
            new(Day(15), 9, true),
            new(Day(21), 10, true),
            new(Day(22), 4),
        ];
        Assert.Equal(expected, days.Take(expected.Length));
    }

    [Theory]
    [InlineData(3, 8, 3)]
    [InlineData(6, 10, 6)]
    [InlineData(12, 10, 8)]
    public void A_case_needs_a_session_that_holds_it_or_else_the_longest(double hours, int day, double counted)
    {
        var site = SiteOf("""  "sessions": [{ "day": "tue", "hours": 4 }, { "day": "thu", "hours": 8 }]  """);
        var builder = new ProblemBuilder(site, new Forecaster(new DefaultStays(3), Habits.None), Today);

        var problem = builder.Build([Waiting("W1", hours: hours)], new Dictionary<string, Assignment>());

        Assert.Equal(counted, problem.Cases.Single().Hours);
        Assert.Equal(Day(day), FirstAvailable.Plan(problem).Assignments.Single().Date);
    }

    [Theory]
    [InlineData("""{ "day": "mon", "everyWeeks": 2 }""", "sessions[0].from")]
    [InlineData("""{ "day": "mon", "everyWeeks": 0, "from": "2026-03-02" }""", "sessions[0].everyWeeks")]
    [InlineData("""{ "day": "mon", "everyWeeks": 2, "from": "2026-03-02", "weeksOfMonth": [1] }""", "one or the other")]
    [InlineData("""{ "day": "mon", "weeksOfMonth": [] }""", "at least one")]
    [InlineData("""{ "day": "mon", "weeksOfMonth": [6] }""", "from 1 to 5")]
    [InlineData("""{ "day": "mon", "hours": 25 }""", "sessions[0].hours")]
    [InlineData("""{ "hours": 4 }""", "day")]
    public void A_session_that_makes_no_sense_is_refused(string session, string cause) =>
        Assert.Contains(cause, Assert.Throws<RefusalException>(() => SiteOf($"\"sessions\": [{session}]")).Message);

    private static Site SiteOf(string diary)
    {
        var json = $$"""{ "id": "heart", "beds": 2, "surgeons": [{ "id": "ada", {{diary}} }] }""";
        return JsonInput.Read<Site>(Encoding.UTF8.GetBytes(json)).Validated();
    }

    private static IReadOnlyList<OperatingDay> DaysOf(string diary) =>
        new SiteCalendar(SiteOf(diary), Today).Surgeons(new DateOnly(2026, 4, 30)).Single().Days;
}
