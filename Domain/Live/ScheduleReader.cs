using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Schedules;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Live;

/// <summary>Joins a stored schedule to the cases as they are now.</summary>
internal sealed class ScheduleReader(LivePlans plans, ISiteStore store)
{
    public async Task<ScheduleView> CurrentAsync(string site) => await ViewAsync(await plans.ReadAsync(site));

    public async Task<ScheduleView> ViewAsync(LivePlan plan)
    {
        var (state, schedule) = (plan.State, plan.RequireSchedule());
        var cases = await store.CasesByKeyAsync(
            state,
            schedule.Proposals.Select(p => p.Case).Concat(schedule.Moves.Select(move => move.Case))
        );

        // A proposal that was booked, or whose case was erased, is neither live nor stale.
        var proposals = schedule
            .Proposals.Where(p => cases.GetValueOrDefault(p.Case)?.Status is CaseStatus.Waiting or CaseStatus.Cancelled)
            .Select(p =>
                (
                    Proposal: p,
                    Case: cases[p.Case],
                    Overtaken: plan.Live.ContainsKey(p.Case) ? null : plan.WhyOvertaken(p, cases[p.Case])
                )
            )
            .OrderBy(p => p.Proposal.Date)
            .ThenBy(p => p.Case.Surgeon, StringComparer.Ordinal)
            .ThenBy(p => p.Case.Id, StringComparer.Ordinal)
            .ToList();
        var open = state
            .OpenCases.Values.OrderBy(c => c.SurgeryDate)
            .ThenBy(c => c.Id, StringComparer.Ordinal)
            .ToList();
        var view = new ScheduleView(state.Site.Id, schedule)
        {
            Assignments =
            [
                .. proposals.Where(p => p.Overtaken is null).Select(p => Show(p.Proposal, p.Case, state.Site)),
            ],
            Unscheduled =
            [
                .. open.Where(c => c.Status == CaseStatus.Waiting && !plan.Live.ContainsKey(c.Key))
                    .Select(c => CaseNote.On(c, null, plan.WhyNoDate(c)!)),
            ],
            Stale =
            [
                .. proposals
                    .Where(p => p.Overtaken is not null)
                    .Select(p => CaseNote.On(p.Case, p.Proposal.Date, p.Overtaken!)),
            ],
            Bookings =
            [
                .. open.Where(c => c.Status == CaseStatus.Booked)
                    .Select(c => BookedCase.Of(c, plan.Builder.ForBooking(c).Hours)),
            ],
            Conflicts = plan.Conflicts(),
            Changes =
            [
                .. schedule
                    .Moves.Where(move => cases.ContainsKey(move.Case))
                    .Select(move => new MovedCase(cases[move.Case].Id, move.Case, move.From, move.To)),
            ],
        };
        return view with { Attention = [.. Attention.Of(view, plan)] };
    }

    private static ProposedCase Show(Proposal p, Case c, Site site) =>
        new(
            c.Id,
            c.Key,
            c.Version,
            c.Surgeon!,
            c.Procedure,
            p.Date,
            p.BookBy,
            p.Hours,
            p.WaitDays,
            p.WaitCost,
            p.OverflowCost,
            c.DueDate(site),
            p.Overdue,
            p.Reason
        );
}
