namespace SurgSched.Domain.Sites;

/// <summary>
/// The days on which someone is there to read a schedule: Monday to Friday but for holidays, and any day on which a
/// surgeon operates.
/// </summary>
internal static class WorkingDays
{
    public static bool IsWorkingDay(this Site site, DateOnly date)
    {
        var isHoliday = site.Holidays.Contains(date);
        var isOfficeDay = !isHoliday && date.Weekday() is not (Weekday.Sat or Weekday.Sun);
        return isOfficeDay || site.Surgeons.Any(surgeon => surgeon.DayOn(date, isHoliday) is not null);
    }

    /// <summary>A morning that was missed is not made up for, as the next one's run replaces it.</summary>
    public static bool IsDailyRunDue(this Site site, DateTime wallClock, DateOnly? lastMorning)
    {
        var today = DateOnly.FromDateTime(wallClock);
        return site.Planning.Daily
            && !(lastMorning >= today)
            && wallClock >= today.ToDateTime(site.Planning.Time)
            && site.IsWorkingDay(today);
    }

    public static DateOnly WorkingDayAfter(this Site site, DateOnly date)
    {
        var next = date.AddDays(1);
        while (!site.IsWorkingDay(next))
        {
            next = next.AddDays(1);
        }

        return next;
    }
}
