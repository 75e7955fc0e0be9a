using System.Text;
using Microsoft.Playwright;
using SurgSched.Domain;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Waitlist;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Screens;

public sealed class ConsoleTests
{
    private const string Markup = "<img src=x onerror=alert(1)><b>";

    [Fact]
    public async Task A_scheduler_uploads_reoptimizes_books_another_date_by_keyboard_and_finds_it_in_the_audit_trail()
    {
        await using var app = await (await TestApp.StartAsync(listens: true)).LoadAsync("case,surgeon,procedure");
        await using var browser = await Browser.StartAsync(app.Host.Address);
        var page = browser.Page;
        await page.GotoAsync("/");
        await browser.FollowAsync("heart");
        await browser.SeeAsync("There is no schedule yet");
        await browser.CheckAsync();

        await browser.FollowAsync("Waitlist");
        await page.GetByLabel("File:")
            .SetInputFilesAsync(
                new FilePayload
                {
                    Name = "list.csv",
                    MimeType = "text/csv",
                    Buffer = Encoding.UTF8.GetBytes(
                        $"Case ID;Consultant;Operation;Date Listed;Patient name\n{Markup};ada;{Markup};02/01/2026;Ann\nW2;bo;Valve;01/02/2026;Bob"
                    ),
                }
            );
        await browser.PressAsync("Preview");
        await browser.SeeAsync("could be 2 January or February 1");
        await browser.CheckAsync();
        await page.GetByLabel("Dates such as").SelectOptionAsync("dmy");
        await browser.PressAsync("Preview again");
        await browser.SeeAsync("To add: 2 cases");
        await browser.CheckAsync();
        Assert.Empty((await app.StateAsync()).OpenCases);
        await browser.PressAsync("Apply");
        await browser.SeeAsync("Applied: 2 cases");

        await browser.KeyToAsync(page.GetByRole(AriaRole.Link, new() { Name = "Runs" }));
        await browser.KeyToAsync(page.GetByRole(AriaRole.Button, new() { Name = "Reoptimize now" }));
        await browser.SeeAsync("Finished, and published");
        await browser.KeyToAsync(page.GetByRole(AriaRole.Link, new() { Name = "See this week" }));
        await browser.KeyToAsync(page.GetByRole(AriaRole.Link, new() { Name = Markup }));
        await browser.KeyToAsync(page.GetByRole(AriaRole.Button, new() { Name = "Book Wed 18 Mar 2026" }));
        await browser.SeeAsync("Booked.");

        await browser.KeyToAsync(page.GetByRole(AriaRole.Link, new() { Name = "Audit trail" }));
        await browser.SeeAsync($"{Markup} was waiting, and became booked Wed 18 Mar");
        Assert.Equal(Examples.Day(16), (await app.StateAsync()).Named(Markup, "").SurgeryDate);
    }

    [Fact]
    public async Task Every_page_is_accessible_fits_a_phone_and_shows_markup_as_text()
    {
        await using var app = await TestApp.StartAsync();
        await app.LoadAsync(
            $"{Examples.Waitlist}\n{Markup},ada,{Markup},2026-02-02,2,waiting,\nP1,bo,Valve,2026-01-05,2,booked,2026-02-24\nX1,bo,Valve,2026-01-05,2,booked,2026-03-07",
            Examples.History,
            Examples.Site with
            {
                Name = Markup,
                Challengers = [Method.Robust],
                Surgeons = [Examples.Site.Surgeons[0] with { Name = Markup }, Examples.Site.Surgeons[1]],
            }
        );
        await app.PlanAsync();
        await app.Http.CallAsync($"POST {await app.RouteOfAsync("W3")}/postpone", new PostponeRequest(Reason: Markup));
        await using var browser = await Browser.StartAsync(app.Host.Address);
        var busy = (await app.Http.CallAsync("POST runs"))["id"];

        string[] pages =
        [
            "",
            "week",
            "calendar",
            "beds",
            "cases",
            await app.RouteOfAsync(Markup),
            await app.RouteOfAsync("U1"),
            "runs",
            "runs/2026-W10",
            $"runs/{busy}",
            "model",
            "audit",
            "settings",
            "cases/none",
        ];
        foreach (
            var path in pages
                .Select(path => $"/console/heart/{path}")
                .Concat(["/console", "/api/sites/heart/runs/2026-W10/report"])
        )
        {
            var answer = (await browser.Page.GotoAsync(path))!;
            Assert.Equal(path.EndsWith("none", StringComparison.Ordinal) ? 404 : 200, answer.Status);
            Assert.Matches(
                "^default-src 'none'; style-src 'sha256-[^;]+; script-src 'sha256-.*frame-ancestors 'none'",
                answer.Headers["content-security-policy"]
            );
            await browser.CheckAsync();
        }

        await browser.Page.GotoAsync("/console/heart/week");
        Assert.Equal(
            ["Conflict", "No date", "No outcome"],
            await browser.Page.Locator(".tag.bad").AllTextContentsAsync()
        );
    }

    [Fact]
    public async Task Leave_puts_a_booking_in_conflict_and_the_forms_deal_with_the_rest_of_the_week()
    {
        await using var app = await (await TestApp.StartAsync(listens: true)).LoadAsync();
        await app.Host.TickAsync();
        await app.FinishedAsync();
        await using var browser = await Browser.StartAsync(app.Host.Address);
        var page = browser.Page;

        await page.GotoAsync("/console/heart/settings");
        await browser.OpenAsync("ada");
        await page.Locator("details[open]").GetByLabel("Add from").FillAsync(Examples.Day(7).Iso());
        await browser.PressAsync("Save ada");
        await browser.SeeAsync("Bookings that now break a rule: 1");
        await browser.FollowAsync("This week");
        await browser.PressAsync("Release 1 booking in conflict and reoptimize");
        await browser.SeeAsync("Finished, and published");
        await browser.FollowAsync("This week");
        await browser.PressAsync("Book all 5");
        await browser.SeeAsync("Booked 5 cases");

        foreach (
            var (id, step, done) in new[]
            {
                ("W1", "Postpone", "Postponed."),
                ("W2", "Admit", "Admitted."),
                ("U1", "Discharge", "Discharged."),
                ("W3", "Cancel the case", "Cancelled."),
            }
        )
        {
            await browser.FollowAsync("Waitlist");
            await page.GetByLabel("Case, procedure or surgeon").FillAsync(id);
            await browser.PressAsync("Search");
            await browser.SeeAsync("1 case, longest");
            Assert.DoesNotContain(id, page.Url, StringComparison.Ordinal);
            await browser.FollowAsync(id);
            await browser.OpenAsync(step);
            await browser.PressAsync(step);
            await browser.SeeAsync(done);
        }

        await browser.FollowAsync("Runs");
        await page.GetByLabel("Beds", new() { Exact = true }).FillAsync("1");
        await browser.PressAsync("Try it");
        await browser.SeeAsync("This is only a what-if");
        Assert.Equal(
            ["B1 Booked", "W1 Waiting", "W2 InUnit", "W4 Booked"],
            (await app.StateAsync()).OpenCases.Values.Select(c => $"{c.Id} {c.Status}").Order()
        );
    }

    [Fact]
    public async Task A_backtests_report_is_one_accessible_file_that_fetches_nothing()
    {
        using var folder = new Scratch();
        await using var browser = await Browser.StartAsync(new Uri(folder.Folder));
        await ToolRun.OfAsync("sample", folder.Folder, "--today", "2026-03-02");

        var summary = (
            await ToolRun.OfAsync(
                "backtest",
                folder["history.csv"],
                "--beds",
                "8",
                "--policies",
                "expected",
                "--weights",
                "5",
                "--out",
                folder.Folder,
                "--json"
            )
        ).Json;
        await browser.Page.GotoAsync(new Uri(folder["report.html"]).AbsoluteUri);

        await browser.SeeAsync("Use expected with an overflow weight of 5");
        await browser.CheckAsync();
        Assert.Equal(1 + (2 * (int)summary["cases"]!), File.ReadLines(folder["cases.csv"]).Count());
    }
}
