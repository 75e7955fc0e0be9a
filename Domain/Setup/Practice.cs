using SurgSched.Domain.Planning;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Setup;

/// <summary>What the files show of one surgeon's work, and the diary that would hold it.</summary>
/// <param name="dated">Their recent and booked elective operations.</param>
/// <param name="hoursOf">A case's own, or else the usual.</param>
internal sealed class Practice(IReadOnlyList<Case> dated, bool hasWaitingCases, Func<Case, double> hoursOf)
{
    // With fewer days than this, every weekday that is seen counts, and a day is taken to be no shorter than usual.
    private const int FewestDays = 8;
    private const double UsualHours = 8;

    // Against the surgeon's busiest weekday, and against their longest days.
    private const double LeastShareOfDays = 0.25;
    private const double MostShareOfHalfDay = 0.6;

    // Of the weeks.
    private const double MostShareOfADoubtfulDay = 0.55;

    private static readonly Weekday[] OfficeDays = [Weekday.Mon, Weekday.Tue, Weekday.Wed, Weekday.Thu, Weekday.Fri];

    private readonly ILookup<DateOnly, Case> days = dated.ToLookup(c => c.SurgeryDate!.Value);

    public bool IsActive => dated.Count > 0 || hasWaitingCases;

    /// <summary>What the diary rests on, and where it is weak.</summary>
    public string Evidence => string.Join(' ', [Extent, .. Weaknesses()]);

    public bool IsDoubtful => IsThin || Weaknesses().Any();

    private string Extent =>
        days.Count switch
        {
            0 => "The files date none of their operations, so Monday to Friday is assumed.",
            1 => "From only one operating day in the files.",
            < FewestDays => $"From only {days.Count} operating days in the files.",
            _ => $"From {days.Count} operating days in the files.",
        };

    private bool IsThin => days.Count < FewestDays;

    /// <param name="hasLongCases">Whether any of the site's cases is long.</param>
    public Surgeon Diary(Surgeon surgeon, DateOnly today, bool hasLongCases)
    {
        var hours = WholeDay();
        var sessions = days.Count == 0 ? [.. OfficeDays.Select(day => new Session(day))] : Sessions(hours);

        // With no long case to go by, any whole day may take one.
        if (hasLongCases && !sessions.Exists(session => session.LongCases))
        {
            sessions = sessions.ConvertAll(session => session with { LongCases = session.Hours is null });
        }

        var byIsPlain = sessions.ToLookup(session => session is { Hours: null, EveryWeeks: null, WeeksOfMonth: null });
        var recurring = surgeon with
        {
            Hours = hours,
            Days = [.. byIsPlain[true].Select(session => session.Day)],
            LongCaseDays = [.. byIsPlain[true].Where(session => session.LongCases).Select(session => session.Day)],
            Sessions = [.. byIsPlain[false]],
        };
        return recurring with { ExtraDays = [.. BookedBeyond(recurring, today)] };
    }

    private IEnumerable<string> Weaknesses()
    {
        if (dated.Count > 0 && 2 * dated.Count(c => c.Hours is null) > dated.Count)
        {
            yield return "Most have no duration, so the hours are a guess.";
        }

        var weekly = IsThin
            ? []
            : Sessions(WholeDay()).FindAll(session => session is { EveryWeeks: null, WeeksOfMonth: null });
        foreach (var session in weekly)
        {
            var span = days.Min(day => day.Key).Through(days.Max(day => day.Key)).Where(session.FallsOn).ToList();
            var used = span.Count(days.Contains);
            if (used <= MostShareOfADoubtfulDay * span.Count)
            {
                yield return $"{session.Day} was used in only {used} of {span.Count} weeks, so it may not be weekly.";
            }
        }
    }

    private List<Session> Sessions(double wholeDay)
    {
        var weekdays = days.Select(day => day.Key)
            .GroupBy(date => date.Weekday())
            .OrderBy(weekday => weekday.Key)
            .ToList();
        var fewestDates = IsThin ? 1 : Math.Max(2, LeastShareOfDays * weekdays.Max(weekday => weekday.Count()));

        // One operation at a weekend was more likely urgent than part of a list.
        if (weekdays.Exists(weekday => OfficeDays.Contains(weekday.Key)))
        {
            weekdays.RemoveAll(weekday => !OfficeDays.Contains(weekday.Key) && weekday.Count() == 1);
        }

        List<Session> sessions = [];
        foreach (var weekday in weekdays)
        {
            var dates = weekday.ToList();
            var session = Rhythm.Of(dates) ?? (dates.Count >= fewestDates ? new Session(weekday.Key) : null);
            if (session is not null)
            {
                var hours = BusyDayAmong(dates);
                var isHalfDay = dates.Count >= FewestDays && hours <= MostShareOfHalfDay * wholeDay;
                var hasLongCases = dates.SelectMany(date => days[date]).Any(c => c.LongCase == true);
                sessions.Add(session with { Hours = isHalfDay ? hours : null, LongCases = hasLongCases });
            }
        }

        return sessions;
    }

    private double WholeDay()
    {
        var weekdays = days.Select(day => day.Key).GroupBy(date => date.Weekday());
        var busyDays = weekdays.Select(dates => BusyDayAmong([.. dates]));
        var least = IsThin ? UsualHours : 1;
        return Math.Min(24, busyDays.Append(least).Max());
    }

    // Nine days in ten are no longer, so that one overrun does not set the length of every day.
    private double BusyDayAmong(List<DateOnly> dates)
    {
        var hours = dates.Select(HoursOn).Order().ToList();
        return Math.Ceiling(hours[(int)Math.Ceiling(0.9 * hours.Count) - 1]);
    }

    // A booking shows that the surgeon operates that day, for at least so long.
    private IEnumerable<ExtraDay> BookedBeyond(Surgeon surgeon, DateOnly today)
    {
        foreach (var day in days.Where(day => day.Key >= today).OrderBy(day => day.Key))
        {
            var usual = surgeon.RecurringDayOn(day.Key);
            var hours = Math.Clamp(Math.Ceiling(HoursOn(day.Key)), usual?.Hours ?? 1, 24);
            var longCases = usual?.LongCases == true || day.Any(c => c.LongCase == true);
            if (usual != new OperatingDay(day.Key, hours, longCases))
            {
                yield return new ExtraDay(day.Key, hours, longCases);
            }
        }
    }

    private double HoursOn(DateOnly date) => days[date].Sum(hoursOf);
}
