using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Imports;

/// <summary>Some systems rebook under a new number. This pairs a patient's cancelled appointments with their successors.</summary>
internal sealed class Rebookings(List<Case> operations)
{
    // The new appointment may be made just before the old one is cancelled.
    private static readonly TimeSpan OneSitting = TimeSpan.FromHours(1);

    public Case? SuccessorOf(Case c) =>
        operations.Where(other => MayReplace(other, c)).MinBy(other => AppointmentOf(other).MadeAt);

    public IEnumerable<Case> PredecessorsOf(Case c) => operations.Where(other => SuccessorOf(other)?.Key == c.Key);

    /// <summary>Both stood side by side for a while, or were made together, so they may be two operations.</summary>
    public bool IsDoubtful(Case c)
    {
        var first = AppointmentOf(c);
        if (SuccessorOf(c) is not { } successor || AppointmentOf(successor).BookedAt >= first.OffAt)
        {
            return false;
        }

        var made = AppointmentOf(successor).MadeAt;
        return made < first.OffAt - OneSitting || (made < first.OffAt && made < first.MadeAt + OneSitting);
    }

    /// <summary>Its successor may have been erased since. Only one that was entered in error gives the case back.</summary>
    public bool IsReplaced(Case c)
    {
        var wasReplaced =
            AppointmentOf(c).State == AppointmentState.Off && FeedWord.Of(c).LastWord.Status == CaseStatus.Cancelled;
        var mayBeInError = operations.Exists(other => AppointmentOf(other).State == AppointmentState.Deleted);
        return SuccessorOf(c) is not null || (wasReplaced && !mayBeInError);
    }

    private static bool MayReplace(Case later, Case earlier)
    {
        var (next, first) = (AppointmentOf(later), AppointmentOf(earlier));
        var isBookedAgain = next.State == AppointmentState.Booked && next.BookedAt >= first.OffAt - OneSitting;
        return later.Key != earlier.Key
            && first.State == AppointmentState.Off
            && next.State != AppointmentState.Deleted
            && (next.MadeAt > first.MadeAt || isBookedAgain)
            && next.Procedure?.Equals(first.Procedure ?? earlier.Procedure, StringComparison.OrdinalIgnoreCase) == true
            && earlier.Status is not (CaseStatus.InUnit or CaseStatus.Discharged);
    }

    private static AppointmentSoFar AppointmentOf(Case c) => FeedWord.Of(c).Appointment;
}
