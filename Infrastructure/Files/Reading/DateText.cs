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
    private const int EndOfTimeSerial = 2_958_465;

    private const StringSplitOptions Tidily = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    private const string TimeOfDay =
        @"([0-9]{1,2}[:.h][0-9]{2}([:.][0-9]{2}([.,:][0-9]+)?)?(\s*[ap]\.?m\.?)?|[0-9]{1,2}\s*[ap]\.?m\.?|"
        + PackedTime
        + ")";
    private const string PackedTime = @"([01][0-9]|2[0-3])[0-5][0-9]([0-5][0-9](\.[0-9]+)?)?";
    private const string Zone = @"(Z|UTC|GMT|[A-Z]{1,3}[SDE]T|[A-Z]+/[A-Z_]+)?\s*([+-][0-9]{1,2}(:?[0-9]{2})?)?";
    private const string Weekday = @"((mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+)?";
    private const string Part = @"(?<part>(?>[0-9]+|\p{L}+))((?<=[0-9])(st|nd|rd|th)\b(\s+of)?)?";

    private static readonly DateOnly SerialZero = new(1899, 12, 30);
    private static readonly DateOnly NoDate = new(1900, 1, 1);
    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;

    /// <summary>What systems write for no date, such as 1900-01-01 or 9999-12-31, comes back as such a date.</summary>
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
            var isDate = days is (>= FirstSerial and <= LastSerial) or EndOfTimeSerial;
            return isDate ? SerialZero.AddDays(days) : null;
        }

        if (DayZero().IsMatch(text))
        {
            return NoDate;
        }

        return PartsOf(text) switch
        {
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

    public static bool IsDate(string text) =>
        Parse(text, DateOrder.Dmy) is not null || Parse(text, DateOrder.Mdy) is not null;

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

    private static List<string> PartsOf(string text)
    {
        var match = Written().Match(text);
        var parts = (match.Success ? match : YearAfterTime().Match(text)).Groups["part"].Captures;
        return [.. parts.Select(part => part.Value)];
    }

    private static Instant? InstantIn(string text)
    {
        if (!WithOffset().IsMatch(text))
        {
            return null;
        }

        var iso = text.Replace("UTC", "Z", StringComparison.Ordinal).Replace("GMT", "Z", StringComparison.Ordinal);
        if (!DateTimeOffset.TryParse(iso, CultureInfo.InvariantCulture, out var time))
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
            year is 1 or (>= 1000 and <= 9999)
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
            (4, _) => year,
            _ => -1,
        };
    }

    private static int Month(string text) =>
        text.Length >= 3
            ? Array.FindIndex(Months, name => name.StartsWith(text, StringComparison.OrdinalIgnoreCase)) + 1
            : Number(text);

    [GeneratedRegex(@"\A([0-9]{5}|[0-9]{7})([.,][0-9]+)?\z")]
    private static partial Regex Serial();

    [GeneratedRegex(@"\A[0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9:.]+ ?(Z|UTC|GMT|[+-][0-9]{2}(:?[0-9]{2})?)\z")]
    private static partial Regex WithOffset();

    // MySQL's 0000-00-00, and the 0 January 1900 that Excel shows for an empty date.
    [GeneratedRegex(
        @"\A(0000-?00-?00|00?[/.-]00?[/.-]0000|(00?[/.-]0?1|0?1[/.-]00?)[/.-]1900|1900-01-00)([ T][0:.]+)?\z"
    )]
    private static partial Regex DayZero();

    // The date is matched first, so that in "4 Sep 2026" the year is never taken for 20:26.
    [GeneratedRegex(
        $@"\A{Weekday}"
            + $@"((?<part>[0-9]{{4}})(?<part>[0-9]{{2}})(?<part>[0-9]{{2}})({PackedTime}{Zone})?"
            + $@"|{Part}[\s/.,-]*{Part}[\s/.,-]*{Part}\.?)"
            + $@"(([T:-]|,?\s+(at\s+)?){TimeOfDay}\s*{Zone})?\z",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Written();

    // As Unix and Java print one: Fri Sep 04 08:30:00 BST 2026.
    [GeneratedRegex(
        $@"\A{Weekday}(?<part>\p{{L}}+)\s+(?<part>[0-9]+)\s+{TimeOfDay}\s+{Zone}\s*(?<part>[0-9]{{4}})\z",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex YearAfterTime();

    // Only the first of a run of spaces may start a match, or a long run would take its length squared.
    [GeneratedRegex(
        @"(?<!\s)(\s+(to|-)\s+|\s*(\.\.|–)\s*)|(?<=[0-9]{4}-[0-9]{2}-[0-9]{2})/(?=[0-9]{4}-)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex RangeMark();
}
