using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using SurgSched.Domain;
using SurgSched.Domain.Imports;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>CSV and TSV. The delimiter is the one that a sep= line names, or else the one under which some row looks most like a header.</summary>
internal static partial class DelimitedSheet
{
    private const int Peek = 64 << 10;
    private static readonly string[] Delimiters = [",", ";", "\t", "|"];

    public static Sheet Read(string text, Func<IEnumerable<string>, int> score)
    {
        var named = SepLine().Match(text);
        text = text[named.Length..];
        var start = text[..Math.Min(text.Length, Peek)];
        var delimiter = named.Success
            ? named.Groups[1].Value
            : Delimiters.MaxBy(each =>
            {
                using var parser = Parser(start, each, null);
                return Enumerable
                    .Range(0, Sheet.MostTitleRows)
                    .TakeWhile(_ => parser.Read())
                    .Select(_ => (score(parser.Record!), parser.Count))
                    .DefaultIfEmpty()
                    .Max();
            })!;

        // Before parsing, since the parser would first make room for every cell of such a line.
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            if (line.Count(delimiter[0]) > 100 * Limits.Columns)
            {
                throw Sheet.TooManyColumns();
            }
        }

        var (sheet, isBroken, widths) = (new Sheet(), false, new List<int>());

        // A quote inside a cell, as in 5" graft, is harmless. One that opens a cell and never closes it swallows the rows below.
        using var csv = Parser(text, delimiter, bad =>
            isBroken |=
                bad.Field.TrimStart().StartsWith('"')
                && (bad.Field.Count('"') % 2 == 1 || bad.Field.AsSpan().ContainsAny('\r', '\n'))
        );
        for (; csv.Read(); isBroken = false)
        {
            var (cells, before) = (csv.Record!, sheet.Rows.Count);
            sheet.Add(csv.Row, isBroken ? [] : cells);
            widths.AddRange(sheet.Rows.Count > before ? [cells.Length] : []);
            sheet.Faults.AddRange(
                isBroken
                    ?
                    [
                        new Fault(
                            csv.Row,
                            null,
                            "a quotation mark opens a cell and does not close it. Close it, or remove it."
                        ),
                    ]
                    : []
            );
        }

        if (
            widths is [.., var third, var second, > 1 and var last]
            && third == second
            && last < second
            && widths.Count(width => width < second && width > 1) == 1
            && text[^1] is not ('\n' or '\r')
        )
        {
            sheet.Faults.Add(
                new Fault(
                    sheet.Rows[^1].Number,
                    null,
                    $"the file ends after {last} of this row's {second} cells, so it may have been cut off. Copy or export it again."
                )
            );
        }

        return sheet;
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
