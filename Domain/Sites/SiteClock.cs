using NodaTime;
using NodaTime.TimeZones;

namespace SurgSched.Domain.Sites;

/// <param name="pinnedToday">When given, every site lives on this day, after its planning time.</param>
internal sealed class SiteClock(TimeProvider time, DateOnly? pinnedToday = null)
{
    public TimeProvider Time => time;

    public DateTimeOffset Now => time.GetUtcNow();

    /// <summary>This computer's, as a first guess at a site's.</summary>
    public static string LocalZone =>
        TzdbDateTimeZoneSource.Default.GetSystemDefaultId() is { } id && id != "Etc/UTC" ? id : "UTC";

    /// <summary>Those that are named after a place, and UTC.</summary>
    public static IEnumerable<string> Zones =>
        TzdbDateTimeZoneSource.Default.ZoneLocations!.Select(place => place.ZoneId).Order().Prepend("UTC");

    public static DateTime WallClock(Site site, DateTimeOffset instant) =>
        Instant.FromDateTimeOffset(instant).InZone(DateTimeZoneProviders.Tzdb[site.TimeZone]).ToDateTimeUnspecified();

    /// <summary>The same instant, with the site's offset.</summary>
    public static DateTimeOffset InZone(Site site, DateTimeOffset instant) =>
        Instant.FromDateTimeOffset(instant).InZone(DateTimeZoneProviders.Tzdb[site.TimeZone]).ToDateTimeOffset();

    /// <summary>Of an hour that daylight saving repeats, the first.</summary>
    public static DateTimeOffset At(Site site, DateTime wallClock) =>
        LocalDateTime
            .FromDateTime(wallClock)
            .InZoneLeniently(DateTimeZoneProviders.Tzdb[site.TimeZone])
            .ToDateTimeOffset();

    /// <summary>With the site's offset, and on the pinned day if there is one.</summary>
    public DateTimeOffset NowAt(Site site)
    {
        var now = InZone(site, Now);
        return pinnedToday is { } day ? At(site, day.ToDateTime(TimeOnly.FromTimeSpan(now.TimeOfDay))) : now;
    }

    public DateTime WallClock(Site site) => pinnedToday?.ToDateTime(TimeOnly.MaxValue) ?? WallClock(site, Now);

    public DateOnly Today(Site site) => DateOnly.FromDateTime(WallClock(site));
}
