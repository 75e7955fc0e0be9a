using System.Net;
using SurgSched.Domain;
using SurgSched.Domain.Desk;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Live;
using SurgSched.Domain.Waitlist;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Imports;

/// <summary>What a hospital's system and its people do to a site, over HTTP.</summary>
internal static class Nights
{
    public static async Task<ImportReport> SendAsync(this TestApp app, string csv, string query = "") =>
        (await app.Http.CallAsync("POST imports?kind=waitlist" + query, csv)).As<ImportReport>();

    public static async Task<ImportReport> SendHistoryAsync(this TestApp app, string csv) =>
        (await app.Http.CallAsync("POST imports?kind=history", csv)).As<ImportReport>();

    public static void NextDay(this TestApp app, int days = 1) => app.Time.Advance(TimeSpan.FromDays(days));

    public static async Task<IReadOnlyList<Case>> FindAsync(this TestApp app, string id) =>
        (await app.Http.CallAsync("POST cases/search", new CaseSearch(id))).As<Page<Case>>().Items;

    public static async Task<Case> CaseAsync(this TestApp app, string id) => Assert.Single(await app.FindAsync(id));

    public static async Task StepAsync(this TestApp app, string id, string step, object? body = null)
    {
        var answer = await app.Http.CallAsync($"POST {await app.RouteOfAsync(id)}/{step}", body, ("If-Match", "*"));
        answer.Is(HttpStatusCode.OK);
    }

    public static async Task CorrectAsync(this TestApp app, string id, Func<Case, Case> edit)
    {
        var c = await app.CaseAsync(id);
        (await app.Http.CallAsync($"PUT cases/{c.Key}", edit(c))).Is(HttpStatusCode.OK);
    }

    public static async Task<IReadOnlyList<OpenConflict>> ConflictsAsync(this TestApp app) =>
        (await app.Http.CallAsync("GET conflicts?limit=1000")).As<Page<OpenConflict>>().Items;

    public static async Task SettleAsync(this TestApp app, OpenConflict conflict, Side keep) =>
        (await app.Http.CallAsync("POST conflicts/settle", new SettleRequest([conflict.Id], keep))).Is(
            HttpStatusCode.OK
        );
}
