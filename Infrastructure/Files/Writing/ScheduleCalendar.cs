using Ical.Net;
using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;
using Ical.Net.Serialization;
using SurgSched.Domain.Ledgers;

namespace SurgSched.Infrastructure.Files.Writing;

/// <summary>
/// iCalendar, an all-day event a case. Its id is the case's key and its sequence only rises, so a moved case updates
/// its event.
/// </summary>
internal static class ScheduleCalendar
{
    public static string Write(IEnumerable<ScheduleLine> lines, SiteState state, DateTimeOffset now)
    {
        var calendar = new Calendar { ProductId = "-//SurgSched//Schedule//EN" };
        var dated = lines.Where(line => line.Date is not null);
        calendar.Events.AddRange(dated.Select(line => EventOf(line, state, now)));
        return new CalendarSerializer().SerializeToString(calendar)!;
    }

    private static CalendarEvent EventOf(ScheduleLine line, SiteState state, DateTimeOffset now)
    {
        var date = line.Date!.Value;
        var prefix = line.IsBooked ? "" : "Proposed: ";
        return new CalendarEvent
        {
            Uid = $"{line.Key}@surgsched",
            Sequence = (int)state.Head.Sequence,
            DtStamp = new CalDateTime(now.UtcDateTime),
            Start = new CalDateTime(date),
            End = new CalDateTime(date.AddDays(1)),
            Status = line.IsBooked ? EventStatus.Confirmed : EventStatus.Tentative,
            Class = "CONFIDENTIAL",
            Summary = Plain($"{prefix}{line.Procedure} ({line.Case})"),
            Description = Plain($"{line.Surgeon}, {line.Hours:0.##} hours. {line.Reason}".TrimEnd()),
        };
    }

    private static string Plain(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
}
