using SurgSched.Domain.Planning;
using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Schedules;

/// <summary>Spells a site's weekly patterns, leave and holidays out as dates from today.</summary>
internal sealed class SiteCalendar(Site site, DateOnly today)
{
    private readonly HashSet<DateOnly> holidays = [.. site.Holidays];
    private readonly Dictionary<string, Surgeon> surgeons = site.Surgeons.ToDictionary(
        surgeon => surgeon.Id,
        StringComparer.OrdinalIgnoreCase
    );

    public Surgeon? FindSurgeon(string? id) => id is null ? null : surgeons.GetValueOrDefault(id);

    public Unit Unit()
    {
        var horizon = today.AddYears(20);
        var exceptions = site
            .BedsByDate.SelectMany(
                period => Dates.Later(period.From, today).Through(Dates.Earlier(period.To ?? period.From, horizon)),
                (period, date) => new BedException(date, period.Beds)
            )
            .Reverse()
            .DistinctBy(day => day.Date)
            .OrderBy(day => day.Date)
            .ToList();
        return new Unit(site.Beds, exceptions.Count > 0 ? exceptions : null, site.BedsByWeekday);
    }

    public IReadOnlyList<SurgeonCalendar> Surgeons(DateOnly last) =>
        [
            .. site.Surgeons.Select(surgeon => new SurgeonCalendar(
                surgeon.Id,
                [.. today.Through(last).Select(date => DayOf(surgeon, date)).OfType<OperatingDay>()]
            )),
        ];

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

    private OperatingDay? DayOf(Surgeon surgeon, DateOnly date) => surgeon.DayOn(date, holidays.Contains(date));
}
