using System.Net;
using SurgSched.Domain.Advice;
using SurgSched.Domain.Desk;
using SurgSched.Domain.Live;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;
using SurgSched.Tests.Fixtures;
using SurgSched.Tests.Imports;

namespace SurgSched.Tests.Advice;

internal static class Mornings
{
    public const string Header =
        "case,surgeon,procedure,listed_on,hours,status,surgery_date,priority,due_by,short_notice";

    /// <summary>Two beds, both taken, and two operations tomorrow.</summary>
    public const string FullUnit = $"""
        {Header}
        U1,bo,Bypass,2026-02-02,4,in unit,2026-02-26,,,
        U2,bo,Bypass,2026-02-02,4,in unit,2026-02-26,,,
        T1,bo,Bypass,2026-02-23,4,booked,2026-03-03,,,
        T2,bo,Bypass,2026-02-23,4,booked,2026-03-03,soon,,
        """;

    /// <summary>An empty unit, and two patients booked in a fortnight, of whom one would come sooner.</summary>
    public const string QuietUnit = $"""
        {Header}
        S1,ada,Valve,2026-02-02,4,booked,2026-03-16,,,yes
        N1,ada,Valve,2026-02-02,4,booked,2026-03-16,,,no
        """;

    public static Site Site { get; } = Examples.Site with { Priorities = [new("soon", Weight: 2)] };

    public static async Task<TestApp> StartAsync(string waitlist, Site? site = null) =>
        await (await TestApp.StartAsync()).LoadAsync(waitlist, site: site ?? Site);

    /// <summary>Staff say that both patients of <see cref="FullUnit"/> will stay three more days.</summary>
    public static async Task<TestApp> StartFullAsync(string waitlist = FullUnit, Site? site = null)
    {
        var app = await StartAsync(waitlist, site);
        await app.StepAsync("U1", "leaving", new LeavingRequest(AtLeastDays: 3));
        await app.StepAsync("U2", "leaving", new LeavingRequest(AtLeastDays: 3));
        return app;
    }

    public static async Task<Morning> AdviceAsync(this TestApp app) =>
        (await app.Http.CallAsync("GET advice")).Is(HttpStatusCode.OK).As<Morning>();

    public static Task<Answer> TakeAsync(this TestApp app, AdvisedMove move) =>
        app.Http.CallAsync($"POST advice/{move.Key}/take", new AdviceRequest(move.From, move.To));

    public static string[] Ids(this IEnumerable<AdvisedMove> moves) => [.. moves.Select(move => move.Case)];
}
