using NodaTime;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Writing;

/// <summary>
/// A FHIR R4 Bundle of Appointments. FHIR wants instants and a plan has only days, so each spans its whole local day.
/// </summary>
internal static class ScheduleBundle
{
    public static object Of(IEnumerable<ScheduleLine> lines, Site site, DateTimeOffset now)
    {
        var entries = lines.Where(line => line.Date is not null).Select(line => Entry(line, site)).ToList();
        return new
        {
            ResourceType = "Bundle",
            Type = "collection",
            Timestamp = now,
            Entry = entries.Count == 0 ? null : entries,
        };
    }

    private static object Entry(ScheduleLine line, Site site)
    {
        var id = Guid.Parse(line.Key);
        var date = line.Date!.Value;

        // FHIR allows no empty text and no duration of 0, which a booking with no surgeon would give.
        var known = site.FindSurgeon(line.Surgeon);
        var surgeon = new
        {
            Type = "Practitioner",
            Identifier = known is null ? null : new { System = $"urn:surgsched:{site.Id}:surgeon", Value = known.Id },
            Display = known?.Name ?? known?.Id ?? Unnamed(line, site),
        };
        var appointment = new
        {
            ResourceType = "Appointment",
            Id = $"{id}",
            Identifier = new[] { new { System = $"urn:surgsched:{site.Id}:case", Value = line.Case } },
            line.Status,
            ServiceType = new[] { new { Text = line.Procedure } },
            Description = line.Procedure,
            Start = StartOf(date, site),
            End = StartOf(date.AddDays(1), site).AddSeconds(-1),
            MinutesDuration = line.Hours > 0 ? (int?)Math.Round(line.Hours * 60) : null,
            Comment = line.Reason,
            Participant = new[] { new { Actor = surgeon, Status = line.IsBooked ? "accepted" : "tentative" } },
        };
        return new { FullUrl = $"urn:uuid:{id}", Resource = appointment };
    }

    private static string Unnamed(ScheduleLine line, Site site) =>
        site.FindPool(line.Surgeon) is { } pool ? $"A surgeon of {pool.Name ?? pool.Id}" : "No surgeon yet";

    private static DateTimeOffset StartOf(DateOnly date, Site site) =>
        DateTimeZoneProviders.Tzdb[site.TimeZone].AtStartOfDay(LocalDate.FromDateOnly(date)).ToDateTimeOffset();
}
