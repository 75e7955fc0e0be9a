namespace SurgSched.Cli.Output;

internal static class TextTable
{
    /// <param name="headers">One that ends in ">" is of a column aligned to the right.</param>
    public static IEnumerable<string> Of(string[] headers, IEnumerable<string[]> rows)
    {
        List<string[]> lines =
        [
            [.. headers.Select(header => header.TrimEnd('>'))],
            .. rows,
        ];
        var widths = headers.Select((_, column) => lines.Max(line => line[column].Length)).ToList();
        lines.Insert(1, [.. widths.Select(width => new string('-', Math.Min(width, 40)))]);
        return lines.Select(line =>
            string.Join(
                    "  ",
                    line.Select(
                        (cell, column) =>
                            headers[column].EndsWith('>') ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column])
                    )
                )
                .TrimEnd()
        );
    }
}
