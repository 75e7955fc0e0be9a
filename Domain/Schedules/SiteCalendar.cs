using SurgSched.Domain.Planning;
using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Schedules;

/// <summary>Spells a site's weekly patterns, leave and holidays out as dates from today.</summary>
internal sealed class SiteCalendar(Site site, DateOnly today)
{
    private const int YearsOfBeds = 20;

    private readonly HashSet<DateOnly> holidays = [.. site.Holidays];
    private readonly Dictionary<string, Surgeon> surgeons = site.Surgeons.ToDictionary(
        surgeon => surgeon.Id,
        StringComparer.OrdinalIgnoreCase
    );

    public Surgeon? FindSurgeon(string? id) => id is null ? null : surgeons.GetValueOrDefault(id);

    public Unit Unit()
    {
        var horizon = today.AddYears(YearsOfBeds);
        var bedsByDate = new Dictionary<DateOnly, int>();
        foreach (var period in site.BedsByDate)
        {
            var first = Dates.Later(period.From, today);
            var last = Dates.Earlier(period.To ?? period.From, horizon);
            foreach (var date in first.Through(last))
            {
                bedsByDate[date] = period.Beds;
            }
        }

        var exceptions = bedsByDate.Keys.Order().Select(date => new BedException(date, bedsByDate[date])).ToList();
        return new Unit(site.Beds, exceptions.Count > 0 ? exceptions : null, site.BedsByWeekday);
    }

    public IReadOnlyList<SurgeonCalendar> Surgeons(DateOnly last) =>
        [.. site.Surgeons.Select(surgeon => CalendarOf(surgeon, last))];

    public IReadOnlyList<TheatreDay>? Theatres(DateOnly last) =>
        site.TheatreHours is { } hours ? [.. today.Through(last).Select(date => new TheatreDay(date, hours))] : null;

    /// <summary>Whether the case could be done that day if the day were empty.</summary>
    public bool Suits(ProblemCase c, DateOnly date) =>
        FindSurgeon(c.Surgeon) is { } surgeon
        && DayOf(surgeon, date) is { } day
        && (day.LongCases || !c.LongCase)
        && c.Unavailable?.Contains(date) != true;

    /// <summary>Whether a holiday or leave means that nobody operates, on a day when someone usually does.</summary>
    public bool IsShutOn(DateOnly date) =>
        site.Surgeons.Any(surgeon => surgeon.Days.Contains(date.Weekday()))
        && site.Surgeons.All(surgeon => DayOf(surgeon, date) is null);

    private SurgeonCalendar CalendarOf(Surgeon surgeon, DateOnly last)
    {
        var days = today.Through(last).Select(date => DayOf(surgeon, date)).OfType<OperatingDay>();
        return new SurgeonCalendar(surgeon.Id, [.. days]);
    }

    private OperatingDay? DayOf(Surgeon surgeon, DateOnly date) => surgeon.DayOn(date, holidays.Contains(date));
}
