using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Setup;

/// <summary>Tells from the dates of one weekday's operations whether its session is held only in some weeks.</summary>
internal static class Rhythm
{
    // Fewer dates fall into a pattern by chance. So do scattered ones, which is why most of its days must be used.
    private const int FewestDatesMonthly = 5;
    private const int FewestDates = 8;
    private const double LeastShareExplained = 0.9;
    private const double LeastShareUsed = 0.6;

    /// <param name="dates">All different, and all on one weekday.</param>
    /// <returns>Null if nothing but every week explains them.</returns>
    public static Session? Of(IReadOnlyList<DateOnly> dates)
    {
        var span = dates.Min().Through(dates.Max()).ToList();
        double ShareExplained(Session session) => (double)dates.Count(session.FallsOn) / dates.Count;
        double ShareUsed(Session session) => (double)dates.Count(session.FallsOn) / span.Count(session.FallsOn);

        return Patterns(dates)
            .Where(session => ShareExplained(session) >= LeastShareExplained && ShareUsed(session) >= LeastShareUsed)
            .MaxBy(session => ShareExplained(session) + ShareUsed(session));
    }

    private static IEnumerable<Session> Patterns(IReadOnlyList<DateOnly> dates)
    {
        var first = dates.Min();
        var weekly = new Session(first.Weekday());
        int[] weeks = [1, 2, 3, 4, Session.LastWeek];
        if (dates.Count >= FewestDatesMonthly)
        {
            foreach (var week in weeks)
            {
                yield return weekly with
                {
                    WeeksOfMonth = [week],
                };
            }
        }

        if (dates.Count >= FewestDates)
        {
            yield return weekly with
            {
                EveryWeeks = 2,
                From = first,
            };
            yield return weekly with
            {
                EveryWeeks = 2,
                From = first.AddDays(7),
            };
            yield return weekly with
            {
                WeeksOfMonth = [1, 3],
            };
            yield return weekly with
            {
                WeeksOfMonth = [2, 4],
            };
            yield return weekly with
            {
                EveryWeeks = 3,
                From = first,
            };
        }

        if (dates.Count >= FewestDatesMonthly)
        {
            yield return weekly with
            {
                EveryWeeks = 4,
                From = first,
            };
        }
    }
}
