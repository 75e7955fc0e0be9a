using Microsoft.Playwright;
using SurgSched.Domain;
using SurgSched.Domain.Waitlist;
using SurgSched.Functions.Http;
using SurgSched.Infrastructure.Files;
using SurgSched.Tests.Imports;
using static SurgSched.Tests.Fixtures.Examples;
using static SurgSched.Tests.Screens.PooledUnit;

namespace SurgSched.Tests.Screens;

public sealed class CaseFormTests
{
    private const string Detailed = """
        case,surgeon,procedure,listed_on,hours,long_case,status,surgery_date,priority,short_notice,unavailable,age,asa
        W1,team,Valve,2026-02-02,3.333,no,waiting,,urgent,yes,2026-02-03; 2026-04-01 to 2026-04-03,61,3
        P1,team,Valve,2026-02-02,,,waiting,,,,,70,
        B1,ada,Valve,2026-01-12,6,,booked,2026-03-09,,,,,2
        U1,bo,Bypass,2026-01-05,4,,in unit,2026-02-26,,yes,,,
        """;

    [Fact]
    public async Task A_case_is_added_for_a_pool_and_its_refusals_lose_nothing()
    {
        await using var app = await StartAsync(Detailed, role: Role.Scheduler);
        await using var browser = await Browser.StartAsync(app.Host.Address);
        await browser.Page.GotoAsync("/console/heart/cases");
        var form = await browser.FormAsync("Add a case");
        await form.TypeAsync("Case id", "W1");
        await form.TypeAsync("Procedure", Markup);
        await form.ChooseAsync("Surgeon or pool", "Heart team (pool)");
        await form.TypeAsync("Listed on", Day(3).Iso());
        await form.TickAsync("Would take an earlier date");
        await form.TypeAsync("Add from", Day(20).Iso());
        await form.UnfoldAsync("Details for the forecast");
        await form.TypeAsync("Age", "58");

        await browser.SubmitAsync("Add the case");
        Assert.EndsWith("give \"Ready from\".", await form.Locator(".fault").InnerTextAsync());
        await form.TypeAsync("Listed on", Day(-1).Iso());
        await browser.SubmitAsync("Add the case");
        Assert.StartsWith("\"W1\" is already listed and is waiting.", await form.Locator(".fault").InnerTextAsync());
        await browser.CheckAsync();
        await form.TypeAsync("Case id", "N/7");
        await browser.SubmitAsync("Add the case");

        await browser.SeeAsync("Added.");
        await browser.CheckAsync();
        var added = await app.CaseAsync("N/7");
        Assert.Equal((Markup, "team", CaseStatus.Waiting), (added.Procedure, added.Surgeon, added.Status));
        Assert.Equal((Day(-1), true), (added.ListedOn, added.ShortNotice));
        Assert.Equal([Day(20)], added.Unavailable);
        Assert.Equal([KeyValuePair.Create("age", "58")], added.Features);
    }

    [Fact]
    public async Task Correcting_one_field_changes_no_other_at_any_step_of_a_cases_life()
    {
        await using var app = await StartAsync(Detailed);
        await app.StepAsync("W1", "postpone", new PostponeRequest(Day(10)));
        await app.StepAsync("P1", "book", new BookRequest(Day(8), Surgeon: "cy"));
        await app.StepAsync("U1", "leaving", new LeavingRequest(AtLeastDays: 3));
        await using var browser = await Browser.StartAsync(app.Host.Address);

        foreach (var before in (await app.StateAsync()).OpenCases.Values)
        {
            var form = await OpenAsync(browser, before);
            await form.TypeAsync("Clinician", "4");
            await browser.SubmitAsync("Save the correction");

            await browser.SeeAsync("Corrected.");
            var after = (await app.StateAsync()).OpenCases[before.Key];
            Assert.True(after.LooksAs(before with { ExpectedStay = 4 }), Json.ToText(new[] { before, after }));
        }
    }

    [Fact]
    public async Task A_new_length_neither_names_a_member_nor_lifts_a_suspension()
    {
        await using var app = await StartAsync($"{Detailed}\nF1,team,Valve,2026-01-12,6,no,booked,2026-03-10,,,,,");
        await app.CorrectAsync("F1", c => c with { Suspended = true });
        await using var browser = await Browser.StartAsync(app.Host.Address);
        var form = await OpenAsync(browser, await app.CaseAsync("F1"));

        await form.TypeAsync("Hours", "5");
        await form.TypeAsync("Why", "Shorter than thought");
        await browser.SubmitAsync("Save the correction");

        var corrected = await app.CaseAsync("F1");
        Assert.Equal(
            (5, "team", null, true),
            (corrected.Hours, corrected.Surgeon, corrected.Pool, corrected.Suspended)
        );
    }

    [Fact]
    public async Task A_correction_that_would_break_a_rule_needs_a_reason()
    {
        await using var app = await StartAsync(Detailed);
        await using var browser = await Browser.StartAsync(app.Host.Address);
        var form = await OpenAsync(browser, await app.CaseAsync("B1"));

        await form.ChooseAsync("Surgeon or pool", "bo");
        await browser.SubmitAsync("Save the correction");
        await browser.SeeAsync("does not operate that day. Undo the change, or say why");
        Assert.Equal("ada", (await app.CaseAsync("B1")).Surgeon);
        await form.TypeAsync("Why", "Swapped lists");
        await browser.SubmitAsync("Save the correction");

        var corrected = await app.CaseAsync("B1");
        Assert.Equal(("bo", Day(7)), (corrected.Surgeon, corrected.SurgeryDate));
        Assert.Equal("Swapped lists", (await app.AuditAsync())[^1].Reason);
    }

    [Fact]
    public async Task A_correction_does_not_undo_one_that_was_made_meanwhile()
    {
        await using var app = await StartAsync(Detailed);
        await using var browser = await Browser.StartAsync(app.Host.Address);
        var form = await OpenAsync(browser, await app.CaseAsync("P1"));
        await app.CorrectAsync("P1", c => c with { Priority = "urgent" });

        await form.TypeAsync("Hours", "5");
        await browser.SubmitAsync("Save the correction");
        Assert.Equal(["Yours was: None", "Yours was: 5"], await form.Locator(".yours").AllTextContentsAsync());
        await form.TypeAsync("Hours", "5");
        await browser.SubmitAsync("Save the correction");

        var corrected = await app.CaseAsync("P1");
        Assert.Equal(("urgent", 5), (corrected.Priority, corrected.Hours));
    }

    private static async Task<ILocator> OpenAsync(Browser browser, Case c)
    {
        await browser.Page.GotoAsync($"/console/heart/cases/{c.Key}");
        return await browser.FormAsync("Correct the case");
    }
}
