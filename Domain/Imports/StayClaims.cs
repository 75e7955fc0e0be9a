using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Imports;

/// <summary>A stay, and the days of the operation that it follows and of entering the unit.</summary>
internal sealed record StayClaim(UnitStay Stay, DateOnly Surgery, DateOnly Entered)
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
            var fitting = free.Select(c => (c.Key, Claim: ClaimBy(c, stay, today)))
                .Where(each => each.Claim is not null);
            if (
                fitting.OrderBy(each => Math.Abs(day.DaysAfter(each.Claim!.Surgery))).FirstOrDefault() is
                (var key, { } claim)
            )
            {
                claims[key] = claim;
            }
        }

        return claims;
    }

    private static StayClaim? ClaimBy(Case c, UnitStay stay, DateOnly today)
    {
        var feed = FeedWord.Of(c);
        var appointment = feed.Appointment;
        var booked = appointment.State == AppointmentState.Booked ? appointment.Date : null;

        // What the feed itself made of earlier messages must not decide what it makes of them now.
        var isTheFeeds = feed.HoldsFor(Field.Status, c);
        DateOnly?[] dates = isTheFeeds && appointment.State is not null ? [booked] : [c.SurgeryDate, booked];
        foreach (var surgery in dates.OfType<DateOnly>().Where(date => date <= today && !(stay.End?.Date < date)))
        {
            var entered = stay.Arrival?.Date ?? c.EnteredUnitOn ?? surgery;
            var wasOver = !isTheFeeds && c.LeftUnitOn < (stay.Arrival ?? stay.End)!.Date;
            if (!wasOver && IsNear(c, stay, surgery))
            {
                return new StayClaim(stay, surgery, entered);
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
