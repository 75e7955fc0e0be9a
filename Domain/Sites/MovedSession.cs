namespace SurgSched.Domain.Sites;

/// <summary>Supposes that a surgeon's usual day or sessions on one weekday are held on another.</summary>
internal sealed record MovedSession(string Surgeon, Weekday From, Weekday To)
{
    public static IEnumerable<Weekday> WeekdaysOf(Surgeon surgeon) =>
        surgeon.Days.Union(surgeon.Sessions.Select(session => session.Day));

    public Site AppliedTo(Site site)
    {
        var surgeon = site.GetSurgeon(Surgeon);
        var name = surgeon.Name ?? surgeon.Id;
        var weekdays = WeekdaysOf(surgeon).ToList();
        Require.That(weekdays.Contains(From), "move", $"{name} does not operate on {From}. Choose a day that they do.");
        Require.That(!weekdays.Contains(To), "to", $"{name} already operates on {To}. Choose a day that they do not.");

        var moved = surgeon with
        {
            Days = [.. surgeon.Days.Select(Moved)],
            LongCaseDays = [.. surgeon.LongCaseDays.Select(Moved)],
            Sessions = [.. surgeon.Sessions.Select(Moved)],
        };
        return site with { Surgeons = [.. site.Surgeons.Select(each => each.Is(Surgeon) ? moved : each)] };
    }

    private static int DaysSinceMonday(Weekday day) => (day - Weekday.Mon + 7) % 7;

    private Weekday Moved(Weekday day) => day == From ? To : day;

    // A session that is not weekly stays in the same weeks.
    private Session Moved(Session session)
    {
        if (session.Day != From)
        {
            return session;
        }

        var first = session.From?.Through(session.From.Value.AddDays(6)).First(date => date.Weekday() == From);
        return session with { Day = To, From = first?.AddDays(DaysSinceMonday(To) - DaysSinceMonday(From)) };
    }
}
