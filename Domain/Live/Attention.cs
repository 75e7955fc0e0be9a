using SurgSched.Domain.Schedules;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Live;

internal enum ConcernKind
{
    /// <summary>A booking breaks a rule.</summary>
    Conflict,

    /// <summary>The proposed or booked date is after the due date.</summary>
    Overdue,

    /// <summary>It fits nowhere, or has not been planned since it was listed or lost its date.</summary>
    NoDate,

    /// <summary>A booked date has passed, and nobody has said what happened.</summary>
    NoOutcome,

    /// <summary>The case has become more urgent since its date was proposed.</summary>
    MoreUrgent,

    /// <summary>The patient has been in the unit so long that a discharge may have been missed.</summary>
    LongStay,

    /// <summary>Another open case has the same id.</summary>
    ListedTwice,

    /// <summary>The hospital's file disagrees with the record, or no longer has the case.</summary>
    FileDisagrees,
}

/// <summary>Something about one case for a person to look at.</summary>
/// <param name="Date">The booked or proposed one.</param>
internal sealed record Concern(
    ConcernKind Kind,
    string Case,
    string Key,
    string? Surgeon,
    string Procedure,
    DateOnly? Date,
    string Reason
);

/// <summary>Works out what needs a person, for the console and the API alike.</summary>
internal static class Attention
{
    public static IEnumerable<Concern> Of(ScheduleView schedule, LivePlan live) =>
        AboutDates(schedule, live).Concat(AboutRecord(live));

    private static Concern On(Case c, ConcernKind kind, DateOnly? date, string reason) =>
        new(kind, c.Id, c.Key, c.Surgeon, c.Procedure, date, reason);

    private static IEnumerable<Concern> AboutDates(ScheduleView schedule, LivePlan live)
    {
        Concern About(string key, ConcernKind kind, DateOnly? date, string reason) =>
            On(live.State.OpenCases[key], kind, date, reason);

        foreach (var conflict in schedule.Conflicts)
        {
            var reason = $"Booked for {conflict.Date?.InWords()}. {conflict.Reason}";
            yield return About(conflict.Key, ConcernKind.Conflict, conflict.Date, reason);
        }

        foreach (var proposal in schedule.Assignments.Where(proposal => proposal.Overdue))
        {
            var reason = $"Due by {proposal.DueBy?.InWords()}, and proposed for {proposal.Date.InWords()}.";
            yield return About(proposal.Key, ConcernKind.Overdue, proposal.Date, reason);
        }

        foreach (var proposal in schedule.Assignments.Where(proposal => !proposal.Overdue))
        {
            if (IsMoreUrgent(live.State.OpenCases[proposal.Key], live.Proposals[proposal.Key], live.State.Site))
            {
                var reason = $"It has become more urgent since {proposal.Date.InWords()} was proposed. Reoptimize.";
                yield return About(proposal.Key, ConcernKind.MoreUrgent, proposal.Date, reason);
            }
        }

        foreach (var booking in schedule.Bookings.Where(booking => booking.Date >= live.Today))
        {
            var due = live.State.OpenCases[booking.Key].DueDate(live.State.Site);
            if (booking.Date > due)
            {
                var reason = $"Due by {due.Value.InWords()}, and booked for {booking.Date.InWords()}.";
                yield return About(booking.Key, ConcernKind.Overdue, booking.Date, reason);
            }
        }

        foreach (var waiting in schedule.Unscheduled)
        {
            yield return About(waiting.Key, ConcernKind.NoDate, null, waiting.Reason);
        }

        foreach (var booking in schedule.Bookings.Where(booking => booking.Date < live.Today))
        {
            var reason = $"Booked for {booking.Date.InWords()}. Admit, discharge or postpone it.";
            yield return About(booking.Key, ConcernKind.NoOutcome, booking.Date, reason);
        }
    }

    private static IEnumerable<Concern> AboutRecord(LivePlan live)
    {
        foreach (var c in Doubts.FarPastForecast(live).OrderBy(c => c.InUnitFrom).ThenBy(c => c.Key))
        {
            var reason = $"In the unit since {c.InUnitFrom?.InWords()}, far past the forecast. Have they left?";
            yield return On(c, ConcernKind.LongStay, c.SurgeryDate, reason);
        }

        foreach (var c in Doubts.ListedTwice(live))
        {
            yield return On(
                c,
                ConcernKind.ListedTwice,
                c.SurgeryDate,
                "Another case has this id. Cancel or erase one."
            );
        }

        foreach (var conflict in OpenConflicts.Of(live.State))
        {
            var c = live.State.OpenCases.GetValueOrDefault(conflict.Key) ?? live.State.ClosedInQuestion[conflict.Key];
            yield return On(c, ConcernKind.FileDisagrees, c.SurgeryDate, conflict.Reason);
        }
    }

    private static bool IsMoreUrgent(Case c, Proposal proposal, Site site)
    {
        if (c.PlanningStamp == proposal.Stamp)
        {
            return false;
        }

        var planned = proposal.Urgency ?? new PlannedUrgency(1, null);
        var isDueSooner = c.DueDate(site) < (planned.DueBy ?? DateOnly.MaxValue);
        return isDueSooner || c.Weight(site) > planned.Weight;
    }
}
