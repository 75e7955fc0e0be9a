using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;
using SurgSched.Infrastructure.Hl7.Syntax;

namespace SurgSched.Infrastructure.Hl7;

/// <summary>What one message says to a site. No refusal quotes the message, since refusals are stored.</summary>
/// <param name="now">With the site's offset.</param>
internal sealed partial class MessageReader(Hl7Message message, Site site, DateTimeOffset now)
{
    private const int DigestBytes = 8;
    private const int LongestControlId = 50;

    private readonly Segment header = message["MSH"];

    public Hl7Message Message => message;

    public Site Site => site;

    public DateTimeOffset Now => now;

    public FeedSettings Settings { get; } = site.Feed ?? new FeedSettings();

    /// <summary>Such as "A02". Old versions give it in EVN-1 alone.</summary>
    public string Trigger => Code(header[9, 2] == "" ? message["EVN"][1] : header[9, 2]);

    private string Digest
    {
        get
        {
            // Some senders use their control ids again, and an engine may renew MSH-7 when it sends again.
            var controlId = header[10] == "" ? header[7] : header[10];
            var identity = string.Join('\n', header[3], header[4], controlId, message["EVN"][2], message["EVN"][6]);
            return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(identity)), 0, DigestBytes);
        }
    }

    public static bool IsAmong(IReadOnlyList<string> codes, string code) =>
        codes.Any(each => each.Trim().Equals(code.Trim(), StringComparison.OrdinalIgnoreCase));

    public FeedMessage Read()
    {
        var type = Code(header[9]);
        var controlId = string.Concat(header[10].Take(LongestControlId));
        return new FeedMessage($"{type}^{Trigger}", controlId, Digest, NewsOf(type));
    }

    /// <summary>When it was recorded, which is the order in which words replace each other.</summary>
    public MessageStamp Stamp()
    {
        var soon = now.AddDays(1);
        var recorded = Hl7Time.FirstOf(site, ("EVN-2", message["EVN"][2]));
        if (recorded is null || recorded.IsDayOnly || recorded.Instant > soon)
        {
            recorded = Hl7Time.FirstOf(site, ("MSH-7", header[7])) ?? recorded;
        }

        Require.That(recorded is not null, "MSH-7", "it is blank, so the message cannot be put in order.");
        Require.That(recorded.Instant <= soon, "MSH-7", "it is in the future, and would outrank every later message.");
        var counter = Counter().Match(header[10]);
        long? number = counter.Success ? long.Parse(counter.Groups[1].Value, CultureInfo.InvariantCulture) : null;
        return new MessageStamp(recorded.Instant, number, Digest);
    }

    /// <summary>The one number, of a list such as PID-3, by which the site knows patients.</summary>
    public string? PatientIn(Segment segment, int field)
    {
        var numbers = segment.Repetitions(field).Where(id => PatientHashes.IsUsable(id[1])).ToList();
        if (Settings.PatientNumber is { } wanted)
        {
            return numbers.Find(id => IsAmong([id[4], id[5]], wanted))?[1];
        }

        return (numbers.Find(id => IsAmong(["MR", "MRN"], id[5])) ?? numbers.FirstOrDefault())?[1];
    }

    private static string Code(string text) => string.Concat(text.Trim().Take(3)).ToUpperInvariant();

    private News NewsOf(string type)
    {
        try
        {
            return type switch
            {
                "ADT" => new MovementReader(this).Read(),
                "SIU" => new AppointmentReader(this).Read(),
                _ => NoNews.OfAnotherKind,
            };
        }
        catch (RefusalException refusal)
        {
            return new UnusableNews(refusal.Message);
        }
    }

    [GeneratedRegex(@"\A[A-Za-z_-]*([0-9]{1,18})\z")]
    private static partial Regex Counter();
}
