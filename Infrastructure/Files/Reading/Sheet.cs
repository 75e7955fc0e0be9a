using SurgSched.Domain;
using SurgSched.Domain.Imports;

namespace SurgSched.Infrastructure.Files.Reading;

/// <param name="Number">As a spreadsheet shows it.</param>
/// <param name="Cells">Trimmed, and without the blanks at the end.</param>
internal sealed record SheetRow(int Number, string[] Cells)
{
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    public IEnumerable<string> Filled => Cells.Where(cell => cell != "");

    /// <summary>The row as the file has it, if cells were added from the headings over it.</summary>
    public SheetRow? AsWritten { get; init; }
}

/// <summary>A file of any form as rows of text, with no empty row among them.</summary>
internal sealed class Sheet
{
    /// <summary>How many rows of titles may stand above the header.</summary>
    public const int MostTitleRows = 50;

    private const int MostKnownCells = 100_000;
    private const int LongestShown = 60;
    private const int LongestCell = 1_000_000;

    // As many as the largest CSV could have. A packed file or a workbook can stand for far more.
    private const int MostCells = Limits.FileBytes;

    // Most cells repeat, and sharing them keeps a file at the limit small in memory.
    private readonly Dictionary<string, string> known = [];
    private long cellCount;
    private long characterCount;

    public bool IsWorkbook { get; init; }

    /// <summary>True for a workbook whose day 0 is in 1904, as on old Macs, and not in 1900.</summary>
    public bool CountsFrom1904 { get; init; }

    public List<SheetRow> Rows { get; } = [];

    public List<Fault> Faults { get; } = [];

    public List<string> Notes { get; } = [];

    public static RefusalException TooManyRows() =>
        new(
            Refusal.TooLarge,
            $"The file has more than the limit of {Limits.Rows:N0} rows. Split it, or leave out the oldest."
        );

    public static RefusalException TooManyColumns() =>
        new(
            Refusal.TooLarge,
            $"The file has more than the limit of {Limits.Columns} columns. Leave out those that are not needed."
        );

    public static RefusalException TooMuchText() =>
        new(
            Refusal.TooLarge,
            $"The file unpacks to more than the limit of {Limits.UnpackedBytes >> 20} MB. "
                + "Leave out sheets and columns that are not needed, or split it."
        );

    public static string Shown(string text) => text.Length > LongestShown ? text[..LongestShown] + "…" : text;

    /// <summary>One note for all the rows, however many.</summary>
    public void Note(string what, IReadOnlyList<int> rows)
    {
        const int MostShown = 8;
        if (rows.Count > 0)
        {
            var noun = rows.Count == 1 ? "row" : "rows";
            var more = rows.Count > MostShown ? $" and {rows.Count - MostShown} more" : "";
            Notes.Add($"{what}: {noun} {string.Join(", ", rows.Take(MostShown))}{more}.");
        }
    }

    public void CountCells(long more)
    {
        cellCount += more;
        if (cellCount > MostCells)
        {
            throw new RefusalException(
                Refusal.TooLarge,
                $"The file has more than the limit of {MostCells:N0} cells. Leave out columns that are not needed."
            );
        }
    }

    public void Add(int number, IEnumerable<string> cells)
    {
        var row = cells.Select(Cleaned).ToArray();
        CountCells(row.Length);
        var width = Array.FindLastIndex(row, cell => cell != "") + 1;
        if (width == 0)
        {
            return;
        }

        if (width > Limits.Columns)
        {
            throw TooManyColumns();
        }

        if (Rows.Count > Limits.Rows + MostTitleRows)
        {
            throw TooManyRows();
        }

        Rows.Add(new SheetRow(number, width == row.Length ? row : row[..width]));
    }

    // The two ways of keeping a spreadsheet from changing a cell: ="007", and an apostrophe before what would be a
    // formula.
    private static string Unescaped(string text) =>
        text switch
        {
            ['=', '"', .. var inner, '"'] => inner,
            ['\'', ..] when text.TrimStart('\'') is ['=' or '+' or '-' or '@', ..] => text[1..],
            _ => text,
        };

    private string Cleaned(string cell)
    {
        if (cell == "")
        {
            return "";
        }

        if (cell.Length > LongestCell)
        {
            throw new RefusalException(
                Refusal.TooLarge,
                $"A cell is past the limit of {LongestCell:N0} characters. Look for a quotation mark that is not "
                    + "closed, or leave out its column."
            );
        }

        // A workbook can use one long text in any number of cells.
        characterCount += cell.Length;
        if (characterCount > Limits.UnpackedBytes)
        {
            throw TooMuchText();
        }

        if (known.TryGetValue(cell, out var shared))
        {
            return shared;
        }

        var trimmed = cell.Replace('\u00A0', ' ').Trim().Trim('\u200B', '\uFEFF', '\u001A', '\u200E', '\u200F').Trim();
        var text = Unescaped(trimmed);
        if (known.Count < MostKnownCells)
        {
            known[cell] = text;
        }

        return text;
    }
}
