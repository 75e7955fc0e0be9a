using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Schedules;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Live;

/// <summary>Joins a stored schedule to the cases as they are now.</summary>
internal sealed class ScheduleReader(LivePlans plans, ISiteStore store)
{
    public async Task<ScheduleView> CurrentAsync(string site) => await ViewAsync(await plans.ReadAsync(site));

    public async Task<ScheduleView> ViewAsync(LivePlan plan)
    {
        var state = plan.State;
        var schedule = plan.RequireSchedule();
        var keys = schedule.Proposals.Select(p => p.Case).Concat(schedule.Moves.Select(move => move.Case));
        var cases = await store.CasesByKeyAsync(state, keys);

        var (live, stale) = LiveAndStale(plan, schedule, cases);
        var open = state
            .OpenCases.Values.OrderBy(c => c.SurgeryDate)
            .ThenBy(c => c.Id, StringComparer.Ordinal)
            .ToList();
        var dateless = open.Where(c => c.Status == CaseStatus.Waiting && !plan.Proposals.ContainsKey(c.Key));
        var booked = open.Where(c => c.Status == CaseStatus.Booked);
        var moves = schedule.Moves.Where(move => cases.ContainsKey(move.Case));
        return new ScheduleView(state.Site.Id, schedule)
        {
            Assignments = live,
            Unscheduled = [.. dateless.Select(c => CaseNote.On(c, null, plan.WhyNoDate(c)!))],
            Stale = stale,
            Bookings = [.. booked.Select(c => BookedCase.Of(c, plan.Builder.ForBooking(c).Hours))],
            Conflicts = plan.Conflicts(),
            Doubts = [.. Doubts.Of(plan)],
            Changes = [.. moves.Select(move => new MovedCase(cases[move.Case].Id, move.Case, move.From, move.To))],
            Attention = [.. Attention.Of(plan)],
        };
    }

    private static (List<ProposedCase> Live, List<CaseNote> Stale) LiveAndStale(
        LivePlan plan,
        Schedule schedule,
        IReadOnlyDictionary<string, Case> cases
    )
    {
        // A proposal that was booked, or whose case was erased, is neither live nor stale.
        var proposals = schedule
            .Proposals.Where(p => cases.GetValueOrDefault(p.Case)?.Status is CaseStatus.Waiting or CaseStatus.Cancelled)
            .OrderBy(p => p.Date)
            .ThenBy(p => p.Surgeon ?? cases[p.Case].Surgeon, StringComparer.Ordinal)
            .ThenBy(p => cases[p.Case].Id, StringComparer.Ordinal);
        var live = new List<ProposedCase>();
        var stale = new List<CaseNote>();
        foreach (var proposal in proposals)
        {
            var c = cases[proposal.Case];
            var whyOvertaken = plan.WhyOvertaken(proposal, c);
            if (whyOvertaken is null)
            {
                live.Add(Show(proposal, c, plan));
            }
            else
            {
                stale.Add(CaseNote.On(c, proposal.Date, whyOvertaken));
            }
        }

        return (live, stale);
    }

    // The hours, the wait and the due date are the case's now, since it may have changed and kept its date.
    private static ProposedCase Show(Proposal p, Case c, LivePlan plan)
    {
        var hasChanged = c.PlanningStamp != p.Stamp;
        var due = c.DueDate(plan.State.Site);
        return new ProposedCase(
            c.Id,
            c.Key,
            c.Version,
            p.Surgeon ?? c.Surgeon!,
            c.Procedure,
            p.Date,
            p.BookBy,
            hasChanged ? plan.Builder.ForBooking(c, p.Date).Hours : p.Hours,
            p.Date.DaysAfter(c.WaitsFrom!.Value),
            p.WaitCost,
            p.OverflowCost,
            due,
            Overdue: p.Date > due,
            p.Reason
        )
        {
            Pool = c.GivenTo(p.Surgeon).Pool,
        };
    }
}
