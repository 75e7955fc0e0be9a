using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Imports;

/// <summary>A stay, and the operation that it follows.</summary>
/// <param name="Case">The operation's key.</param>
internal sealed record StayClaim(string Case, UnitStay Stay, DateOnly Surgery);

/// <summary>Which of a patient's operations each of their stays follows. One booked for another time explains none.</summary>
internal static class StayClaims
{
    private const int MostDaysBefore = 1;
    private const int MostDaysAfter = 3;

    /// <returns>By the key of the case.</returns>
    public static Dictionary<string, StayClaim> Of(List<Case> operations, List<UnitStay> stays, DateOnly today)
    {
        Dictionary<string, StayClaim> claims = [];
        foreach (var stay in stays.Where(stay => stay.Arrival is not null))
        {
            var fitting = operations.Where(c => !claims.ContainsKey(c.Key)).SelectMany(c => ClaimsBy(c, stay, today));
            if (fitting.MinBy(claim => Math.Abs(stay.Arrival!.Date.DaysAfter(claim.Surgery))) is { } nearest)
            {
                claims[nearest.Case] = nearest;
            }
        }

        return claims;
    }

    private static IEnumerable<StayClaim> ClaimsBy(Case c, UnitStay stay, DateOnly today)
    {
        var feed = FeedWord.Of(c);
        var came = stay.Arrival!.Date;
        var wasOver = !feed.HoldsFor(Field.Status, c) && c.LeftUnitOn < came && feed.LastWord.InUnitFrom != came;
        if (wasOver || feed.Disowned.Contains(came))
        {
            return [];
        }

        bool Fits(DateOnly surgery)
        {
            var isNear = came.DaysAfter(surgery) is >= -MostDaysBefore and <= MostDaysAfter;
            var isAsRecorded = came == c.EnteredUnitOn && surgery == c.SurgeryDate;
            return (isNear || isAsRecorded) && surgery <= (stay.End?.Date ?? today);
        }

        // What was booked when the patient came holds, whatever is said of the appointment on a later day.
        DateOnly?[] dates = [feed.GivenDate, feed.Appointment.BookedFor, feed.Appointment.On(came).BookedFor];
        return dates.OfType<DateOnly>().Where(Fits).Select(surgery => new StayClaim(c.Key, stay, surgery));
    }
}
