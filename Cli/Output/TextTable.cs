namespace SurgSched.Cli.Output;

internal static class TextTable
{
    private const int LongestRule = 40;

    /// <param name="headers">One that ends in ">" is of a column aligned to the right.</param>
    public static IEnumerable<string> Of(string[] headers, IEnumerable<string[]> rows)
    {
        string[] titles = [.. headers.Select(header => header.TrimEnd('>'))];
        List<string[]> lines = [titles, .. rows];
        var widths = headers.Select((_, column) => lines.Max(line => line[column].Length)).ToList();
        string[] rules = [.. widths.Select(width => new string('-', Math.Min(width, LongestRule)))];
        lines.Insert(1, rules);

        string Pad(string cell, int column) =>
            headers[column].EndsWith('>') ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]);

        return lines.Select(line => string.Join("  ", line.Select(Pad)).TrimEnd());
    }
}
