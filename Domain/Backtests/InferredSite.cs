using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Backtests;

/// <summary>A site for a history that came without one: its surgeons work on the days that they usually did.</summary>
internal static class InferredSite
{
    // One Saturday in a hundred cases does not make Saturday a surgeon's day.
    private const double UsualShare = 0.05;

    public static Site Of(IReadOnlyList<Case> electives, int beds)
    {
        return new Site
        {
            Id = "backtest",
            Beds = beds,
            NoticeDays = 0,
            Surgeons = SurgeonsOf(electives),
        };
    }

    public static List<Surgeon> SurgeonsOf(IEnumerable<Case> electives) =>
        [
            .. electives
                .GroupBy(c => c.Surgeon!, StringComparer.OrdinalIgnoreCase)
                .OrderBy(own => own.Key, StringComparer.Ordinal)
                .Select(own => SurgeonOf(own.Key, [.. own])),
        ];

    private static Surgeon SurgeonOf(string id, List<Case> cases)
    {
        var longCaseDays = UsualDays(cases.FindAll(c => c.LongCase == true));
        return new Surgeon
        {
            Id = id,
            Days = [.. UsualDays(cases).Union(longCaseDays)],
            LongCaseDays = longCaseDays,
        };
    }

    private static List<Weekday> UsualDays(List<Case> cases)
    {
        var counts = cases.CountBy(c => c.SurgeryDate!.Value.Weekday());
        return [.. counts.Where(day => day.Value >= UsualShare * cases.Count).Select(day => day.Key).Order()];
    }
}
