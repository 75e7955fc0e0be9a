using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using SurgSched.Domain;
using SurgSched.Domain.Imports;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>
/// CSV and TSV. The delimiter is the one that a sep= line names, or else the one under which some row looks most like a
/// header.
/// </summary>
internal static partial class DelimitedSheet
{
    private const int Peek = 64 << 10;
    private const int MostDelimitersInLine = 100 * Limits.Columns;
    private static readonly string[] Delimiters = [",", ";", "\t", "|"];

    public static Sheet Read(string text, Func<IEnumerable<string>, int> score)
    {
        var named = SepLine().Match(text);
        text = text[named.Length..];
        var delimiter = named.Success ? named.Groups[1].Value : LikeliestDelimiter(text, score);

        // Before parsing, since the parser would first make room for every cell of such a line.
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            if (line.Count(delimiter[0]) > MostDelimitersInLine)
            {
                throw Sheet.TooManyColumns();
            }
        }

        return Parse(text, delimiter);
    }

    /// <summary>How much the likeliest header looks like one, under any delimiter.</summary>
    public static int BestScore(string text, Func<IEnumerable<string>, int> score) =>
        Delimiters.Max(delimiter => BestRow(text, delimiter, score).Score);

    private static string LikeliestDelimiter(string text, Func<IEnumerable<string>, int> score)
    {
        var start = text[..Math.Min(text.Length, Peek)];
        return Delimiters.MaxBy(delimiter => BestRow(start, delimiter, score))!;
    }

    private static (int Score, int Width) BestRow(string text, string delimiter, Func<IEnumerable<string>, int> score)
    {
        using var parser = Parser(text, delimiter, onBadData: null);
        List<(int Score, int Width)> rows = [];
        while (rows.Count < Sheet.MostTitleRows && parser.Read())
        {
            rows.Add((score(parser.Record!), parser.Count));
        }

        return rows.DefaultIfEmpty().Max();
    }

    private static Sheet Parse(string text, string delimiter)
    {
        var sheet = new Sheet();
        List<int> widths = [];
        var isBroken = false;
        using var csv = Parser(text, delimiter, onBadData: bad => isBroken |= HasUnclosedQuote(bad.Field));
        while (csv.Read())
        {
            // The parser may report bad data only once the record is asked for.
            var cells = csv.Record!;
            if (isBroken)
            {
                const string Message = "a quotation mark opens a cell and does not close it. Close it, or remove it.";
                sheet.Faults.Add(new Fault(csv.Row, null, Message));
                isBroken = false;
                continue;
            }

            var rowsBefore = sheet.Rows.Count;
            sheet.Add(csv.Row, cells);
            if (sheet.Rows.Count > rowsBefore)
            {
                widths.Add(cells.Length);
            }
        }

        if (OnlyLastIsShort(widths) && text[^1] is not ('\n' or '\r'))
        {
            var message =
                $"the file ends after {widths[^1]} of this row's {widths[^2]} cells, so it may have been cut off. "
                + "Copy or export it again.";
            sheet.Faults.Add(new Fault(sheet.Rows[^1].Number, null, message));
        }

        return sheet;
    }

    // A quote inside a cell, as in 5" graft, is harmless. One that opens a cell and never closes it swallows the rows
    // below.
    private static bool HasUnclosedQuote(string cell) =>
        cell.TrimStart().StartsWith('"') && (cell.Count('"') % 2 == 1 || cell.AsSpan().ContainsAny('\r', '\n'));

    private static bool OnlyLastIsShort(List<int> widths)
    {
        if (widths.Count < 3 || widths[^3] != widths[^2])
        {
            return false;
        }

        var usual = widths[^2];
        bool IsShort(int width) => width > 1 && width < usual;

        return IsShort(widths[^1]) && widths.Count(IsShort) == 1;
    }

    private static CsvParser Parser(string text, string delimiter, BadDataFound? onBadData) =>
        new(
            new StringReader(text),
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = delimiter,
                BadDataFound = onBadData,
                IgnoreBlankLines = false,
                TrimOptions = TrimOptions.Trim,
                WhiteSpaceChars = [' '],
            }
        );

    [GeneratedRegex("""\A"?sep=([,;\t|:^~])"?[,;\t]*(\r\n|\r|\n)""", RegexOptions.IgnoreCase)]
    private static partial Regex SepLine();
}
