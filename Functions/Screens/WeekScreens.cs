using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using SurgSched.Domain.Desk;
using SurgSched.Domain.Live;
using SurgSched.Domain.Runs;
using SurgSched.Functions.Http;
using SurgSched.Pages.Screens;

namespace SurgSched.Functions.Screens;

internal sealed class WeekScreens(
    Gate gate,
    Screen screen,
    LivePlans plans,
    ScheduleReader schedules,
    ScheduleBooking booking
)
{
    [Function(nameof(ShowWeek))]
    [Route(Role.Reader, "What needs a person, and the proposals.", Query = ["done", "count"])]
    public Task<IResult> ShowWeek(
        [HttpTrigger(Anonymous, "get", Route = "console/{site}")] HttpRequest request,
        string site
    ) => gate.ServeAsync(request, site, async caller =>
        {
            var live = await plans.ReadAsync(site);
            return await screen.ShowAsync<WeekPage>(
                request,
                caller,
                site,
                new Week(
                    live,
                    live.Schedule is null ? null : await schedules.ViewAsync(live),
                    ScheduleBooking.NextRun(live)
                )
            );
        });

    [Function(nameof(SubmitBooking))]
    [Route(Role.Scheduler, "Books one proposal, those due, or all.")]
    public Task<IResult> SubmitBooking(
        [HttpTrigger(Anonymous, "post", Route = "console/{site}/book")] HttpRequest request,
        string site
    ) => gate.ServeAsync(request, site, async caller =>
        {
            var form = await request.FormAsync();
            var booked = await booking.BookAsync(
                site,
                new BookScheduleRequest(form.Field<string>("case") is { } key ? [key] : null, form.Field<bool>("all")),
                caller.Name,
                form.Seen()
            );
            return Screen.GoTo(request, site, "", "booked", booked.Booked.Count);
        });

    [Function(nameof(ShowBeds))]
    [Route(Role.Reader, "The bed forecast.")]
    public Task<IResult> ShowBeds(
        [HttpTrigger(Anonymous, "get", Route = "console/{site}/beds")] HttpRequest request,
        string site
    ) =>
        gate.ServeAsync(request, site, async caller =>
            await screen.ShowAsync<BedsPage>(
                request,
                caller,
                site,
                (await plans.ReadAsync(site)).Census(RunSummary.Days)
            )
        );
}
