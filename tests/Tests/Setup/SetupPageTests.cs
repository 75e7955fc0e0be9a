using Microsoft.Playwright;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Live;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Storage;
using SurgSched.Tests.Fixtures;
using SurgSched.Tests.Screens;
using static SurgSched.Tests.Setup.UnfamiliarFiles;

namespace SurgSched.Tests.Setup;

public sealed class SetupPageTests
{
    private const string Markup = "<img src=x onerror=alert(1)><b>";

    [Fact]
    public async Task An_empty_server_gets_to_a_booked_schedule_and_then_asks_nothing_of_next_weeks_file()
    {
        using var data = new Scratch();
        using var served = await ServedTool.StartAsync("--data", data.Folder);
        await using var browser = await Browser.StartAsync(new Uri(served.Http.BaseAddress!, "/"));
        await StartAsync(browser, List);
        await browser.SeeAsync("a guess: check it");
        await AnswerColumnsAsync(browser);
        await AnswerWordsAsync(browser);
        await browser.SeeAsync("8 cases, 6 waiting, 1 booked, 1 suspended");
        await browser.SeeAsync("Tue, 8 hours; Thu every 2 weeks, 8 hours");
        await browser.Page.GetByLabel("Beds in the unit").FillAsync("4");
        await Group(browser, "Soon").GetByLabel("Longest wait").FillAsync("60");
        await browser.CheckAsync();
        await browser.PressAsync("Create the site");
        await browser.PressAsync("Book all 6");
        await browser.SeeAsync("Booked 6 cases.");

        var site = (await served.Http.CallAsync("GET st-elsewhere")).As<Site>();
        var schedule = (await served.Http.CallAsync("GET st-elsewhere/schedule")).As<ScheduleView>();
        Assert.Equal(["Ms B Lindqvist", "OKAFOR, Adaeze"], site.Surgeons.Select(surgeon => surgeon.Name).Order());
        Assert.Equal((4, 60), (site.Beds, site.FindPriority("Soon")!.TargetDays));
        Assert.Equal(
            ["T101", "T102", "T103", "T104", "T105", "T107", "T108"],
            schedule.Bookings.Select(b => b.Case).Order()
        );
        Assert.Equal("ms-b-lindqvist", schedule.Bookings.Single(b => b.Case == "T104").Surgeon);
        Assert.Equal("heart-firm", schedule.Bookings.Single(b => b.Case == "T105").Pool);
        Assert.Empty(schedule.Conflicts);

        await UploadAsync(browser, List + "\nT109,Hal Hart,Valve,BL,24/02/2026,PARKED,,Soon");
        await browser.SeeAsync("To add: 1 case");
        Assert.Equal(0, await browser.Page.Locator(".notice, details[open], [name=remember]").CountAsync());
        await browser.PressAsync("Apply");
        await browser.SeeAsync("Applied: 1 case");
    }

    [Fact]
    public async Task Nothing_is_stored_before_the_last_step_and_no_patients_name_after_it()
    {
        await using var app = await TestApp.StartAsync();
        await using var browser = await Browser.StartAsync(app.Host.Address);
        var storage = app.Get<StorageAccount>();
        await StartAsync(browser, List + "\nT109,Hal Hart,Valve,BL,24/02/2026,Ring Mrs Quarrington,after Easter,Soon");
        await AnswerColumnsAsync(browser);
        await ChooseAsync(browser, "Ring Mrs Quarrington", "Waiting for a date");
        await ChooseAsync(browser, "after Easter", "Take it for a blank");
        await AnswerWordsAsync(browser);
        await browser.Page.GetByLabel("Beds in the unit").FillAsync("4");
        Assert.Empty(await storage.HoldersOfAsync(""));

        await browser.PressAsync("Create the site");
        await browser.SeeAsync("The site is set up");
        await app.DeliverAsync();

        Assert.NotEmpty(await storage.HoldersOfAsync("T109"));
        Assert.Empty(await storage.HoldersOfAsync("Quarrington"));
    }

    [Fact]
    public async Task A_step_that_is_refused_says_why_and_keeps_the_other_answers()
    {
        await using var app = await TestApp.StartAsync();
        await using var browser = await Browser.StartAsync(app.Host.Address);
        var page = browser.Page;
        await StartAsync(browser, List.Replace("Band", Markup).Replace("PARKED", Markup));
        await browser.PressAsync("Next");
        await browser.SeeAsync("The waitlist: it cannot be read yet");
        await browser.CheckAsync();

        await page.GetByLabel("Another waitlist").SetInputFilesAsync(Payload("again.csv", List));
        await browser.PressAsync("Read again");
        await AnswerColumnsAsync(browser);
        await ChooseAsync(browser, "RDY", "Waiting for a date");
        await browser.PressAsync("Next");
        await browser.SeeAsync("The waitlist: it still has faults");
        Assert.Equal("=waiting", await Field(browser, "RDY").InputValueAsync());

        await AnswerWordsAsync(browser);
        await page.GetByLabel("Beds in the unit").FillAsync("4");
        await Group(browser, "Who may take").GetByLabel("OKAFOR").UncheckAsync();
        await Group(browser, "Who may take").GetByLabel("Lindqvist").UncheckAsync();
        await browser.PressAsync("Create the site");
        await browser.SeeAsync("a pool needs a surgeon");
        Assert.Equal("4", await page.GetByLabel("Beds in the unit").InputValueAsync());

        await Group(browser, "Soon").GetByLabel("Longest wait").FillAsync("60");
        await Group(browser, "Who may take").GetByLabel("OKAFOR").UncheckAsync();
        await browser.OpenAsync("Ms B Lindqvist");
        await page.GetByLabel("Hours a day").Locator("visible=true").FillAsync("6");
        await browser.PressAsync("Back");
        await browser.PressAsync("Back");
        await ChooseAsync(browser, "Client name", "Ignore it");
        await browser.PressAsync("Next");
        Assert.Equal("=Ms B Lindqvist", await Field(browser, "BL").InputValueAsync());
        await browser.PressAsync("Next");
        await browser.SeeAsync("Tue, 6 hours");
        Assert.Equal("60", await Group(browser, "Soon").GetByLabel("Longest wait").InputValueAsync());
        Assert.False(await Group(browser, "Who may take").GetByLabel("OKAFOR").IsCheckedAsync());
        Assert.Empty(await app.Get<ISiteStore>().ListSitesAsync());
    }

    [Fact]
    public async Task The_upload_page_cures_a_changed_file_once_and_for_all()
    {
        await using var app = await TestApp.StartAsync();
        await using var browser = await Browser.StartAsync(app.Host.Address);
        await StartAsync(browser, List);
        await AnswerColumnsAsync(browser);
        await AnswerWordsAsync(browser);
        await browser.Page.GetByLabel("Beds in the unit").FillAsync("4");
        await browser.PressAsync("Create the site");
        var changed = List.Replace("Ticket", "Request no").Replace("Came on", "Since");
        changed += "\nT109,Hal Hart,Valve,Dr D Novak,24/02/2026,RESTING,,Soon";

        await UploadAsync(browser, changed);
        await browser.SeeAsync("we have guessed what they hold");
        await ChooseAsync(browser, "Since", "Date of listing");
        await browser.CheckAsync();
        await browser.PressAsync("Preview again");
        await ChooseAsync(browser, "RESTING", "Suspended: not ready for a date");
        await ChooseAsync(browser, "Dr D Novak", "A new surgeon: add to the site at once");
        await browser.CheckAsync();
        await browser.PressAsync("Preview again");
        await browser.SeeAsync("Added to the site: Dr D Novak");
        await browser.PressAsync("Apply");
        await browser.SeeAsync("Applied: 1 case");

        var added = (await app.StateAsync("st-elsewhere")).OpenCases.Values.Single(c => c.Id == "T109");
        Assert.Equal(("dr-d-novak", true, new DateOnly(2026, 2, 24)), (added.Surgeon, added.Suspended, added.ListedOn));
        await UploadAsync(browser, changed);
        await browser.SeeAsync("Unchanged");
        Assert.Equal(0, await browser.Page.Locator(".notice, details[open], [name=remember]").CountAsync());
    }

    [Fact]
    public async Task An_upload_tells_of_a_column_that_has_gone_and_of_a_newcomer_with_a_known_surname()
    {
        const string Rows = "\nA,Mr Patel,Valve,2026-03-09";
        var site = Examples.Site with { Surgeons = [Examples.Site.Surgeons[0] with { Name = "Mr Patel" }] };
        await using var app = await (await TestApp.StartAsync()).LoadAsync(
            "case,surgeon,procedure,TCI Date" + Rows,
            site: site
        );
        await using var browser = await Browser.StartAsync(app.Host.Address);
        await browser.Page.GotoAsync("/console/heart");

        await UploadAsync(
            browser,
            "case,surgeon,procedure,Offer Dt" + Rows + "\nB,Mr K Patel,Valve,2026-03-11\nC,Thoracic pool,Valve,"
        );
        await browser.SeeAsync("this one lacks: Date of surgery");
        await browser.SeeAsync("Mr K Patel is taken for Mr Patel");
        await ChooseAsync(browser, "Offer Dt", "Date of surgery");
        await ChooseAsync(browser, "Mr K Patel", "A new surgeon: add to the site at once");
        await ChooseAsync(browser, "Thoracic pool", "A new pool of all the surgeons: add to the site at once");
        await browser.PressAsync("Preview again");
        await browser.PressAsync("Apply");
        await browser.SeeAsync("Applied: 2 cases");

        var state = await app.StateAsync();
        Assert.Equal(("mr-k-patel", Examples.Day(9)), (state.Named("B", "").Surgeon, state.Named("B", "").SurgeryDate));
        Assert.Equal("ada", state.Named("A", "").Surgeon);
        Assert.Equal(2, state.Site.FindPool(state.Named("C", "").Surgeon)!.Surgeons.Count);
    }

    private static async Task StartAsync(Browser browser, string waitlist)
    {
        var page = browser.Page;
        await page.GotoAsync("/");
        await page.GetByLabel("Name of the unit").FillAsync("St Elsewhere");
        await page.GetByLabel("Waitlist").SetInputFilesAsync(Payload("list.csv", waitlist));
        await page.GetByLabel("History of past stays").SetInputFilesAsync(Payload("past.csv", History));
        await browser.CheckAsync();
        await browser.PressAsync("Read the files");
    }

    private static async Task AnswerColumnsAsync(Browser browser)
    {
        await ChooseAsync(browser, "Intended op", "Procedure");
        await ChooseAsync(browser, "Came on", "Date of listing");
        await ChooseAsync(browser, "Slot given", "Date of surgery");
        await ChooseAsync(browser, "Band", "Priority");
        await ChooseAsync(browser, "Lead", "Surgeon or team");
        await ChooseAsync(browser, "Op performed", "Procedure");
        await ChooseAsync(browser, "Knife day", "Date of surgery");
        await ChooseAsync(browser, "Nights upstairs", "Stay in the unit");
        await browser.CheckAsync();
        await browser.PressAsync("Next");
    }

    private static async Task AnswerWordsAsync(Browser browser)
    {
        await ChooseAsync(browser, "RDY", "Waiting for a date");
        await ChooseAsync(browser, "SLOT", "Booked");
        await ChooseAsync(browser, "PARKED", "Suspended: not ready for a date");
        await ChooseAsync(browser, "BL", "The same as Ms B Lindqvist");
        await browser.CheckAsync();
        await browser.PressAsync("Next");
    }

    private static async Task UploadAsync(Browser browser, string waitlist)
    {
        await browser.FollowAsync("Waitlist");
        await browser.OpenAsync("Upload a waitlist");
        await browser.Page.GetByLabel("File:").SetInputFilesAsync(Payload("list.csv", waitlist));
        await browser.PressAsync("Preview");
    }

    private static Task<IReadOnlyList<string>> ChooseAsync(Browser browser, string label, string option) =>
        Field(browser, label).SelectOptionAsync(new SelectOptionValue { Label = option });

    private static ILocator Field(Browser browser, string label) =>
        browser.Page.GetByLabel(label, new() { Exact = true }).First;

    private static ILocator Group(Browser browser, string legend) =>
        browser.Page.GetByRole(AriaRole.Group, new() { Name = legend });
}
