using System.Globalization;
using System.Text.RegularExpressions;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>
/// Blanks, numbers and durations as people and systems write them. Null is text that is none of these.
/// </summary>
internal static partial class ValueText
{
    private const int LongestBlank = 6;
    private const int HourDecimals = 4;

    private static readonly HashSet<string> Blanks = new(
        ["", "NA", "N/A", "#N/A", "n.a.", "<NA>", "NULL", "(null)", "NaN", "NaT", "\\N", "-", "--", "–", "—", "."],
        StringComparer.OrdinalIgnoreCase
    );

    public static bool IsBlank(string text) => text.Length <= LongestBlank && Blanks.Contains(text);

    /// <summary>In either order of day and month.</summary>
    public static bool IsDate(string text) =>
        DateText.Parse(text, DateOrder.Dmy) is not null || DateText.Parse(text, DateOrder.Mdy) is not null;

    /// <returns>Null for none, and for midnight, which is how systems write a plain date.</returns>
    public static int? MinuteOfDay(string? text)
    {
        var time = TimeOfDay().Match(text ?? "");
        if (!time.Success)
        {
            return null;
        }

        var written = (int)Small(time.Groups["h"].Value)!;
        var hour = time.Groups["half"].Value.ToLowerInvariant() switch
        {
            "a" => written % 12,
            "p" => (written % 12) + 12,
            _ => written,
        };
        var minute = (60 * hour) + (int)Small(time.Groups["m"].Value)!;
        return minute > 0 ? minute : null;
    }

    /// <summary>For hours and days, which never reach a thousand: so a comma is a decimal comma.</summary>
    public static double? Small(string text)
    {
        var plain = text.Replace(',', '.').Replace('−', '-');
        var isNumber = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && Math.Abs(number) < 1e6 ? number : null;
    }

    /// <param name="unit">What a bare number counts.</param>
    public static double? Days(string text, StayUnit unit)
    {
        // "<1" is part of a day. Any larger bound says too little.
        if (text.StartsWith('<') && text.LastIndexOf('<') == 0)
        {
            return Days(text[1..].TrimStart(), unit) is > 0 and <= 1 and var bound ? bound / 2 : null;
        }

        if (DaysAndTime().Match(text) is { Success: true } parts)
        {
            return Small(parts.Groups["d"].Value) + (Hours(parts.Groups["time"].Value, inMinutes: false) / 24);
        }

        if (DayUnit().IsMatch(text))
        {
            return Small(DayUnit().Replace(text, ""));
        }

        var plain = unit != StayUnit.Days && Thousands().IsMatch(text) ? text.Replace(",", "") : text;
        return (unit, Small(plain)) switch
        {
            (StayUnit.Days, { } days) => days,
            _ => Hours(plain, inMinutes: unit == StayUnit.Minutes) / 24,
        };
    }

    /// <param name="inMinutes">What a bare number counts.</param>
    public static double? Hours(string text, bool inMinutes)
    {
        if (Small(text) is { } number)
        {
            return Math.Round(inMinutes ? number / 60 : number, HourDecimals);
        }

        var parts = Duration().Match(text);
        if (!parts.Success)
        {
            return null;
        }

        var hours = Small(parts.Groups["h"].Value) ?? 0;
        var minutes = Small(parts.Groups["m"].Value) ?? 0;
        return Math.Round(hours + (minutes / 60), HourDecimals);
    }

    /// <summary>
    /// True or false if the text shows which mark its file uses for decimals; null if it does not, as 1,234 does not.
    /// </summary>
    public static bool? HasDecimalComma(string text) =>
        text.Length < 25 && Decimal().Match(text) is { Success: true } number
            ? number.Groups["mark"].Value == ","
            : null;

    /// <summary>
    /// A feature's number in one spelling, keeping a mark such as the ">" of ">89". Any other text is left as it is.
    /// </summary>
    public static string Canonical(string text, bool decimalComma)
    {
        var parts = Measurement().Match(text);
        if (!parts.Success)
        {
            return text;
        }

        var digits = parts.Groups["digits"].Value;
        var usesComma = HasDecimalComma(digits) ?? (decimalComma && !digits.StartsWith("0.", StringComparison.Ordinal));
        var mark = usesComma ? ',' : '.';
        var kept = digits.Where(letter => char.IsAsciiDigit(letter) || letter == '-' || letter == mark);
        var plain = string.Concat(kept).Replace(',', '.');
        return decimal.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? parts.Groups["before"].Value + number.ToString("0.##########", CultureInfo.InvariantCulture)
            : text;
    }

    [GeneratedRegex(@"[T ](?<h>[0-9]{1,2}):(?<m>[0-9]{2})[0-9:.]*\s*((?<half>[ap])\.?m)?", RegexOptions.IgnoreCase)]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(@"\A[1-9][0-9]{0,2},[0-9]{3}\z")]
    private static partial Regex Thousands();

    // As people, Python, databases, .NET and ISO 8601 write a span.
    [GeneratedRegex(
        @"\A[P+]?(?<d>[0-9]+)(\s*d(ays?)?(T|[\s,]*(and )?)(?<time>[0-9].*[:hm].*)"
            + @"|[ .:](?<time>[0-9]{1,2}:[0-9]{2}:[0-9.]+)| (?<time>[0-9]{1,2}:[0-9]{2}))\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex DaysAndTime();

    [GeneratedRegex(@"\s*(d|days?|nights?)\z|\AP(?=[0-9]+D\z)", RegexOptions.IgnoreCase)]
    private static partial Regex DayUnit();

    [GeneratedRegex(
        @"\A((?<h>[0-9]{1,4}):(?<m>[0-5][0-9])(:[0-5][0-9]([.][0-9]+)?)?\s*h?"
            + @"|(PT)?(?<h>[0-9]+([.,][0-9]+)?)\s*h(ours?|rs?)?[\s,]*((?<m>[0-9]{1,2})\s*(m(in(ute)?s?)?)?)?"
            + @"(\s*[0-9]{1,2}\s*s(ec(ond)?s?)?)?"
            + @"|(PT)?(?<m>[0-9]+)\s*m(in(ute)?s?)?)\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Duration();

    [GeneratedRegex(
        @"\A-?([0-9]+(?<mark>[.,])([0-9]{1,2}|[0-9]{4,})"
            + @"|0(?<mark>[.,])[0-9]+"
            + @"|[0-9]{1,3}([.,' \u00A0\u202F][0-9]{3})+(?<mark>[.,])[0-9]{1,2})\z"
    )]
    private static partial Regex Decimal();

    [GeneratedRegex(
        @"\A(?<before>[<>≤≥]=?)?\s?\+?"
            + @"(?<digits>-?((0|[1-9][0-9]*)|[1-9][0-9]{0,2}([.,' \u00A0\u202F][0-9]{3})+)([.,][0-9]+)?)\z"
    )]
    private static partial Regex Measurement();
}
