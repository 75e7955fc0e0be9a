using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using SurgSched.Domain;
using SurgSched.Domain.Desk;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Live;
using SurgSched.Domain.Sites;
using SurgSched.Functions.Http;
using SurgSched.Infrastructure.Files;
using SurgSched.Pages.Screens;

namespace SurgSched.Functions.Screens;

internal sealed class SiteScreens(
    Gate gate,
    Screen screen,
    SiteSettings settings,
    LivePlans plans,
    AuditTrail audit,
    ISiteStore store
)
{
    [Function(nameof(ShowSites))]
    [Route(Role.Reader, "The sites that the caller may see.")]
    public Task<IResult> ShowSites([HttpTrigger(Anonymous, "get", Route = "console")] HttpRequest request) =>
        gate.ServeAsync(request, null, async caller =>
            await screen.ShowAsync<SitesPage>(
                request,
                caller,
                null,
                new SiteList([.. (await settings.ListAsync()).Where(caller.MaySee)])
            )
        );

    [Function(nameof(SubmitSite))]
    [Route(Role.Admin, "Creates a site from its file.")]
    public Task<IResult> SubmitSite([HttpTrigger(Anonymous, "post", Route = "console")] HttpRequest request) =>
        gate.ServeAsync(request, null, async caller =>
        {
            var site = JsonInput.Read<Site>(await (await request.FormAsync()).FileAsync());
            Require.That(
                await store.ReadHeadAsync(site.Id) is null,
                "id",
                "a site has it already. Give the new one another."
            );
            await settings.SaveAsync(caller.Keeping(site), caller.Name);
            return Screen.GoTo(request, site.Id, "cases");
        });

    [Function(nameof(ShowSettings))]
    [Route(Role.Reader, "Beds, and surgeons' days and leave.", Query = ["done", "count"])]
    public Task<IResult> ShowSettings(
        [HttpTrigger(Anonymous, "get", Route = "console/{site}/settings")] HttpRequest request,
        string site
    ) =>
        gate.ServeAsync(request, site, async caller =>
            await screen.ShowAsync<SettingsPage>(request, caller, site, (await plans.ReadAsync(site)).State)
        );

    [Function(nameof(SubmitSettings))]
    [Route(Role.Admin, "Saves the beds, or one surgeon's calendar.")]
    public Task<IResult> SubmitSettings(
        [HttpTrigger(Anonymous, "post", Route = "console/{site}/settings")] HttpRequest request,
        string site
    ) => gate.ServeAsync(request, site, async caller =>
        {
            var form = await request.FormAsync();
            await settings.SaveAsync(Edited((await plans.ReadAsync(site)).State.Site, form), caller.Name, form.Seen());
            return Screen.GoTo(request, site, "settings", "saved", (await plans.ReadAsync(site)).Conflicts().Count);
        });

    [Function(nameof(ShowAudit))]
    [Route(Role.Reader, "The audit trail.", Query = ["after"])]
    public Task<IResult> ShowAudit(
        [HttpTrigger(Anonymous, "get", Route = "console/{site}/audit")] HttpRequest request,
        string site
    ) => gate.ServeAsync(request, site, async caller =>
        {
            var events = await audit.ListAsync(site, request.Paging() with { Limit = 50 });
            var cases = await store.CasesByKeyAsync(
                (await plans.ReadAsync(site)).State,
                events.Items.SelectMany(e => e.Cases.Take(AuditPage.MostListed), (_, c) => c.Key)
            );
            return await screen.ShowAsync<AuditPage>(request, caller, site, new AuditList(events, cases));
        });

    private static Site Edited(Site site, IFormCollection form)
    {
        var (removed, to) = (form.All<int>("remove"), form.Field<DateOnly?>("to"));
        var from =
            to is null && form.Field<int?>("bedsThen") is null
                ? form.Field<DateOnly?>("from")
                : form.Required<DateOnly>("from");
        List<T> Periods<T>(IEnumerable<T> periods, Func<DateOnly, T> added) =>
            [
                .. periods.Where((_, index) => !removed.Contains(index)),
                .. from is { } first ? [added(first)] : Array.Empty<T>(),
            ];

        if (form.Field<string>("surgeon") is not { } id)
        {
            return site with
            {
                Beds = form.Required<int>("beds"),
                BedsByDate = Periods(site.BedsByDate, first => new BedPeriod(
                    form.Required<int>("bedsThen"),
                    first,
                    to
                )),
            };
        }

        var old = site.GetSurgeon(id);
        var edited = old with
        {
            Hours = form.Required<double>("hours"),
            Days = form.All<Weekday>("days"),
            LongCaseDays = form.All<Weekday>("longCaseDays"),
            Leave = Periods(old.Leave, first => new Period(first, to)),
        };
        return site with { Surgeons = [.. site.Surgeons.Select(surgeon => surgeon.Id == old.Id ? edited : surgeon)] };
    }
}
