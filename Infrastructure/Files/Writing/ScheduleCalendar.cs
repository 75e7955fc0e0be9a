using Ical.Net;
using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;
using Ical.Net.Serialization;
using SurgSched.Domain.Ledgers;

namespace SurgSched.Infrastructure.Files.Writing;

/// <summary>iCalendar, an all-day event a case. Its id is the case's key and its sequence only rises, so a moved case updates its event.</summary>
internal static class ScheduleCalendar
{
    public static string Write(IEnumerable<ScheduleLine> lines, SiteState state, DateTimeOffset now)
    {
        var calendar = new Calendar { ProductId = "-//SurgSched//Schedule//EN" };
        calendar.Events.AddRange(
            lines
                .Where(line => line.Date is not null)
                .Select(line => new CalendarEvent
                {
                    Uid = $"{line.Key}@surgsched",
                    Sequence = (int)state.Head.Sequence,
                    DtStamp = new CalDateTime(now.UtcDateTime),
                    Start = new CalDateTime(line.Date!.Value),
                    End = new CalDateTime(line.Date.Value.AddDays(1)),
                    Status = line.IsBooked ? EventStatus.Confirmed : EventStatus.Tentative,
                    Class = "CONFIDENTIAL",
                    Summary = Plain($"{(line.IsBooked ? "" : "Proposed: ")}{line.Procedure} ({line.Case})"),
                    Description = Plain($"{line.Surgeon}, {line.Hours:0.##} hours. {line.Reason}".TrimEnd()),
                })
        );
        return new CalendarSerializer().SerializeToString(calendar)!;
    }

    private static string Plain(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
}
