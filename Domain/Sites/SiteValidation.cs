using System.Text.RegularExpressions;
using NodaTime;
using SurgSched.Domain.Planning;
using static SurgSched.Domain.Require;

namespace SurgSched.Domain.Sites;

internal static partial class SiteValidation
{
    public static bool IsSiteId(string id) => SiteId().IsMatch(id);

    public static Site Validated(this Site site)
    {
        That(
            IsSiteId(site.Id),
            "id",
            $"\"{site.Id}\" is not a site id. Use up to 40 lower-case letters, digits and hyphens, such as \"cardiac\"."
        );
        CheckZone(site.TimeZone);
        CheckBeds(site);
        CheckRanges(site);
        site.Weights.Validated();
        DiaryValidation.Check(site);
        CheckPriorities(site.Priorities);
        FileSettingsValidation.Check(site);
        site.Feed?.Check();
        return site;
    }

    public static void CheckZone(string zone) =>
        That(
            DateTimeZoneProviders.Tzdb.GetZoneOrNull(zone) is not null,
            "timeZone",
            $"\"{zone}\" is not a time zone. Use an IANA name, such as \"Europe/London\"."
        );

    public static Weights Validated(this Weights weights)
    {
        Within(weights.Overflow, 0, 10_000, "weights.overflow");
        Within(weights.WaitGrowth, 0, 100, "weights.waitGrowth");
        Within(weights.Move, 0, 10_000, "weights.move");
        Within(weights.FutureArrivals, 0, 1, "weights.futureArrivals");
        Within(weights.Toll, 0, OverflowCost.SteepestRise, "weights.toll");
        Within(weights.Postponement, 0, 1_000_000, "weights.postponement");
        return weights;
    }

    private static void CheckBeds(Site site)
    {
        Within(site.Beds, 0, Limits.Beds, "beds");
        foreach (var beds in site.BedsByWeekday?.Values ?? [])
        {
            Within(beds, 0, Limits.Beds, "bedsByWeekday");
        }

        Each(site.BedsByDate, "bedsByDate", Check);
    }

    private static void CheckRanges(Site site)
    {
        Within(site.TheatreHours, 0.25, 24 * Limits.Surgeons, "theatreHours");
        Within(site.Planning.EveryWeeks, 1, 2, "planning.everyWeeks");
        Within(site.NoticeDays, 0, 90, "noticeDays");
        Within(site.ShortNoticeDays, 0, 90, "shortNoticeDays");
        Within(site.BookByDays, 0, 365, "bookByDays");
        Within(site.WindowDays, 7, 365, "windowDays");
        Within(site.DefaultHours, 0.25, 24, "defaultHours");
        Within(site.Forecast.DefaultStay, 0, 60, "forecast.defaultStay");
        Within(site.Budget, 0, 1, "budget");
        Within(site.KeepRunsDays, 30, 36_500, "keepRunsDays");
    }

    private static void CheckPriorities(IReadOnlyList<Priority> priorities)
    {
        Each(priorities, "priorities", (priority, field) =>
        {
            Named(priority.Id, $"{field}.id");
            Within(priority.TargetDays, 0, Limits.DaysAhead, $"{field}.targetDays");
            Within(priority.Weight, 0.01, 1_000, $"{field}.weight");
        });
        Distinct(priorities.Select(priority => priority.Id), "priorities");
    }

    public static void Check(Period period, string field)
    {
        That(!(period.To < period.From), $"{field}.to", "it is before from. Give the first and the last day.");
        Within((period as BedPeriod)?.Beds, 0, Limits.Beds, $"{field}.beds");
    }

    [GeneratedRegex(@"\A[a-z0-9][a-z0-9-]{0,39}\z")]
    private static partial Regex SiteId();
}
