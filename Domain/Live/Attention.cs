namespace SurgSched.Domain.Live;

internal enum ConcernKind
{
    /// <summary>A booking breaks a rule.</summary>
    Conflict,

    /// <summary>The proposed or booked date is after the due date.</summary>
    Overdue,

    /// <summary>It fits nowhere, or has not been planned since it was listed or changed.</summary>
    NoDate,

    /// <summary>A booked date has passed, and nobody has said what happened.</summary>
    NoOutcome,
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
    public static IEnumerable<Concern> Of(ScheduleView schedule, LivePlan live)
    {
        Concern About(string key, ConcernKind kind, DateOnly? date, string reason)
        {
            var c = live.State.OpenCases[key];
            return new Concern(kind, c.Id, c.Key, c.Surgeon, c.Procedure, date, reason);
        }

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
}
