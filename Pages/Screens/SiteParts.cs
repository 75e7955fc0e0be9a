using System.Security.Cryptography;
using System.Text.Json;
using SurgSched.Domain;
using SurgSched.Domain.Sites;

namespace SurgSched.Pages.Screens;

/// <summary>
/// The parts of a site's settings, each of which has a form. Each has a version of its own, so that two people are in
/// each other's way only when they change the same part.
/// </summary>
internal static class SiteParts
{
    public const string Name = "name";
    public const string Beds = "beds";
    public const string Holidays = "holidays";
    public const string Theatres = "theatres";
    public const string Surgeon = "surgeon";
    public const string NewSurgeon = "newSurgeon";
    public const string Pools = "pools";
    public const string Priorities = "priorities";
    public const string Lengths = "lengths";
    public const string Notice = "notice";
    public const string Planning = "planning";
    public const string Weights = "weights";

    public static string VersionOf(Site site, string part, string? surgeon)
    {
        var settings = JsonSerializer.SerializeToUtf8Bytes(SettingsIn(site, part, surgeon));
        return Convert.ToHexStringLower(SHA256.HashData(settings));
    }

    public static RefusalException NoSuch(string part) =>
        RefusalException.Invalid("part", $"the settings have no \"{part}\". Reload the page.");

    private static object?[] SettingsIn(Site site, string part, string? surgeon) =>
        part switch
        {
            Name => [site.Name, site.TimeZone],
            Beds => [site.Beds, site.BedsByWeekday, site.BedsByDate],
            Holidays => [site.Holidays],
            Theatres => [site.TheatreHours],
            Surgeon => [site.FindSurgeon(surgeon)],
            NewSurgeon => [],
            Pools => [site.Pools],
            Priorities => [site.Priorities],
            Lengths => [site.DefaultHours, site.LongCaseProcedures],
            Notice => [site.NoticeDays, site.ShortNoticeDays, site.BookByDays, site.WindowDays],
            Planning => [site.Planning],
            Weights => [site.Weights],
            _ => throw NoSuch(part),
        };
}
