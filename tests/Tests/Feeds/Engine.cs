using System.Net;
using SurgSched.Domain.Live;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;
using SurgSched.Infrastructure.Hl7;
using SurgSched.Infrastructure.Hl7.Syntax;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Feeds;

/// <summary>What a hospital's interface engine does to a site, over HTTP.</summary>
internal static class Engine
{
    public const string Unit = InventedMessages.Unit;

    public static Site Site { get; } =
        Examples.Site with
        {
            Feed = new() { Units = [Unit], Theatres = [InventedMessages.Theatre] },
        };

    public static DateTime At(int day, int hour = 7) => Examples.Day(day).ToDateTime(new TimeOnly(hour, 0));

    public static Case Operation(string id, int? day) =>
        Examples.Waiting(id) with
        {
            SurgeryDate = day is null ? null : Examples.Day(day.Value),
        };

    /// <param name="day">On which it starts.</param>
    public static async Task<TestApp> StartAsync(
        int day = 0,
        string waitlist = "case,surgeon,procedure",
        Site? site = null
    )
    {
        var app = await (await TestApp.StartAsync()).LoadAsync(waitlist, site: site ?? Site);
        app.Time.Advance(TimeSpan.FromDays(day));
        return app;
    }

    /// <returns>What the last ACK says.</returns>
    public static async Task<string> PostAsync(this TestApp app, params IEnumerable<string> messages)
    {
        var text = "";
        foreach (var message in messages)
        {
            var ack = Hl7Message.Parse((await app.Http.CallAsync("POST messages", message)).Is(HttpStatusCode.OK).Text)[
                "MSA"
            ];
            Assert.Equal(("AA", Hl7Message.Parse(message)["MSH"][10]), (ack[1], ack[2]));
            text = ack[3];
        }

        return text;
    }

    public static async Task<FeedStatus> FeedAsync(this TestApp app) =>
        (await app.Http.CallAsync("GET feed")).As<FeedStatus>();

    public static async Task<List<Case>> RecordAsync(this TestApp app)
    {
        var closed = await app.Get<Domain.Ledgers.ISiteStore>().ListClosedAsync(TestApp.SiteId);
        return [.. (await app.StateAsync()).OpenCases.Values, .. closed];
    }

    /// <summary>Such as "A discharged 1+3; emergency inunit 5", in days from the first.</summary>
    public static async Task<string> SummaryAsync(this TestApp app) =>
        string.Join("; ", (await app.RecordAsync()).Select(LineOf).Order(StringComparer.Ordinal));

    private static string LineOf(Case c)
    {
        var name = FeedWord.Of(c).Origin == Origin.Arrival ? "emergency" : c.Id;
        var day = c.InUnitFrom?.DayNumber - Examples.Today.DayNumber;
        return $"{name} {$"{c.Status}".ToLowerInvariant()} {day}{(c.StayDays is null ? "" : "+")}{c.StayDays}".TrimEnd();
    }
}
