using System.Net;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Live;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Waitlist;
using SurgSched.Tests.Fixtures;
using SurgSched.Tests.Imports;
using static SurgSched.Tests.Advice.Mornings;

namespace SurgSched.Tests.Advice;

public sealed class LeavingTests
{
    private const string OnePatient = $"{Header}\nU1,bo,Bypass,2026-02-02,4,in unit,2026-02-26,,,";

    [Theory]
    [InlineData("""{"leaves":"today"}""", 0, 0.2, 0.2)]
    [InlineData("""{"leaves":"tomorrow"}""", 0, 1, 1)]
    [InlineData("""{"leaves":"tomorrow"}""", 1, 0.1, 0.2)]
    [InlineData("""{"atLeastDays":10}""", 10, 0.9, 0.95)]
    [InlineData("""{"atLeastDays":10}""", 11, 0.5, 0.9)]
    public async Task The_forecast_follows_what_staff_say_without_being_certain(
        string word,
        int day,
        double least,
        double most
    )
    {
        await using var app = await StartAsync(OnePatient);

        await app.StepAsync("U1", "leaving", word);

        Assert.InRange((await InUnitByDayAsync(app))[day], least, most);
    }

    [Fact]
    public async Task Tomorrow_becomes_today_and_then_expires()
    {
        await using var app = await StartAsync(OnePatient);
        await using var silent = await StartAsync(OnePatient);
        await app.StepAsync("U1", "leaving", new LeavingRequest(Leaves.Tomorrow));
        Assert.InRange((await app.AdviceAsync()).InUnit.Single().ChanceOfLeaving, 0.8, 0.9);

        app.NextDay();
        Assert.Equal(0.2, (await InUnitByDayAsync(app))[0]);
        app.NextDay();
        silent.NextDay(2);
        Assert.Equal(await InUnitByDayAsync(silent), await InUnitByDayAsync(app));
        Assert.Null((await app.AdviceAsync()).InUnit.Single().Leaving);
    }

    [Fact]
    public async Task The_advice_follows_at_once_and_a_word_can_be_withdrawn()
    {
        await using var app = await StartFullAsync();
        Assert.NotEmpty((await app.AdviceAsync()).Postponements);

        await app.StepAsync("U1", "leaving", new LeavingRequest(Leaves.Today));
        await app.StepAsync("U2", "leaving", new LeavingRequest(Leaves.Today));
        Assert.Empty((await app.AdviceAsync()).Postponements);
        await app.StepAsync("U1", "leaving", new LeavingRequest(Leaves.Unknown));
        Assert.Equal(1.2, (await InUnitByDayAsync(app))[0]);
    }

    [Fact]
    public async Task Every_method_plans_beside_a_patient_who_came_today_and_leaves_today()
    {
        await using var app = await StartAsync(Examples.Waitlist.Replace("2026-02-26", "2026-03-02"));
        await app.StepAsync("U1", "leaving", new LeavingRequest(Leaves.Today));

        var run = await app.RunAsync(new RunRequest { Challengers = Enum.GetValues<Method>() });

        Assert.True(run.Published);
        Assert.All(run.Methods!, method => Assert.Null(method.Failure));
        var problem = (await app.Http.CallAsync($"GET runs/{run.Id}/problem")).As<Problem>().Validated();
        Assert.Equal(0.2, problem.Cases.Single(c => c.Id == "U1").StayAsOf(problem.Today).Survival()[0], 1e-4);
    }

    [Theory]
    [InlineData("U1", "{}", HttpStatusCode.BadRequest)]
    [InlineData("U1", """{"leaves":"today","atLeastDays":2}""", HttpStatusCode.BadRequest)]
    [InlineData("U1", """{"atLeastDays":0}""", HttpStatusCode.BadRequest)]
    [InlineData("U1", """{"atLeastDays":2147483647}""", HttpStatusCode.BadRequest)]
    [InlineData("T1", """{"leaves":"today"}""", HttpStatusCode.Conflict)]
    public async Task A_word_that_makes_no_sense_is_refused(string id, string word, HttpStatusCode status)
    {
        await using var app = await StartAsync(FullUnit);

        (await app.Http.CallAsync($"POST {await app.RouteOfAsync(id)}/leaving", word)).Is(status);
    }

    private static async Task<List<double>> InUnitByDayAsync(TestApp app) =>
        [.. (await app.Http.CallAsync("GET census")).As<SiteCensus>().Days.Select(day => day.InUnit)];
}
