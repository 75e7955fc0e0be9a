using System.Globalization;
using System.Text.RegularExpressions;
using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;
using SurgSched.Infrastructure.Hl7.Syntax;

namespace SurgSched.Infrastructure.Hl7;

/// <summary>Reads an SIU message as a word on one case.</summary>
internal sealed partial class AppointmentReader(MessageReader reader)
{
    private const int MinutesInDay = 1440;
    private const int LongestCode = 30;

    private readonly Hl7Message message = reader.Message;
    private readonly Segment schedule = reader.Message["SCH"];
    private readonly FeedSettings settings = reader.Settings;

    private Segment Service => Live("AIS").FirstOrDefault() ?? message["AIS"];

    public News Read()
    {
        if (reader.Trigger is not ("S12" or "S13" or "S14" or "S15" or "S17" or "S26"))
        {
            return NoNews.OfAnotherKind;
        }

        var (surgeon, stranger) = Surgeon();
        var ownership = OwnershipBy(surgeon, stranger);
        try
        {
            var date = Date();
            var word = new AppointmentWord(reader.Stamp(), StateOn(date), date, Procedure(), surgeon, Hours());
            return new AppointmentNews(CaseId(), reader.PatientIn(message["PID"], 3), word, ownership, stranger)
            {
                IsComplete = schedule[25].Trim().Equals("Complete", StringComparison.OrdinalIgnoreCase),
            };
        }
        catch (RefusalException) when (ownership == Ownership.Another)
        {
            return NoNews.NotAnOperation;
        }
    }

    // A segment whose action is D has been taken off the appointment.
    private IEnumerable<Segment> Live(string name) => message.All(name).Where(segment => segment[2] != "D");

    private string CaseId()
    {
        string[] ids =
            settings.CaseId == AppointmentId.Placer ? [schedule[1], schedule[2]] : [schedule[2], schedule[1]];
        var id = ids.Select(text => text.Trim()).FirstOrDefault(text => text != "");
        Require.That(id is not null, "SCH-2", "it is blank, and so is SCH-1, so no case is named.");
        Require.Short(id, "SCH-2");
        return id;
    }

    private DateOnly? Date() =>
        Hl7Time
            .FirstOf(reader.Site, ("TQ1-7", message["TQ1"][7]), ("SCH-11.4", schedule[11, 4]), ("AIS-4", Service[4]))
            ?.Date;

    private AppointmentState? StateOn(DateOnly? date) =>
        (reader.Trigger, schedule[25].Trim().ToUpperInvariant()) switch
        {
            ("S17", _) or (_, "DELETED") => AppointmentState.Deleted,
            ("S15" or "S26", _) or (_, "CANCELLED" or "CANCELED" or "NOSHOW" or "DC" or "DISCONTINUED") =>
                AppointmentState.Off,
            (_, "WAITLIST") => AppointmentState.Listed,
            ("S14", not "BOOKED") => null,
            _ when date is not null => AppointmentState.Booked,
            ("S12", _) => AppointmentState.Listed,
            ("S13", _) => throw RefusalException.Invalid(
                "TQ1-7",
                "the case is moved, but no field gives the new date."
            ),
            _ => null,
        };

    private string? Procedure()
    {
        string[] names = [Service[3, 2].Trim(), Service[3].Trim()];
        var name = Translated(Column.Procedure, names) ?? names.FirstOrDefault(text => text != "");
        Require.Short(name, "AIS-3");
        return name == "" ? null : name;
    }

    // One that no operation could have is passed over.
    private double? Hours()
    {
        double?[] given = [HoursOf(Service[7], Service[8]), HoursOf(schedule[9], schedule[10])];
        return given.FirstOrDefault(hours => hours is >= 0.05 and <= 48);
    }

    // With no unit the standard means seconds, though most senders mean minutes.
    private static double? HoursOf(string amount, string unit)
    {
        if (!double.TryParse(amount, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            return null;
        }

        double? perHour = unit.Trim().ToLowerInvariant() switch
        {
            ['h', ..] => 1,
            ['m', ..] => 60,
            ['s', ..] => 3600,
            "" => number > MinutesInDay ? 3600 : 60,
            _ => null,
        };
        return perHour is null ? null : Math.Round(number / perHour.Value, 2);
    }

    /// <returns>The site's id for the surgeon or, if it has none, the message's code.</returns>
    private (string? Id, string? Stranger) Surgeon()
    {
        static string RoleOf(Segment person) => $"{person[4]} {person[4, 2]}";

        var people = Live("AIP").Where(person => person[3] != "" || person[3, 2] != "").ToList();
        var operators = people.FindAll(person => !HelperRole().IsMatch(RoleOf(person)));
        var surgeons =
            settings.SurgeonRoles.Count > 0
                ? people.FindAll(person => MessageReader.IsAmong(settings.SurgeonRoles, person[4]))
                : operators.FindAll(person => SurgeonRole().IsMatch(RoleOf(person)));
        var candidates = surgeons.Count > 0 || settings.SurgeonRoles.Count > 0 ? surgeons : operators;
        if (candidates.Select(IdOf).FirstOrDefault(id => id is not null) is { } known)
        {
            return (known, null);
        }

        return (null, candidates is [var first, ..] ? string.Concat(first[3].Take(LongestCode)) : null);
    }

    private string? IdOf(Segment person)
    {
        var site = reader.Site;
        var (code, name) = (person[3].Trim(), $"{person[3, 3]} {person[3, 2]}".Trim());
        if (Translated(Column.Surgeon, [code, name]) is { } ours)
        {
            return site.MatchSurgeonOrPool(ours);
        }

        return site.FindSurgeonOrPool(code) ?? (name == "" ? null : site.MatchSurgeonOrPool(name));
    }

    private string? Translated(Column column, string[] spellings)
    {
        var files = reader.Site.Files;
        var keys = spellings.Where(text => text != "").Select(FileWords.KeyOf).ToList();
        var words = files.For(FileKind.Waitlist).WordsOf(column).Concat(files.WordsOf(column));
        return words.FirstOrDefault(word => keys.Contains(FileWords.KeyOf(word.Key))).Value;
    }

    private Ownership OwnershipBy(string? surgeon, string? stranger)
    {
        (IReadOnlyList<string> Wanted, IEnumerable<string> Given)[] tests =
        [
            (settings.Theatres, Live("AIL").Select(place => place[3])),
            (settings.AppointmentTypes, [schedule[8]]),
            (settings.Procedures, Live("AIS").SelectMany(service => new[] { service[3], service[3, 2] })),
        ];
        var verdicts = tests
            .Where(test => test.Wanted.Count > 0)
            .Select(test => Verdict(test.Wanted, test.Given))
            .ToList();
        if (verdicts.Count > 0)
        {
            return verdicts.Max();
        }

        return (surgeon, stranger) switch
        {
            (not null, _) => Ownership.Ours,
            (_, not null) => Ownership.OfAStranger,
            _ => Ownership.Unsaid,
        };
    }

    private static Ownership Verdict(IReadOnlyList<string> wanted, IEnumerable<string> given) =>
        given.Where(code => code.Trim() != "").ToList() switch
        {
            [] => Ownership.Unsaid,
            var codes when codes.Exists(code => MessageReader.IsAmong(wanted, code)) => Ownership.Ours,
            _ => Ownership.Another,
        };

    [GeneratedRegex("surg|operator", RegexOptions.IgnoreCase)]
    private static partial Regex SurgeonRole();

    [GeneratedRegex(@"assist|asst|second|ana?es|nurs|scrub|perfus|refer|resident|tech", RegexOptions.IgnoreCase)]
    private static partial Regex HelperRole();
}
