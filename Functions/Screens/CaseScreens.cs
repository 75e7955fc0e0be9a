using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using SurgSched.Domain;
using SurgSched.Domain.Desk;
using SurgSched.Domain.Live;
using SurgSched.Domain.Waitlist;
using SurgSched.Functions.Http;
using SurgSched.Pages.Screens;

namespace SurgSched.Functions.Screens;

internal sealed class CaseScreens(Gate gate, Screen screen, LivePlans plans, CaseFinder finder, CaseDesk desk)
{
    [Function(nameof(ShowCases))]
    [Route(Role.Reader, "The waitlist.", Query = ["done", "count"])]
    public Task<IResult> ShowCases(
        [HttpTrigger(Anonymous, "get", Route = "console/{site}/cases")] HttpRequest request,
        string site
    ) => gate.ServeAsync(request, site, async caller => await ListAsync(request, caller, site, new CaseSearch(), null));

    [Function(nameof(SubmitSearch))]
    [Route(Role.Reader, "Searches the waitlist.")]
    public Task<IResult> SubmitSearch(
        [HttpTrigger(Anonymous, "post", Route = "console/{site}/search")] HttpRequest request,
        string site
    ) => gate.ServeAsync(request, site, async caller =>
        {
            var form = await request.FormAsync();
            return await ListAsync(
                request,
                caller,
                site,
                new CaseSearch(Text: form.Field<string>("text"), Status: form.Field<CaseStatus?>("status")),
                form.Field<string>("after")
            );
        });

    [Function(nameof(ShowCase))]
    [Route(Role.Reader, "A case: why its date, its stay, and other dates.", Query = ["done", "count"])]
    public Task<IResult> ShowCase(
        [HttpTrigger(Anonymous, "get", Route = "console/{site}/cases/{key}")] HttpRequest request,
        string site,
        string key
    ) => gate.ServeAsync(request, site, async caller =>
        {
            var (c, live) = (await finder.GetAsync(site, key), await plans.ReadAsync(site));
            var isOpen = live.State.OpenCases.ContainsKey(key);
            var note =
                c.Status == CaseStatus.Waiting
                    ? live.WhyNoDate(c)
                    : live.Conflicts().FirstOrDefault(conflict => conflict.Key == key)?.Reason;
            return await screen.ShowAsync<CasePage>(
                request,
                caller,
                site,
                new CaseDetail(
                    live,
                    c,
                    isOpen ? live.Forecaster.StayOf(c, live.Today) : null,
                    isOpen && c.Status is CaseStatus.Waiting or CaseStatus.Booked ? live.DatesFor(c) : null,
                    note
                )
            );
        });

    [Function(nameof(SubmitStep))]
    [Route(Role.Scheduler, "Books, postpones, admits, discharges or cancels.")]
    public Task<IResult> SubmitStep(
        [HttpTrigger(Anonymous, "post", Route = "console/{site}/cases/{key}/{step}")] HttpRequest request,
        string site,
        string key,
        string step
    ) => gate.ServeAsync(request, site, async caller =>
        {
            var form = await request.FormAsync();
            var (call, date, reason) = (
                new CaseCall(site, key, caller.Name, form.Seen()),
                form.Field<DateOnly?>("date"),
                form.Field<string>("reason")
            );
            await (
                step switch
                {
                    "book" => desk.BookAsync(call, new(date, reason)),
                    "postpone" => desk.PostponeAsync(
                        call,
                        new(form.Field<DateOnly?>("notBefore"), form.Field<DateOnly?>("dueBy"), reason)
                    ),
                    "admit" => desk.AdmitAsync(call, new(date)),
                    "discharge" => desk.DischargeAsync(call, new(date)),
                    "cancel" => desk.CancelAsync(call, new(reason)),
                    _ => throw new RefusalException(Refusal.NotFound, "There is no such step in the life of a case."),
                }
            );
            return Screen.GoTo(request, site, $"cases/{key}", step);
        });

    [Function(nameof(SubmitEmergency))]
    [Route(Role.Scheduler, "Admits an emergency.")]
    public Task<IResult> SubmitEmergency(
        [HttpTrigger(Anonymous, "post", Route = "console/{site}/emergency")] HttpRequest request,
        string site
    ) => gate.ServeAsync(request, site, async caller =>
        {
            var form = await request.FormAsync();
            var emergency = new Case
            {
                Id = form.Required<string>("case"),
                Procedure = form.Required<string>("procedure"),
                Status = CaseStatus.InUnit,
                Emergency = true,
            };
            return Screen.GoTo(
                request,
                site,
                $"cases/{(await desk.ListAsync(site, emergency, null, caller.Name)).Key}",
                "admit"
            );
        });

    private async Task<IResult> ListAsync(
        HttpRequest request,
        Caller caller,
        string site,
        CaseSearch search,
        string? after
    ) =>
        await screen.ShowAsync<CasesPage>(
            request,
            caller,
            site,
            new CaseList(
                await plans.ReadAsync(site),
                search,
                await finder.SearchAsync(site, search, new Paging(After: after))
            )
        );
}
