using SurgSched.Domain;
using SurgSched.Tests.Fixtures;
using SurgSched.Tests.Imports;

namespace SurgSched.Tests.Screens;

public sealed class ConflictsPageTests
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    [Fact]
    public async Task A_scheduler_finds_conflicts_from_the_first_page_and_settles_one_or_several()
    {
        await using var app = await (await TestApp.StartAsync()).LoadAsync();
        await app.PlanAsync();
        await app.CorrectAsync("W1", c => c with { Procedure = Markup });
        await app.SendAsync(
            """
            case,surgeon,procedure,status,surgery_date
            W1,ada,Arch,waiting,
            W2,ada,Valve,waiting,
            B1,ada,Valve,booked,2026-03-09
            """
        );
        await using var browser = await Browser.StartAsync(app.Host.Address);
        await browser.Page.GotoAsync("/console/heart");
        await browser.SeeAsync("File differs");
        await browser.CheckAsync();
        await browser.FollowAsync("This week");
        await browser.SeeAsync("Open conflicts with the hospital's file: 4");
        await browser.CheckAsync();

        await browser.FollowAsync("U1");
        await browser.SeeAsync("The patient has probably left");
        await browser.CheckAsync();
        await browser.FollowAsync("Settle it");
        await browser.SeeAsync(Markup);
        await browser.CheckAsync();
        await browser.PressAsync("Choose Arch for W1");
        await browser.SeeAsync("Settled 1 conflict.");
        await browser.PressAsync("Leave these 2 as they stand");
        await browser.SeeAsync("Settled 2 conflicts.");

        Assert.Equal("U1", Assert.Single(await app.ConflictsAsync()).Case);
        Assert.Equal("Arch", (await app.CaseAsync("W1")).Procedure);
        Assert.Equal(CaseStatus.Waiting, (await app.CaseAsync("W4")).Status);
    }
}
