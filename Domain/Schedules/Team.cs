using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Schedules;

/// <summary>Whom a case is listed for: one surgeon, or a pool's.</summary>
internal sealed class Team(string id, IReadOnlyList<Surgeon> members, DateOnly today)
{
    // Long enough for the rarest session to come round.
    private const int DaysSearched = 371;

    private double? longestDay;

    public string Id => id;

    public IReadOnlyList<Surgeon> Members => members;

    public IEnumerable<ExtraDay> ExtraDays => members.SelectMany(member => member.ExtraDays);

    /// <summary>By id, in any letter case.</summary>
    public static Dictionary<string, Team> AllOf(Site site, DateOnly today)
    {
        var alone = site.Surgeons.Select(surgeon => new Team(surgeon.Id, [surgeon], today));
        var pooled = site.Pools.Select(pool => new Team(pool.Id, site.SurgeonsFor(pool.Id), today));
        return alone.Concat(pooled).ToDictionary(team => team.Id, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>The hours of the longest day that recurs, or of an extra day on that date if it is longer.</summary>
    public double WholeDay(DateOnly? date)
    {
        longestDay ??= members.Max(LongestDayOf);
        var hours = longestDay.Value;
        foreach (var member in members)
        {
            if (member.ExtraDays.LastOrDefault(day => day.Date == date) is { } extra)
            {
                hours = Math.Max(hours, extra.Hours ?? member.Hours);
            }
        }

        return hours;
    }

    private double LongestDayOf(Surgeon surgeon)
    {
        if (surgeon.Sessions.Count == 0)
        {
            return surgeon.Hours;
        }

        var dates = today.Through(today.AddDays(DaysSearched));
        return dates.Max(date => surgeon.RecurringDayOn(date)?.Hours) ?? surgeon.Hours;
    }
}
