using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>Dates as people and systems write them.</summary>
internal static partial class DateText
{
    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;

    /// <param name="order">Settles only what the text itself leaves open.</param>
    /// <param name="zone">For an instant with an offset. Midnight is taken as written, since that is how systems write a plain date.</param>
    public static DateOnly? Parse(string text, DateOrder order, DateTimeZone? zone = null)
    {
        if (text.Length > 60)
        {
            return null;
        }

        if (
            zone is not null
            && WithOffset().IsMatch(text)
            && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, out var instant)
            && instant.TimeOfDay != TimeSpan.Zero
            && instant.Year is > 1900 and < 9000
        )
        {
            return Instant.FromDateTimeOffset(instant).InZone(zone).Date.ToDateOnly();
        }

        // Excel's serials for 1950 to 2099.
        if (Serial().Match(text) is { Success: true } serial)
        {
            return Number(serial.Groups[1].Value) is >= 18_264 and <= 73_050 and var days
                ? new DateOnly(1899, 12, 30).AddDays(days)
                : null;
        }

        return Parts().Matches(Trimmings().Replace(text, "")).Select(part => part.Value).ToList() switch
        {
            [{ Length: 8 } all] when all.All(char.IsAsciiDigit) => Date(all[..4], all[4..6], all[6..]),
            [{ Length: 4 } year, var month, var day] when char.IsAsciiDigit(year[0]) => Date(year, month, day),
            [var month, var day, var year] when char.IsLetter(month[0]) => Date(year, month, day),
            [var day, var month, var year] when char.IsLetter(month[0]) => Date(year, month, day),
            [var a, var b, var c] => order switch
            {
                DateOrder.Dmy => Date(c, b, a),
                DateOrder.Mdy => Date(c, a, b),
                _ => Date(a, b, c),
            },
            _ => null,
        };
    }

    /// <summary>The dates of a cell that lists several, each as its first and last day's text.</summary>
    public static IEnumerable<(string From, string To)> Ranges(string text) =>
        text.Split([';', '|', '\n', '\r'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(part => RangeMark().Replace(part, ".."))
            .SelectMany(part =>
                IsRange(part)
                    ? [part]
                    : part.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            )
            .SelectMany(part => IsRange(part) ? [part] : part.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Select(part => part.Split("..") is [var from, var to] ? (from, to) : (part, part));

    private static bool IsRange(string text) =>
        text.Split("..") is { Length: <= 2 } ends
        && ends.All(end => (Parse(end, DateOrder.Dmy) ?? Parse(end, DateOrder.Mdy)) is not null);

    private static int Number(string digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : -1;

    private static DateOnly? Date(string yearText, string monthText, string dayText)
    {
        var (year, day) = (Number(yearText), Number(dayText));
        year +=
            yearText.Length == 2 && year >= 0
                ? year < 70
                    ? 2000
                    : 1900
                : 0;
        var month =
            monthText.Length >= 3
                ? Array.FindIndex(Months, name => name.StartsWith(monthText, StringComparison.OrdinalIgnoreCase)) + 1
                : Number(monthText);
        return
            year is >= 1000 and <= 9000
            && month is >= 1 and <= 12
            && day >= 1
            && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;
    }

    [GeneratedRegex(@"\A([0-9]{5})([.,][0-9]+)?\z")]
    private static partial Regex Serial();

    [GeneratedRegex(@"\A[0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9:.]+ ?(Z|[+-][0-9]{2}:?[0-9]{2})\z")]
    private static partial Regex WithOffset();

    // A weekday before, a time of day after, and the "nd" of "2nd".
    [GeneratedRegex(
        @"\A(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+|(T|,?\s+(at\s+)?)[0-9]{1,2}:[0-9]{2}(:[0-9]{2}([.,][0-9]+)?)?\s*([ap]\.?m\.?)?\s*(Z|UTC|GMT|[+-][0-9]{2}(:?[0-9]{2})?)?\z|(?<=[0-9])(st|nd|rd|th)\b(\s+of)?",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Trimmings();

    [GeneratedRegex(@"[0-9]+|\p{L}+|[^\s/.,\-]")]
    private static partial Regex Parts();

    [GeneratedRegex(@"\s+(to|-)\s+|\s*(\.\.|–)\s*", RegexOptions.IgnoreCase)]
    private static partial Regex RangeMark();
}
