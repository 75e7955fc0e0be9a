using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>Dates as people and systems write them.</summary>
internal static partial class DateText
{
    private const int LongestText = 60;

    // Excel's serials for 1950 to 2099.
    private const int FirstSerial = 18_264;
    private const int LastSerial = 73_050;

    private const StringSplitOptions Tidily = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    private static readonly DateOnly SerialZero = new(1899, 12, 30);
    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;

    /// <param name="order">Settles only what the text itself leaves open.</param>
    /// <param name="zone">
    /// For an instant with an offset. Midnight is taken as written, since that is how systems write a plain date.
    /// </param>
    public static DateOnly? Parse(string text, DateOrder order, DateTimeZone? zone = null)
    {
        if (text.Length > LongestText)
        {
            return null;
        }

        if (zone is not null && InstantIn(text) is { } instant)
        {
            return instant.InZone(zone).Date.ToDateOnly();
        }

        var serial = Serial().Match(text);
        if (serial.Success)
        {
            var days = Number(serial.Groups[1].Value);
            return days is >= FirstSerial and <= LastSerial ? SerialZero.AddDays(days) : null;
        }

        var bare = Trimmings().Replace(text, "");
        var parts = Parts().Matches(bare).Select(part => part.Value).ToList();
        return parts switch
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
        text.Split([';', '|', '\n', '\r'], Tidily)
            .Select(part => RangeMark().Replace(part, ".."))
            .SelectMany(part => SplitUnlessRange(part, ',', Tidily))
            .SelectMany(part => SplitUnlessRange(part, ' ', StringSplitOptions.RemoveEmptyEntries))
            .Select(part => part.Split("..") is [var from, var to] ? (from, to) : (part, part));

    private static string[] SplitUnlessRange(string text, char separator, StringSplitOptions options)
    {
        var ends = text.Split("..");
        var isRange = ends.Length <= 2 && ends.All(IsDate);
        return isRange ? [text] : text.Split(separator, options);
    }

    private static bool IsDate(string text) =>
        Parse(text, DateOrder.Dmy) is not null || Parse(text, DateOrder.Mdy) is not null;

    private static Instant? InstantIn(string text)
    {
        if (!WithOffset().IsMatch(text) || !DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, out var time))
        {
            return null;
        }

        var isInstant = time.TimeOfDay != TimeSpan.Zero && time.Year is > 1900 and < 9000;
        return isInstant ? Instant.FromDateTimeOffset(time) : null;
    }

    private static int Number(string digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : -1;

    private static DateOnly? Date(string yearText, string monthText, string dayText)
    {
        var year = Year(yearText);
        var month = Month(monthText);
        var day = Number(dayText);
        var exists =
            year is >= 1000 and <= 9000
            && month is >= 1 and <= 12
            && day >= 1
            && day <= DateTime.DaysInMonth(year, month);
        return exists ? new DateOnly(year, month, day) : null;
    }

    private static int Year(string text)
    {
        var year = Number(text);
        return (text.Length, year) switch
        {
            (2, >= 70) => 1900 + year,
            (2, >= 0) => 2000 + year,
            _ => year,
        };
    }

    private static int Month(string text) =>
        text.Length >= 3
            ? Array.FindIndex(Months, name => name.StartsWith(text, StringComparison.OrdinalIgnoreCase)) + 1
            : Number(text);

    [GeneratedRegex(@"\A([0-9]{5})([.,][0-9]+)?\z")]
    private static partial Regex Serial();

    [GeneratedRegex(@"\A[0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9:.]+ ?(Z|[+-][0-9]{2}:?[0-9]{2})\z")]
    private static partial Regex WithOffset();

    // A weekday before, a time of day after, and the "nd" of "2nd".
    [GeneratedRegex(
        @"\A(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+"
            + @"|(T|,?\s+(at\s+)?)[0-9]{1,2}:[0-9]{2}(:[0-9]{2}([.,][0-9]+)?)?"
            + @"\s*([ap]\.?m\.?)?\s*(Z|UTC|GMT|[+-][0-9]{2}(:?[0-9]{2})?)?\z"
            + @"|(?<=[0-9])(st|nd|rd|th)\b(\s+of)?",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Trimmings();

    [GeneratedRegex(@"[0-9]+|\p{L}+|[^\s/.,\-]")]
    private static partial Regex Parts();

    [GeneratedRegex(@"\s+(to|-)\s+|\s*(\.\.|–)\s*", RegexOptions.IgnoreCase)]
    private static partial Regex RangeMark();
}
