using System.Globalization;
using System.Text.RegularExpressions;
using SurgSched.Domain;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Hl7;

/// <summary>A time of a message, on the site's clock.</summary>
/// <param name="IsDayOnly">It gives no time of day, or exactly midnight, which is how many systems say so.</param>
internal sealed partial record Hl7Time(DateTimeOffset Instant, bool IsDayOnly)
{
    public DateOnly Date => DateOnly.FromDateTime(Instant.DateTime);

    /// <summary>The first of the fields that is filled in, each with its name for a refusal.</summary>
    public static Hl7Time? FirstOf(Site site, params (string Name, string Text)[] fields)
    {
        var (name, text) = fields.FirstOrDefault(field => !string.IsNullOrWhiteSpace(field.Text));
        return text is null
            ? null
            : Parse(text.Trim(), site) ?? throw RefusalException.Invalid(name, "it is not a date and time.");
    }

    private static Hl7Time? Parse(string text, Site site)
    {
        var parts = Shape().Match(text);
        var digits = parts.Groups["digits"].Value.PadRight(14, '0');
        var isTime = DateTime.TryParseExact(
            digits,
            "yyyyMMddHHmmss",
            CultureInfo.InvariantCulture,
            default,
            out var written
        );
        if (!parts.Success || !isTime || written.Year is < 1900 or > 2200)
        {
            return null;
        }

        // To move a midnight to another zone would change the day that was meant.
        if (written.TimeOfDay == TimeSpan.Zero)
        {
            return new Hl7Time(SiteClock.At(site, written), IsDayOnly: true);
        }

        var precise = written.AddSeconds(
            double.Parse("0" + parts.Groups["fraction"].Value, CultureInfo.InvariantCulture)
        );
        if (parts.Groups["zone"].Value is not [var sign, .. var zone])
        {
            return new Hl7Time(SiteClock.At(site, precise), IsDayOnly: false);
        }

        var offset = TimeSpan.ParseExact(zone, "hhmm", CultureInfo.InvariantCulture);
        var utc = new DateTimeOffset(sign == '-' ? precise + offset : precise - offset, TimeSpan.Zero);
        return new Hl7Time(SiteClock.InZone(site, utc), IsDayOnly: false);
    }

    [GeneratedRegex(
        @"\A(?<digits>[0-9]{8}([0-9]{2}){0,3})(?<fraction>(?<=[0-9]{14})[.][0-9]{1,7})?(?<zone>[+-][01][0-9][0-5][0-9])?\z"
    )]
    private static partial Regex Shape();
}
