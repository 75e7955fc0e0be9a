using SurgSched.Tests.Backtests.Queued;

namespace SurgSched.Tests.Screens;

public sealed class BacktestPagesTests
{
    [Fact]
    public async Task A_manager_tries_other_beds_and_a_moved_session_follows_it_and_reads_the_answer()
    {
        var surgeons = BacktestedApp.Site.Surgeons;
        var site = BacktestedApp.Site with
        {
            Surgeons = [surgeons[0] with { Name = "<b>Ada</b>" }, .. surgeons.Skip(1)],
        };
        await using var app = await BacktestedApp.StartAsync(site: site);
        await using var browser = await Browser.StartAsync(app.Host.Address);
        var page = browser.Page;

        await page.GotoAsync("/console/heart/backtests");
        await browser.SeeAsync("There has been no backtest yet");
        await browser.CheckAsync();
        await page.GetByLabel("Other bed counts").FillAsync("25");
        await page.GetByLabel("Session to move").SelectOptionAsync("Mon surgeon-a");
        await page.GetByLabel("Move it to").SelectOptionAsync("Thursday");
        await browser.PressAsync("Start the backtest");
        await browser.SeeAsync("Reading the history: 0 of 8 steps done");
        await browser.CheckAsync();

        var id = app.Queue.Messages.Single().Run!;
        await app.DeliverAsync();
        var answer = (await app.BacktestAsync(id)).Answer!;
        await browser.SeeAsync(answer.Sentence);
        await browser.SeeAsync("<b>Ada</b>'s Monday moved to Thursday");
        await browser.SeeAsync("Was the bed forecast right?");
        Assert.Equal(
            ["25", "25, moved", "30, today", "30, moved"],
            await page.GetByLabel("What was tried").Locator("tbody th").AllTextContentsAsync()
        );
        Assert.NotEqual(answer.Trials[0].Result.MeanWait, answer.Trials[1].Result.MeanWait);
        await browser.CheckAsync();

        await browser.FollowAsync("Backtests");
        await page.Locator("td .tag", new() { HasText = $"{answer.Beds} beds" }).WaitForAsync();
        await browser.CheckAsync();
        await browser.PressAsync("Start the backtest");
        await browser.PressAsync("Cancel this backtest");
        await browser.SeeAsync("The backtest was cancelled");
        await browser.CheckAsync();
    }
}
