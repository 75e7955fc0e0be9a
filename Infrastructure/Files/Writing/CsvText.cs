using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace SurgSched.Infrastructure.Files.Writing;

internal static class CsvText
{
    /// <summary>A cell that a spreadsheet would run as a formula gets a leading apostrophe, and one that any locale would split gets quotes.</summary>
    public static string Write(IEnumerable<IEnumerable<string?>> rows)
    {
        using var text = new StringWriter();
        using (
            var csv = new CsvWriter(
                text,
                new CsvConfiguration(CultureInfo.InvariantCulture)
                {
                    ShouldQuote = cell =>
                        cell.Field?.Any(letter => letter is ',' or ';' or '\t' or '\r' or '\n' or '"') == true,
                }
            )
        )
        {
            foreach (var row in rows)
            {
                foreach (var cell in row)
                {
                    csv.WriteField(
                        cell?.TrimStart('\'') is ['=' or '+' or '-' or '@', ..] || cell is ['\t' or '\r', ..]
                            ? "'" + cell
                            : cell
                    );
                }

                csv.NextRecord();
            }
        }

        return text.ToString();
    }
}
