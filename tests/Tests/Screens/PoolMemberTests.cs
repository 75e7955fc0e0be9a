using Microsoft.Playwright;
using SurgSched.Domain;
using SurgSched.Domain.Waitlist;
using SurgSched.Tests.Imports;
using static SurgSched.Tests.Fixtures.Examples;
using static SurgSched.Tests.Screens.PooledUnit;

namespace SurgSched.Tests.Screens;

/// <summary>A date for a pool's case is booked with the member who was shown, or not at all.</summary>
public sealed class PoolMemberTests
{
    [Fact]
    public async Task A_ranked_date_is_not_given_to_another_member_when_its_own_has_filled_up()
    {
        await using var app = await StartAsync(
            $"{Headings}\nP1,team,Valve,2026-02-02,6,waiting,,\nW1,bo,Valve,2026-02-02,6,waiting,,"
        );
        await using var browser = await Browser.StartAsync(app.Host.Address);
        var address = $"/console/heart/{await app.RouteOfAsync("P1")}";
        await browser.Page.GotoAsync(address);
        await browser.CheckAsync();
        await Assertions
            .Expect(browser.Page.Locator("tr", new() { HasText = "Tue 10 Mar" }))
            .ToContainTextAsync("with bo");

        await app.StepAsync("W1", "book", new BookRequest(Day(8)));
        await browser.SubmitAsync("Book Tue 10 Mar 2026 with bo");
        await browser.SeeAsync("cannot be booked");
        Assert.Equal(CaseStatus.Waiting, (await app.CaseAsync("P1")).Status);

        await browser.Page.GotoAsync(address);
        await browser.SubmitAsync("Book Tue 10 Mar 2026 with Ms Cy");
        var booked = await app.CaseAsync("P1");
        Assert.Equal((Day(8), "cy"), (booked.SurgeryDate, booked.Surgeon));
    }

    [Fact]
    public async Task This_week_books_the_member_that_it_names()
    {
        await using var app = await StartAsync(
            $"{Headings}\nP1,team,Valve,2026-02-02,6,waiting,,\nB1,bo,Valve,2026-02-02,6,booked,2026-03-10,"
        );
        await app.PlanAsync();
        await using var browser = await Browser.StartAsync(app.Host.Address);
        await browser.Page.GotoAsync("/console/heart/week");

        await Assertions
            .Expect(browser.Page.Locator("tr", new() { HasText = "P1" }))
            .ToContainTextAsync("Ms Cy, for Heart team");
        await browser.CheckAsync();
        await browser.SubmitAsync("Book P1");

        Assert.Equal("cy", (await app.CaseAsync("P1")).Surgeon);
    }

    [Fact]
    public async Task An_offer_is_taken_with_the_member_that_it_named_though_another_has_come_free()
    {
        var site = PooledUnit.Site with { ShortNoticeDays = 1 };
        await using var app = await StartAsync(
            $"{Headings}\nP1,team,Valve,2026-01-05,6,waiting,,yes\nB1,bo,Valve,2026-02-02,6,booked,2026-03-03,",
            site
        );
        await app.StepAsync("P1", "book", new BookRequest(Day(29), Surgeon: "bo"));
        await using var browser = await Browser.StartAsync(app.Host.Address);
        await browser.Page.GotoAsync("/console/heart");

        await Assertions.Expect(browser.Page.Locator(".moves")).ToContainTextAsync("Ms Cy, for Heart team");
        await browser.CheckAsync();
        await app.StepAsync("B1", "cancel");
        await browser.SubmitAsync("Accepted by P1");

        var booked = await app.CaseAsync("P1");
        Assert.Equal((Day(1), "cy"), (booked.SurgeryDate, booked.Surgeon));
    }
}
