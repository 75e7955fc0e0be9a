using SurgSched.Domain.Planning;
using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Schedules;

/// <summary>Spells a site's weekly patterns, leave and holidays out as dates from today.</summary>
internal sealed class SiteCalendar(Site site, DateOnly today)
{
    private const int YearsOfBeds = 20;

    private readonly HashSet<DateOnly> holidays = [.. site.Holidays];
    private readonly Dictionary<string, Team> teams = Team.AllOf(site, today);

    /// <param name="id">A surgeon's or a pool's.</param>
    public Team? FindTeam(string? id) => id is null ? null : teams.GetValueOrDefault(id);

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

    public IReadOnlyList<SurgeonPool>? Pools()
    {
        var pools = site.Pools.Select(pool => new SurgeonPool(
            pool.Id,
            [.. teams[pool.Id].Members.Select(each => each.Id)]
        ));
        return site.Pools.Count > 0 ? [.. pools] : null;
    }

    public IReadOnlyList<TheatreDay>? Theatres(DateOnly last) =>
        site.TheatreHours is { } hours ? [.. today.Through(last).Select(date => new TheatreDay(date, hours))] : null;

    /// <summary>Whether the case could be done that day if the day were empty.</summary>
    public bool Suits(ProblemCase c, DateOnly date)
    {
        bool HasRoom(Surgeon surgeon) =>
            DayOf(surgeon, date) is { } day && day.Hours >= c.Hours && (day.LongCases || !c.LongCase);

        return FindTeam(c.Surgeon) is { } team && team.Members.Any(HasRoom) && c.Unavailable?.Contains(date) != true;
    }

    /// <summary>Whether a holiday or leave means that nobody operates, on a day when someone usually does.</summary>
    public bool IsShutOn(DateOnly date) =>
        site.Surgeons.Any(surgeon => surgeon.RecurringDayOn(date) is not null)
        && site.Surgeons.All(surgeon => DayOf(surgeon, date) is null);

    private SurgeonCalendar CalendarOf(Surgeon surgeon, DateOnly last)
    {
        var days = today.Through(last).Select(date => DayOf(surgeon, date)).OfType<OperatingDay>();
        return new SurgeonCalendar(surgeon.Id, [.. days]);
    }

    private OperatingDay? DayOf(Surgeon surgeon, DateOnly date) => surgeon.DayOn(date, holidays.Contains(date));
}
