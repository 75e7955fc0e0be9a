using System.Text.RegularExpressions;
using SurgSched.Domain;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>Finds the table in a sheet: its header among the titles, and its rows among the footers.</summary>
internal static partial class Layout
{
    /// <param name="score">How many of our columns a row would have, as a header.</param>
    public static SheetRow HeaderOf(Sheet sheet, Func<IEnumerable<string>, int> score) =>
        sheet.Rows.Take(Sheet.MostTitleRows).MaxBy(row => score(row.Cells))!;

    public static List<SheetRow> RowsUnder(SheetRow top, Sheet sheet, Header header)
    {
        var rows = sheet.Rows.FindAll(row => row.Number > top.Number && !header.IsRepeatedIn(row));
        while (rows is [.., var last] && IsFooter(last, header))
        {
            sheet.Notes.Add($"Row {last.Number} was taken for a footer.");
            rows.RemoveAt(rows.Count - 1);
        }

        if (rows.Count > Limits.Rows)
        {
            throw Sheet.TooManyRows();
        }

        return rows;
    }

    private static bool IsFooter(SheetRow row, Header header)
    {
        var hasProcedure =
            header.Places.TryGetValue(Column.Procedure, out var place) && place > 0 && !ValueText.IsBlank(row[place]);
        return !hasProcedure && Footer().IsMatch(row.Cells.First(cell => cell != ""));
    }

    [GeneratedRegex(
        @"\A[\s(*#-]*((grand\s+)?totals?|sum|count|end of|generated|printed|exported|report|page|source|notes?"
            + @"|[0-9,.]+\s+(rows?|records?|cases?|patients?))\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Footer();
}
