using System.Text.RegularExpressions;
using Microsoft.Playwright;
using SurgSched.Domain;
using SurgSched.Domain.Live;
using SurgSched.Domain.Waitlist;
using SurgSched.Functions.Http;
using SurgSched.Tests.Fixtures;
using SurgSched.Tests.Imports;
using static SurgSched.Tests.Fixtures.Examples;
using static SurgSched.Tests.Screens.PooledUnit;

namespace SurgSched.Tests.Screens;

public sealed partial class CalendarPageTests
{
    private const string Address = "/console/heart/calendar";

    private const string Cases = $"""
        {Headings}
        MRN-1,ada,{Markup},2026-02-02,2.5,waiting,,
        MRN-2,ada,Valve,2026-01-12,5,booked,2026-03-09,
        MRN-3,team,Valve,2026-01-12,3,booked,2026-03-05,
        MRN-4,team,Valve,2026-02-02,4,waiting,,
        MRN-5,ada,Valve,2026-01-12,4,booked,2026-03-06,
        MRN-6,ada,Valve,2026-01-12,4,in unit,2026-03-02,
        """;

    [Fact]
    public async Task Each_day_shows_its_cases_the_hours_that_they_use_and_its_bed_risk()
    {
        var away = PooledUnit.Site.Surgeons[0] with { Leave = [new(Day(16))] };
        var site = PooledUnit.Site with { Beds = 1, Surgeons = [away, .. PooledUnit.Site.Surgeons.Skip(1)] };
        await using var app = await StartAsync(Cases, site);
        var proposed = (await app.PlanAsync()).Assignments.Single(each => each.Case == "MRN-1");
        await using var browser = await Browser.StartAsync(app.Host.Address);
        await browser.Page.GotoAsync("/console/heart");
        await browser.FollowAsync("Calendar");
        await browser.SeeAsync("Later weeks");

        var rows = await browser.Page.Locator("tbody th").AllTextContentsAsync();
        Assert.Equal(["ada", "bo", "Ms Cy", "Heart team: no member named"], rows);
        Assert.Equal("4 of 8 h MRN-6: Valve, 4 hours, in the unit", await TextAsync(browser, "ada", 0));
        Assert.Equal("4 of 0 h Too many MRN-5: Valve, 4 hours, booked", await TextAsync(browser, "ada", 4));
        Assert.Equal("3 h MRN-3: Valve, 3 hours, booked", await TextAsync(browser, "Heart team", 3));
        Assert.Equal("0 of 8 h", await TextAsync(browser, "Ms Cy", 1));
        Assert.Equal("Leave", await TextAsync(browser, "ada", 16));
        Assert.Contains(
            $"{Markup}, 2.5 hours, proposed",
            await TextAsync(browser, "ada", proposed.Date.DaysAfter(Today))
        );

        var census = (await app.Http.CallAsync("GET census?days=21")).As<SiteCensus>();
        var risks = census.Days.Select(day => day.ChanceOfOverflow.AsChance());
        Assert.Equal(risks, await browser.Page.Locator(".risk").AllTextContentsAsync());
        Assert.Equal(0, await browser.Page.Locator("[href*=MRN], [action*=MRN]").CountAsync());
        await browser.CheckAsync();

        await browser.Page.Locator("main").ChooseAsync("Surgeon or pool", "Ms Cy");
        await browser.SubmitAsync("Show");
        await browser.FollowAsync("Later weeks");
        await browser.SeeAsync("Sun 12 Apr 2026");
        Assert.Equal(["Ms Cy"], await browser.Page.Locator("tbody th").AllTextContentsAsync());
    }

    [Fact]
    public async Task A_pools_case_is_booked_by_keyboard_with_the_member_in_whose_row_the_date_is()
    {
        await using var app = await StartAsync(
            $"{Cases}\nMRN-7,bo,Valve,2026-01-12,8,booked,2026-03-17,",
            role: Role.Scheduler
        );
        await app.PlanAsync();
        await using var browser = await Browser.StartAsync(app.Host.Address);
        await browser.Page.GotoAsync(Address);

        await browser.KeyToAsync(browser.Page.GetByRole(AriaRole.Link, new() { Name = "MRN-4" }));
        await browser.SeeAsync("Dates for MRN-4");
        await browser.CheckAsync();
        Assert.Equal(0, await Cell(browser, "bo", 15).Locator("button").CountAsync());
        await browser.KeyToAsync(Cell(browser, "Ms Cy", 15).Locator("button"));
        await browser.SeeAsync("Booked for Tue 17 Mar 2026. Surgeon: Ms Cy, for Heart team.");

        var booked = await app.CaseAsync("MRN-4");
        Assert.Equal((Day(15), "cy", "team"), (booked.SurgeryDate, booked.Surgeon, booked.Pool));
        Assert.EndsWith($"calendar?key={booked.Key}&done=book", browser.Page.Url);
        Assert.Equal("4 of 8 h MRN-4: Valve, 4 hours, booked", await TextAsync(browser, "Ms Cy", 15));
    }

    [Fact]
    public async Task The_calendar_opens_where_a_far_booking_is_and_offers_dates_to_a_case_with_none()
    {
        await using var app = await StartAsync(Cases);
        await app.StepAsync("MRN-2", "book", new BookRequest(Day(70)));
        await using var browser = await Browser.StartAsync(app.Host.Address);

        await browser.Page.GotoAsync($"/console/heart/{await app.RouteOfAsync("MRN-2")}");
        await browser.FollowAsync("See these dates on the calendar");
        await Assertions.Expect(browser.Page.Locator(".entry[aria-current]")).ToContainTextAsync("MRN-2");

        await browser.Page.GotoAsync(Address);
        await browser.OpenAsync("2 waiting cases with no date");
        await browser.FollowAsync("MRN-1");
        await browser.SubmitAsync("Book Wed 11 Mar 2026");
        Assert.Equal(Day(9), (await app.CaseAsync("MRN-1")).SurgeryDate);
    }

    [Fact]
    public async Task A_reader_sees_a_cases_other_dates_and_no_way_to_book_or_correct_it()
    {
        await using var app = await StartAsync(Cases, role: Role.Reader);
        await using var browser = await Browser.StartAsync(app.Host.Address);
        var key = (await app.CaseAsync("MRN-2")).Key;

        await browser.Page.GotoAsync($"{Address}?key={key}");
        Assert.Equal("0 of 8 h Open", await TextAsync(browser, "ada", 16));
        Assert.Equal(0, await browser.Page.Locator("form").CountAsync());
        await browser.CheckAsync();
        await browser.Page.GotoAsync($"/console/heart/cases/{key}");
        Assert.Equal(0, await browser.Page.Locator("form").CountAsync());
    }

    private static ILocator Cell(Browser browser, string surgeon, int day) =>
        browser.Page.Locator($".calendar tbody tr:has(th:text('{surgeon}')) td").Nth(day);

    private static async Task<string> TextAsync(Browser browser, string surgeon, int day) =>
        Spaces().Replace((await Cell(browser, surgeon, day).TextContentAsync())!, " ").Trim();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
