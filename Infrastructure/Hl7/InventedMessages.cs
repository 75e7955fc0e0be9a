using System.Globalization;
using SurgSched.Domain;
using SurgSched.Domain.Waitlist;
using SurgSched.Infrastructure.Hl7.Syntax;

namespace SurgSched.Infrastructure.Hl7;

/// <summary>Writes messages as an invented hospital's system would, numbering them as it goes.</summary>
internal sealed class InventedMessages
{
    public const string Unit = "CICU";
    public const string Theatre = "THEATRE1";

    private int sent;

    /// <summary>A morning of a site's open cases: each kind of message that matters, and one that does not.</summary>
    public static List<string> MorningOf(IReadOnlyList<Case> waitlist, DateOnly today)
    {
        var writer = new InventedMessages();
        var dawn = today.ToDateTime(new TimeOnly(6, 0));
        var waiting = waitlist.First(c => c.Status == CaseStatus.Waiting);
        var urgent = new Case
        {
            Id = "C90001",
            Procedure = waiting.Procedure,
            Surgeon = waiting.Surgeon,
            Hours = waiting.Hours,
        };
        return
        [
            writer.Appointment("S12", waiting with { SurgeryDate = today.AddDays(21) }, "900001", dawn),
            writer.Appointment("S13", waiting with { SurgeryDate = today.AddDays(28) }, "900001", dawn.AddMinutes(5)),
            writer.Appointment("S15", waiting with { SurgeryDate = today.AddDays(28) }, "900001", dawn.AddMinutes(10)),
            writer.Appointment("S12", urgent with { SurgeryDate = today }, "900002", dawn.AddMinutes(15)),
            writer.Movement("A01", "900003", dawn.AddMinutes(20), to: "WARD4"),
            writer.Movement("A01", "900004", dawn.AddMinutes(25), to: Unit),
            writer.Movement("A02", "900002", dawn.AddHours(4), to: Unit, from: Theatre),
            writer.Movement("A02", "900004", dawn.AddHours(5), to: "WARD4", from: Unit),
        ];
    }

    public string Appointment(string trigger, Case c, string patient, DateTime sentAt)
    {
        var status = trigger switch
        {
            "S15" => "Cancelled",
            "S17" => "Deleted",
            "S26" => "Noshow",
            _ => c.SurgeryDate is null ? "Waitlist" : "Booked",
        };
        var start = c.SurgeryDate is { } date ? TimeOf(date.ToDateTime(new TimeOnly(8, 0))) : "";
        var minutes = string.Create(CultureInfo.InvariantCulture, $"{c.Hours * 60}");
        return Message(
            $"SIU^{trigger}^SIU_S12",
            sentAt,
            $"SCH||{Text(c.Id)}||||||SURGERY{new string('|', 17)}{status}",
            $"TQ1|1||||||{start}",
            Patient(patient),
            "RGS|1",
            $"AIS|1||^{Text(c.Procedure)}|{start}|||{minutes}|min",
            $"AIL|1||{Theatre}",
            $"AIP|1||{Text(c.Surgeon ?? "")}|SURGEON"
        );
    }

    /// <param name="sentAt">By default, as it happened.</param>
    public string Movement(
        string trigger,
        string patient,
        DateTime at,
        string to,
        string from = "",
        string visit = "",
        DateTime? sentAt = null
    ) =>
        Message(
            $"ADT^{trigger}",
            sentAt ?? at,
            $"EVN||{TimeOf(sentAt ?? at)}||||{TimeOf(at)}",
            Patient(patient),
            $"PV1|1|I|{Text(to)}|||{Text(from)}{new string('|', 13)}{Text(visit)}"
        );

    public string Merge(string kept, string old, DateTime sentAt) =>
        Message("ADT^A40^ADT_A39", sentAt, $"EVN||{TimeOf(sentAt)}", Patient(kept), $"MRG|{Text(old)}^^^HOSPITAL^MR");

    private static string Patient(string number) => $"PID|1||{Text(number)}^^^HOSPITAL^MR||Invented^Patient";

    private static string Text(string text) => Delimiters.Usual.Escaped(text);

    private static string TimeOf(DateTime time) => time.ToString("yyyyMMddHHmmss", CultureInfo.InvariantCulture);

    private string Message(string type, DateTime sentAt, params string[] segments)
    {
        var header = $@"MSH|^~\&|INVENTED|HOSPITAL|SURGSCHED||{TimeOf(sentAt)}||{type}|MSG{++sent:000000}|P|2.5.1";
        return string.Concat(segments.Prepend(header).Select(segment => segment + '\r'));
    }
}
