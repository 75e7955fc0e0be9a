using System.Globalization;
using System.Text.RegularExpressions;
using ExcelDataReader;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>A workbook's cells as the text that a person sees or means.</summary>
internal static partial class WorkbookCells
{
    private const string NoDate = "1900-01-01";
    private const int LongestFormat = 255;

    // A date this close to day 0 is an empty date, a time or a duration.
    private const int EarlyDays = 59;

    // Day 0 of each date system, as the library gives it.
    private static readonly DateTime Zero1900 = new(1899, 12, 31);
    private static readonly DateTime Zero1904 = new(1904, 1, 1);

    /// <summary>The reader's present row, without the blanks at its end.</summary>
    public static List<string> Of(IExcelDataReader book)
    {
        var width = book.FieldCount;
        while (width > 0 && book.IsDBNull(width - 1))
        {
            width--;
        }

        return width == 0 ? [] : [.. Enumerable.Range(0, width).Select(column => Text(book, column))];
    }

    public static void Put(List<string> cells, int column, string text)
    {
        while (cells.Count <= column)
        {
            cells.Add("");
        }

        cells[column] = text;
    }

    private static string Text(IExcelDataReader book, int column) =>
        book.GetValue(column) switch
        {
            null => "",
            string text => text,
            DateTime date => DateOrDuration(date, FormatOf(book, column)),
            TimeSpan span => Duration(span),
            double number => NumberText(number, FormatOf(book, column)),
            int number => NumberText(number, FormatOf(book, column)),
            bool flag => flag ? "yes" : "no",
            var other => $"{other}",
        };

    private static string FormatOf(IExcelDataReader book, int column) =>
        book.GetNumberFormatString(column) is { Length: <= LongestFormat } format ? format : "";

    private static string DateOrDuration(DateTime date, string format)
    {
        var sinceZero = date - (date < Zero1904 ? Zero1900 : Zero1904);
        if (Math.Abs(sinceZero.TotalDays) > EarlyDays)
        {
            return date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        }

        var showsDate = Literals().Replace(format, "").AsSpan().ContainsAny("dDyY");
        var isTimeAlone = sinceZero > TimeSpan.Zero && sinceZero.Days == 0;
        return (showsDate && !isTimeAlone, sinceZero.Days) switch
        {
            (false, _) => Duration(sinceZero),
            (true, 0 or 1) => NoDate,

            // A small number in a cell that was formatted as a date by mistake, such as a stay of 3 days.
            (true, _) => NumberText(sinceZero.TotalDays, ""),
        };
    }

    private static string Duration(TimeSpan span)
    {
        var minutes = (long)Math.Round(Math.Abs(span.TotalMinutes));
        var sign = span < TimeSpan.Zero ? "-" : "";
        return $"{sign}{minutes / 60}:{minutes % 60:00}";
    }

    private static string NumberText(double number, string format)
    {
        var isPadded = double.IsInteger(number) && Padding().IsMatch(format);
        return number.ToString(isPadded ? format : "0.###############", CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(
        """
            "[^"]*"|\[[^\]]*\]|\\.
            """
    )]
    private static partial Regex Literals();

    // Such as 000000, 000\-0000 and "W"0000.
    [GeneratedRegex("""\A("[A-Za-z-]+"|(\\[A-Za-z-])+)?00(0|\\?[- ])*\z""")]
    private static partial Regex Padding();
}
