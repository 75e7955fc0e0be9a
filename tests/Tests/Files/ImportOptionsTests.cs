using System.Net;
using System.Text;
using Microsoft.Playwright;
using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Waitlist;
using SurgSched.Tests.Fixtures;
using SurgSched.Tests.Screens;

namespace SurgSched.Tests.Files;

public sealed class ImportOptionsTests : IAsyncLifetime
{
    private const string Coded = "case,surgeon,procedure,status,Ward,Seen\nN1,ada,Valve,H,A,2026-01-14";

    private TestApp app = null!;

    public async ValueTask InitializeAsync() =>
        app = await (await TestApp.StartAsync()).LoadAsync(history: Examples.History);

    public ValueTask DisposeAsync() => app.DisposeAsync();

    [Fact]
    public async Task A_request_translates_ignores_and_says_that_its_file_is_partial()
    {
        var report = (
            await PostAsync("waitlist&value=status:H%3Dsuspended&ignore=Ward&partial", Coded)
        ).As<ImportReport>();

        Assert.Equal(("N1", 0, 0), (Assert.Single(report.Added), report.Missing.Count, report.Features.Count));
        Assert.Matches("no listing date.*\"Seen\"", string.Concat(report.Notes));
        Assert.True((await OpenAsync("N1")).Suspended);
    }

    [Fact]
    public async Task A_history_is_corrected_with_two_columns_and_an_unknown_id_is_named()
    {
        var report = (await PostAsync("history&stayUnit=hours", "case,stay_days\nH1,480\nX9,24")).As<ImportReport>();

        Assert.Equal(("H1", 0, 20), (Assert.Single(report.Changed), report.Added.Count, report.LongestStay));
        Assert.Contains(report.Notes, note => note.Contains("left out", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("history", "case,procedure,LOS\nX1,Valve,3", "stay_days")]
    [InlineData("history", "case,stay_days\nX1,3", "Check the ids")]
    [InlineData("waitlist&map=listed_on%3DAdded", Coded, "no column \"Added\"")]
    [InlineData("waitlist&value=status:H%3Dasleep", Coded, "is not a status")]
    [InlineData("waitlist&value=status", Coded, "is not like")]
    [InlineData("history&stayUnit=weeks", Coded, "stayUnit")]
    public async Task An_option_or_a_file_that_can_do_nothing_is_refused(string query, string csv, string says) =>
        Assert.Contains(
            says,
            (await PostAsync(query, csv)).Is(HttpStatusCode.BadRequest)["detail"],
            StringComparison.Ordinal
        );

    [Fact]
    public async Task A_hospitals_own_version_keeps_nobody_off_the_list()
    {
        await app.PlanAsync();

        var answer = await PostAsync(
            "waitlist",
            "case,surgeon,procedure,status,surgery_date,version\nN1,ada,Valve,waiting,,3"
        );

        Assert.Equal(["N1"], answer.As<ImportReport>().Added);
    }

    [Fact]
    public async Task An_upload_takes_the_same_options_and_applies_only_what_was_previewed()
    {
        await using var browser = await Browser.StartAsync(app.Host.Address);
        var page = browser.Page;
        await page.GotoAsync("/console/heart/cases");
        await browser.OpenAsync("Upload a waitlist");
        var file = new FilePayload
        {
            Name = "list.csv",
            MimeType = "text/csv",
            Buffer = Encoding.UTF8.GetBytes(Coded),
        };
        await page.GetByLabel("File:").SetInputFilesAsync(file);
        await page.GetByLabel("Only part").CheckAsync();
        await browser.PressAsync("Preview");
        await page.GetByLabel("Words, such as").FillAsync("status:H=suspended\nstatus:W=waiting");
        await browser.CheckAsync();
        await browser.PressAsync("Preview again");
        await browser.SeeAsync("Kept for forecasting stays: ward");

        await browser.OpenAsync("How to read the file");
        await page.GetByLabel("Headers to ignore").FillAsync("Ward");
        await browser.PressAsync("Apply");
        await browser.SeeAsync("it is to be ignored");
        await browser.PressAsync("Apply");
        await browser.SeeAsync("Applied: 1 case");

        var added = await OpenAsync("N1");
        Assert.Equal((true, 0), (added.Suspended, added.Features.Count));
        Assert.Equal(CaseStatus.InUnit, (await OpenAsync("U1")).Status);
    }

    private async Task<Case> OpenAsync(string id) => (await app.StateAsync()).OpenCases.Values.Single(c => c.Id == id);

    private Task<Answer> PostAsync(string query, string csv) => app.Http.CallAsync($"POST imports?kind={query}", csv);
}
