using System.Text;
using System.Text.RegularExpressions;
using SurgSched.Domain;
using SurgSched.Domain.Imports;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>
/// Columns padded with spaces, as SQL*Plus and sqlcmd print them. Dashes under the header mark them out.
/// </summary>
internal static partial class FixedWidthSheet
{
    private const int TabStop = 8;
    private const int LongestLine = 64 << 10;

    /// <returns>Null for text of any other form.</returns>
    public static Sheet? Read(string text, Func<IEnumerable<string>, int> score)
    {
        if (StartsOfColumns(text, score) is not { } starts)
        {
            return null;
        }

        var sheet = new Sheet();
        var isUnderHeader = false;
        foreach (var (index, line) in Lines(text).Index())
        {
            if (Remarks.IsLabel(line.Trim()))
            {
                sheet.Add(index + 1, [line]);
            }
            else if (isUnderHeader && !FitsColumns(line, starts))
            {
                const string Message = "it does not line up with the header. Export the table as CSV.";
                sheet.Faults.Add(new Fault(index + 1, null, Message));
            }
            else
            {
                sheet.Add(index + 1, Cells(line, starts));
                isUnderHeader |= Dashes().IsMatch(line);
            }

            if (sheet.Faults.Count > Limits.Rows)
            {
                throw Sheet.TooManyRows();
            }
        }

        return sheet;
    }

    private static int[]? StartsOfColumns(string text, Func<IEnumerable<string>, int> score)
    {
        var first = Lines(text).Take(Sheet.MostTitleRows).TakeWhile(line => line.Length <= LongestLine).ToList();
        var under = first.FindIndex(Dashes().IsMatch);
        if (under < 1)
        {
            return null;
        }

        var (header, dashes) = (first[under - 1], first[under]);
        bool IsStart(int place) => dashes[place] == '-' && (place == 0 || dashes[place - 1] == ' ');

        int[] starts = [.. Enumerable.Range(0, dashes.Length).Where(IsStart)];
        var isBetterDelimited = DelimitedSheet.BestScore(header, score) > score(Cells(header, starts));
        return isBetterDelimited || !FitsColumns(header, starts) ? null : starts;
    }

    private static bool FitsColumns(string line, int[] starts) =>
        starts.Skip(1).TakeWhile(start => start <= line.Length).All(start => line[start - 1] == ' ');

    private static IEnumerable<string> Cells(string line, int[] starts)
    {
        for (var column = 0; column < starts.Length && starts[column] < line.Length; column++)
        {
            var end = column + 1 < starts.Length ? Math.Min(starts[column + 1], line.Length) : line.Length;
            yield return line[starts[column]..end];
        }
    }

    private static IEnumerable<string> Lines(string text)
    {
        using var reader = new StringReader(text);
        while (reader.ReadLine()?.TrimStart('\f') is { } line)
        {
            var hasTabs = line.Length <= LongestLine && line.Contains('\t', StringComparison.Ordinal);
            yield return hasTabs ? WithoutTabs(line) : line;
        }
    }

    // SQL*Plus pads with tabs wherever it can.
    private static string WithoutTabs(string line)
    {
        var spaced = new StringBuilder();
        foreach (var letter in line)
        {
            if (letter == '\t')
            {
                spaced.Append(' ', TabStop - (spaced.Length % TabStop));
            }
            else
            {
                spaced.Append(letter);
            }
        }

        return spaced.ToString();
    }

    [GeneratedRegex(@"\A-+( {1,2}-+)+ *\z")]
    private static partial Regex Dashes();
}
