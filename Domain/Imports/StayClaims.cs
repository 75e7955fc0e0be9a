using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Imports;

/// <summary>A stay, and the days of the operation that it follows and of entering the unit.</summary>
/// <param name="Case">The operation's key.</param>
internal sealed record StayClaim(string Case, UnitStay Stay, DateOnly Surgery, DateOnly Entered)
{
    public Case AsStatus() => Stay.AsStatus(Surgery, Entered);
}

/// <summary>Which of a patient's operations each of their stays follows. One booked for another time explains none.</summary>
internal static class StayClaims
{
    private const int MostDaysBefore = 1;
    private const int MostDaysAfter = 3;
    private const int LongestUnheardStay = 30;

    /// <returns>By the key of the case.</returns>
    public static Dictionary<string, StayClaim> Of(List<Case> operations, List<UnitStay> stays, DateOnly today)
    {
        Dictionary<string, StayClaim> claims = [];
        foreach (var stay in stays.OrderBy(stay => stay.Arrival is null))
        {
            var day = (stay.Arrival ?? stay.End)!.Date;
            var free = operations.Where(c => !claims.ContainsKey(c.Key));
            var fitting = free.Select(c => ClaimBy(c, stay, today)).OfType<StayClaim>();
            if (fitting.MinBy(claim => Math.Abs(day.DaysAfter(claim.Surgery))) is { } nearest)
            {
                claims[nearest.Case] = nearest;
            }
        }

        return claims;
    }

    private static StayClaim? ClaimBy(Case c, UnitStay stay, DateOnly today)
    {
        var feed = FeedWord.Of(c);
        var appointment = feed.Appointment;
        var day = (stay.Arrival ?? stay.End)!.Date;

        // What was booked when the patient came holds, whatever is said of the appointment on a later day.
        DateOnly?[] booked = [appointment.BookedFor, stay.Arrival is null ? null : appointment.On(day).BookedFor];

        // The record's date is a second opinion only if a person or a file gave it, and not the feed's earlier messages.
        var isTheFeeds = feed.HoldsFor(Field.Status, c);
        DateOnly?[] dates = isTheFeeds && appointment.State is not null ? booked : [c.SurgeryDate, .. booked];
        foreach (var surgery in dates.OfType<DateOnly>().Where(date => date <= today && !(stay.End?.Date < date)))
        {
            var entered = stay.Arrival?.Date ?? c.EnteredUnitOn ?? surgery;
            var wasOver = !isTheFeeds && c.LeftUnitOn < day;
            if (!wasOver && IsNear(c, stay, surgery))
            {
                return new StayClaim(c.Key, stay, surgery, entered);
            }
        }

        return null;
    }

    private static bool IsNear(Case c, UnitStay stay, DateOnly surgery)
    {
        if (stay.Arrival is { } arrival)
        {
            return arrival.Date.DaysAfter(surgery) is >= -MostDaysBefore and <= MostDaysAfter
                || arrival.Date == c.EnteredUnitOn;
        }

        var left = stay.End!.Date;
        return c.Status == CaseStatus.InUnit || c.LeftUnitOn == left || left.DaysAfter(surgery) <= LongestUnheardStay;
    }
}
