using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using SurgSched.Domain;
using SurgSched.Tests.Advice;
using SurgSched.Tests.Imports;
using static SurgSched.Tests.Advice.Mornings;
using static SurgSched.Tests.Fixtures.Examples;

namespace SurgSched.Tests.Screens;

public sealed partial class TodayPageTests
{
    private const string Markup = "<img src=x onerror=alert(1)><b>";

    [Fact]
    public async Task A_bed_meeting_says_who_stays_postpones_and_then_discharges_and_admits()
    {
        await using var app = await StartAsync(FullUnit.Replace("Bypass", Markup));
        await using var browser = await Browser.StartAsync(app.Host.Address);
        await browser.Page.GotoAsync("/console/heart");

        foreach (var id in new[] { "U1", "U2" })
        {
            await browser.Page.GetByLabel($"Staff expect: {id}").ClickAsync();
            await browser.Page.Locator("details[open]").GetByLabel("At least").FillAsync("3");
            await browser.PressAsync("Save");
            await browser.Page.Locator("li", new() { HasText = id }).GetByText("Stays past").WaitForAsync();
        }

        var advised = (await app.AdviceAsync()).Postponements[0];
        await browser.CheckAsync();
        await browser.KeyToAsync(browser.Page.GetByRole(AriaRole.Button, new() { Name = "Postpone T1" }));
        await browser.SeeAsync("The new date is booked.");
        Assert.Equal(advised.To, (await app.CaseAsync("T1")).SurgeryDate);

        app.NextDay();
        await browser.FollowAsync("Today");
        await browser.SeeAsync("Tuesday 3 March");
        await browser.CheckAsync();
        await browser.PressAsync("Discharge U1");
        await browser.SeeAsync("1 in the unit");
        await browser.PressAsync("Admit T2");
        await browser.SeeAsync("2 in the unit");
        Assert.Equal(5, (await app.CaseAsync("U1")).StayDays);
        Assert.Equal(CaseStatus.InUnit, (await app.CaseAsync("T2")).Status);
    }

    [Fact]
    public async Task A_scheduler_marks_a_patient_willing_and_records_an_acceptance_and_a_refusal()
    {
        await using var app = await StartAsync(QuietUnit, Mornings.Site with { Beds = 4 });
        await using var browser = await Browser.StartAsync(app.Host.Address);
        await browser.Page.GotoAsync($"/console/heart/{await app.RouteOfAsync("N1")}");
        await browser.OpenAsync("Not offered earlier dates");
        await browser.Page.GetByLabel("Would come at").CheckAsync();
        await browser.PressAsync("Save");
        await browser.SeeAsync("Saved.");

        await browser.FollowAsync("Today");
        await browser.SeeAsync("Offer Wed");
        await browser.CheckAsync();
        await browser.PressAsync("Accepted by S1");
        await browser.SeeAsync("The new date is booked.");
        await browser.PressAsync("Refused by N1");
        await browser.SeeAsync("there is no earlier date to offer");

        Assert.Equal(Day(2), (await app.CaseAsync("S1")).SurgeryDate);
        Assert.Equal(Day(14), (await app.CaseAsync("N1")).SurgeryDate);
    }

    [Fact]
    public async Task The_second_to_take_an_offer_is_told_why_not()
    {
        await using var app = await StartAsync(QuietUnit);
        await using var browser = await Browser.StartAsync(app.Host.Address);
        await browser.Page.GotoAsync("/console/heart");
        await app.TakeAsync((await app.AdviceAsync()).Offers.Single());

        await browser.PressAsync("Accepted by S1");

        await browser.SeeAsync("someone may have taken it already");
        Assert.Single(await app.AuditAsync(), audited => audited.Action == "offer.accepted");
    }

    [Fact]
    public async Task On_a_wall_it_follows_the_unit_and_says_when_it_cannot()
    {
        await using var app = await StartAsync(FullUnit);
        await using var browser = await Browser.StartAsync(app.Host.Address);
        await browser.Page.Clock.InstallAsync();
        await browser.Page.GotoAsync("/console/heart");

        await app.StepAsync("U1", "discharge");
        await browser.Page.Clock.RunForAsync("01:01");
        await browser.SeeAsync("1 in the unit");
        await browser.Page.RouteAsync("**/console/heart", route => route.AbortAsync());
        await browser.Page.Clock.RunForAsync("01:01");

        await Assertions
            .Expect(browser.Page.GetByText("may be out of date"))
            .ToBeVisibleAsync(new() { Timeout = 60_000 });
    }

    [Theory]
    [InlineData(8, 4)]
    [InlineData(50, 12)]
    [InlineData(80, 80)]
    public async Task It_prints_on_one_sheet(int patients, int operations)
    {
        const string Procedure = "Replacement of the aortic valve and of the ascending aorta with a graft";
        var inUnit = Enumerable
            .Range(0, patients)
            .Select(n => $"UNIT-{n:00000},bo,{Procedure},2026-02-02,4,in unit,2026-02-26,,,");
        var booked = Enumerable
            .Range(0, operations)
            .Select(n => $"NEXT-{n:00000},bo,{Procedure},2026-02-02,0.1,booked,2026-03-03,,,");
        var waitlist = string.Join('\n', [Mornings.Header, .. inUnit, .. booked]);
        await using var app = await StartAsync(waitlist, Mornings.Site with { Beds = patients + (operations / 2) });
        await using var browser = await Browser.StartAsync(app.Host.Address);
        await browser.Page.GotoAsync("/console/heart");

        var pdf = await browser.Page.PdfAsync(
            new()
            {
                Format = "A4",
                Margin = new()
                {
                    Top = "1cm",
                    Bottom = "1cm",
                    Left = "1cm",
                    Right = "1cm",
                },
            }
        );

        Assert.Single(Sheet().Matches(Encoding.Latin1.GetString(pdf)));
    }

    [GeneratedRegex(@"/Type /Page\b")]
    private static partial Regex Sheet();
}
