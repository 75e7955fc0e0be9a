using SurgSched.Cli.Output;
using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;
using SurgSched.Infrastructure.Hl7;
using SurgSched.Infrastructure.Hl7.Syntax;

namespace SurgSched.Cli.Commands;

/// <summary>Shows what each message of a file says to a site, with no patient's number.</summary>
internal static class MessageCheck
{
    public static int Show(string path, string text, Site? given, DateOnly today, Terminal terminal)
    {
        var site = given ?? new Site { Beds = 0, Surgeons = [] };
        var now = SiteClock.At(site, today.ToDateTime(TimeOnly.MaxValue));
        var messages = Hl7Message.Split(text).Select((each, index) => Read(index + 1, each, site, now)).ToList();
        var faults = messages
            .Where(message => message.Outcome == FeedOutcome.SetAside)
            .Select(message => new Fault(message.Number, null, message.Reading))
            .ToList();
        var table = TextTable.Of(
            ["No.>", "Event", "Control id", "Read as"],
            messages.Select(message => new[] { $"{message.Number}", message.Event, message.ControlId, message.Reading })
        );
        var advice = given is null ? " Give --site, whose feed settings say which are its own." : "";
        var verdict =
            faults.Count == 0 ? "No faults." : $"Messages of {path} that would be set aside: {faults.Count}.{advice}";
        terminal.Show(
            new
            {
                Kind = "messages",
                Messages = messages,
                Faults = faults,
            },
            [.. table, "", verdict]
        );
        return faults.Count == 0 ? 0 : Tool.BadInput;
    }

    private static ReadMessage Read(int number, string text, Site site, DateTimeOffset now)
    {
        try
        {
            var message = new MessageReader(Hl7Message.Parse(text), site, now).Read();
            var (outcome, reading) = InWords(message.News);
            return new ReadMessage(number, message.Event, message.ControlId, outcome, reading);
        }
        catch (FormatException fault)
        {
            return new ReadMessage(number, "", "", FeedOutcome.SetAside, fault.Message);
        }
    }

    private static (FeedOutcome, string) InWords(News news) =>
        news switch
        {
            UnusableNews unusable => (FeedOutcome.SetAside, unusable.Why),
            NoNews none => (FeedOutcome.Ignored, none.Why),
            AppointmentNews { Ownership: Ownership.Another } => InWords(NoNews.NotAnOperation),
            AppointmentNews { WhyNotListed: { } why } appointment => (
                FeedOutcome.SetAside,
                $"{InWords(appointment)} {why}"
            ),
            AppointmentNews appointment => (FeedOutcome.Applied, InWords(appointment)),
            MovementNews { NamesUnit: false } => (
                FeedOutcome.Ignored,
                "It matters only if the patient is, or just was, in the unit."
            ),
            MovementNews { Movement: var move } => (
                FeedOutcome.Applied,
                $"{InWords(move.Kind)} on {move.Date.InWords()}, {move.At:HH:mm}."
            ),
            _ => (FeedOutcome.Applied, "Two numbers are one patient."),
        };

    private static string InWords(AppointmentNews news)
    {
        var word = news.Word;
        var state = word.State switch
        {
            AppointmentState.Booked => $"booked for {word.Date?.InWords()}",
            AppointmentState.Listed => "listed",
            AppointmentState.Off => "to wait again",
            AppointmentState.Deleted => "entered in error",
            _ => "amended",
        };
        string?[] parts =
        [
            $"Case {news.Case} is {state}",
            word.Procedure,
            word.Surgeon,
            word.Hours is null ? null : $"{word.Hours} h",
            news.Patient is null ? "no patient number" : null,
        ];
        return string.Join(", ", parts.OfType<string>()) + ".";
    }

    private static string InWords(MovementKind kind) =>
        kind switch
        {
            MovementKind.Arrived => "A patient came to the unit",
            MovementKind.Left => "A patient left the unit",
            MovementKind.NotArrived => "An arrival is undone",
            _ => "A leaving is undone",
        };

    /// <param name="Outcome">For a case and a patient that the site does not have yet.</param>
    private sealed record ReadMessage(int Number, string Event, string ControlId, FeedOutcome Outcome, string Reading);
}
