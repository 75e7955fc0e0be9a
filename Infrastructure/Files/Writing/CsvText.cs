using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace SurgSched.Infrastructure.Files.Writing;

internal static class CsvText
{
    /// <summary>
    /// A cell that a spreadsheet would run as a formula gets a leading apostrophe, and one that any locale would split
    /// gets quotes.
    /// </summary>
    public static string Write(IEnumerable<IEnumerable<string?>> rows)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            ShouldQuote = cell => MightSplit(cell.Field),
        };
        using var text = new StringWriter();
        using (var csv = new CsvWriter(text, configuration))
        {
            foreach (var row in rows)
            {
                foreach (var cell in row)
                {
                    csv.WriteField(MightRun(cell) ? "'" + cell : cell);
                }

                csv.NextRecord();
            }
        }

        return text.ToString();
    }

    private static bool MightSplit(string? cell) =>
        cell is not null && cell.Any(letter => letter is ',' or ';' or '\t' or '\r' or '\n' or '"');

    private static bool MightRun(string? cell) =>
        cell?.TrimStart('\'') is ['=' or '+' or '-' or '@', ..] || cell is ['\t' or '\r', ..];
}
