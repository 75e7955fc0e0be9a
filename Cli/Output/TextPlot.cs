namespace SurgSched.Cli.Output;

/// <summary>A line through stars, and some letters beside it, in characters.</summary>
/// <param name="line">At least two points, which differ on both axes.</param>
internal sealed class TextPlot(
    IReadOnlyList<(double X, double Y)> line,
    IReadOnlyList<(char Letter, double X, double Y)> letters
)
{
    private const int Columns = 60;
    private const int Rows = 13;
    private const int Margin = 8;

    private readonly List<double> xs = [.. line.Select(point => point.X), .. letters.Select(point => point.X)];
    private readonly List<double> ys = [.. line.Select(point => point.Y), .. letters.Select(point => point.Y)];

    public IEnumerable<string> Lines()
    {
        foreach (var (row, cells) in Grid().Index())
        {
            var tick = row switch
            {
                0 => $"{ys.Max():0.0}",
                Rows - 1 => $"{ys.Min():0.0}",
                _ => "",
            };
            yield return $"{tick, Margin - 2} |{new string(cells)}".TrimEnd();
        }

        yield return "+".PadLeft(Margin) + new string('-', Columns);
        yield return new string(' ', Margin) + $"{xs.Min(), -Columns / 2:0.0}{xs.Max(), Columns / 2:0.0}";
    }

    private static int Place(double value, List<double> all, int places) =>
        (int)Math.Round((places - 1) * (value - all.Min()) / (all.Max() - all.Min()));

    private int ColumnOf(double x) => Place(x, xs, Columns);

    private int RowOf(double y) => Rows - 1 - Place(y, ys, Rows);

    private char[][] Grid()
    {
        char[][] grid = [.. Enumerable.Range(0, Rows).Select(_ => new string(' ', Columns + letters.Count).ToArray())];
        foreach (var (from, to) in line.Zip(line.Skip(1)))
        {
            var steps = ColumnOf(to.X) - ColumnOf(from.X);
            for (var step = 1; step < steps; step++)
            {
                grid[RowOf(double.Lerp(from.Y, to.Y, (double)step / steps))][ColumnOf(from.X) + step] = '.';
            }
        }

        foreach (var (x, y) in line)
        {
            grid[RowOf(y)][ColumnOf(x)] = '*';
        }

        // Letters that share a place stand side by side, so that none is hidden.
        foreach (var (letter, x, y) in letters)
        {
            var cells = grid[RowOf(y)];
            cells[Array.FindIndex(cells, ColumnOf(x), cell => !char.IsLetter(cell))] = letter;
        }

        return grid;
    }
}
