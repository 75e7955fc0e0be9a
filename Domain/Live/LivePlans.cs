using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Schedules;
using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Live;

/// <summary>Gathers what a <see cref="LivePlan"/> is made of.</summary>
internal sealed class LivePlans(Ledger ledger, IArchive archive, Forecasters forecasters, SiteClock clock)
{
    public async Task<LivePlan> ReadAsync(string site) => await OfAsync(await ledger.ReadAsync(site));

    public async Task<LivePlan> OfAsync(SiteState state)
    {
        var published = state.Head.Schedule;
        var schedule = published is null ? null : await archive.GetAsync<Schedule>(published.Run.ScheduleName);
        return new LivePlan(state, schedule, await forecasters.ForAsync(state), clock.Today(state.Site))
        {
            Now = clock.NowAt(state.Site),
        };
    }
}
