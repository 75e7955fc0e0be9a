using NodaTime;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Writing;

/// <summary>A FHIR R4 Bundle of Appointments. FHIR wants instants and a plan has only days, so each spans its whole local day.</summary>
internal static class ScheduleBundle
{
    public static object Of(IEnumerable<ScheduleLine> lines, Site site, DateTimeOffset now)
    {
        DateTimeOffset StartOf(DateOnly date) =>
            DateTimeZoneProviders.Tzdb[site.TimeZone].AtStartOfDay(LocalDate.FromDateOnly(date)).ToDateTimeOffset();

        var entries = lines
            .Where(line => line.Date is not null)
            .Select(line => new
            {
                FullUrl = $"urn:uuid:{Guid.Parse(line.Key)}",
                Resource = new
                {
                    ResourceType = "Appointment",
                    Id = $"{Guid.Parse(line.Key)}",
                    Identifier = new[] { new { System = $"urn:surgsched:{site.Id}:case", Value = line.Case } },
                    line.Status,
                    ServiceType = new[] { new { Text = line.Procedure } },
                    Description = line.Procedure,
                    Start = StartOf(line.Date!.Value),
                    End = StartOf(line.Date.Value.AddDays(1)).AddSeconds(-1),
                    MinutesDuration = (int)Math.Round(line.Hours * 60),
                    Comment = line.Reason,
                    Participant = new[]
                    {
                        new
                        {
                            Actor = new
                            {
                                Type = "Practitioner",
                                Identifier = new { System = $"urn:surgsched:{site.Id}:surgeon", Value = line.Surgeon },
                                Display = site.FindSurgeon(line.Surgeon)?.Name ?? line.Surgeon,
                            },
                            Status = line.IsBooked ? "accepted" : "tentative",
                        },
                    },
                },
            })
            .ToList();
        return new
        {
            ResourceType = "Bundle",
            Type = "collection",
            Timestamp = now,
            Entry = entries.Count == 0 ? null : entries,
        };
    }
}
