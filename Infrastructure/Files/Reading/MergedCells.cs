using ExcelDataReader;
using SurgSched.Domain;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>
/// A cell merged downwards speaks for each of its rows, though only the first holds its value. One merged across is
/// only a wide cell.
/// </summary>
internal sealed class MergedCells(IEnumerable<CellRange> ranges)
{
    private readonly ILookup<int, CellRange> byFirstRow = ranges
        .Where(range => range.ToRow > range.FromRow && range.FromColumn is >= 0 and < Limits.Columns)
        .ToLookup(range => range.FromRow + 1);

    private readonly Dictionary<int, (string Text, int LastRow)> latestByColumn = [];

    /// <summary>For each row that has anything of its own, in order.</summary>
    public void Fill(int row, List<string> cells)
    {
        bool IsEmpty(int column) => column >= cells.Count || cells[column] == "";

        foreach (var (column, (text, lastRow)) in latestByColumn)
        {
            if (row <= lastRow && IsEmpty(column))
            {
                WorkbookCells.Put(cells, column, text);
            }
        }

        foreach (var range in byFirstRow[row].Where(range => !IsEmpty(range.FromColumn)))
        {
            latestByColumn[range.FromColumn] = (cells[range.FromColumn], range.ToRow + 1);
        }
    }
}
