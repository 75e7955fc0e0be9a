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

    /// <summary>The unit is likelier than not to overflow on a day. This and the rest are in advice only.</summary>
    HighRisk,

    /// <summary>A proposal reaches its book-by day before the next run.</summary>
    DueForBooking,

    /// <summary>The site has no schedule, or the timer's last run gave none.</summary>
    NoSchedule,

    /// <summary>The record as a whole may not be true, or the forecast lacks something.</summary>
    Doubt,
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
    public static IEnumerable<Concern> Of(LivePlan live) =>
        [.. InConflict(live), .. AboutProposals(live), .. AboutOtherDates(live), .. AboutRecord(live)];

    private static Concern On(Case c, ConcernKind kind, DateOnly? date, string reason) =>
        new(kind, c.Id, c.Key, c.Surgeon, c.Procedure, date, reason);

    private static IEnumerable<Concern> InConflict(LivePlan live)
    {
        foreach (var conflict in live.Conflicts())
        {
            var reason = $"Booked for {conflict.Date?.InWords()}. {conflict.Reason}";
            yield return On(live.State.OpenCases[conflict.Key], ConcernKind.Conflict, conflict.Date, reason);
        }
    }

    private static IEnumerable<Concern> AboutProposals(LivePlan live)
    {
        var proposals = live
            .Proposals.Values.Select(proposal => (Proposal: proposal, Case: live.State.OpenCases[proposal.Case]))
            .OrderBy(each => each.Proposal.Date)
            .ThenBy(each => each.Case.Id, StringComparer.Ordinal);
        foreach (var (proposal, c) in proposals)
        {
            if (c.DueDate(live.State.Site) is { } due && proposal.Date > due)
            {
                var reason = $"Due by {due.InWords()}, and proposed for {proposal.Date.InWords()}.";
                yield return On(c, ConcernKind.Overdue, proposal.Date, reason);
            }
            else if (IsMoreUrgent(c, proposal, live.State.Site))
            {
                var reason = $"It has become more urgent since {proposal.Date.InWords()} was proposed. Reoptimize.";
                yield return On(c, ConcernKind.MoreUrgent, proposal.Date, reason);
            }
        }
    }

    private static IEnumerable<Concern> AboutOtherDates(LivePlan live)
    {
        var byStatus = live
            .State.OpenCases.Values.OrderBy(c => c.SurgeryDate)
            .ThenBy(c => c.Id, StringComparer.Ordinal)
            .ToLookup(c => c.Status);
        foreach (var c in byStatus[CaseStatus.Booked].Where(c => c.SurgeryDate >= live.Today))
        {
            if (c.DueDate(live.State.Site) is { } due && c.SurgeryDate > due)
            {
                var reason = $"Due by {due.InWords()}, and booked for {c.SurgeryDate?.InWords()}.";
                yield return On(c, ConcernKind.Overdue, c.SurgeryDate, reason);
            }
        }

        foreach (var c in byStatus[CaseStatus.Waiting])
        {
            if (live.WhyNoDate(c) is { } reason)
            {
                yield return On(c, ConcernKind.NoDate, null, reason);
            }
        }

        foreach (var c in byStatus[CaseStatus.Booked].Where(c => c.SurgeryDate < live.Today))
        {
            var reason = $"Booked for {c.SurgeryDate?.InWords()}. Admit, discharge or postpone it.";
            yield return On(c, ConcernKind.NoOutcome, c.SurgeryDate, reason);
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
