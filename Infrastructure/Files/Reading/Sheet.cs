using SurgSched.Domain;
using SurgSched.Domain.Imports;

namespace SurgSched.Infrastructure.Files.Reading;

/// <param name="Number">As a spreadsheet shows it.</param>
/// <param name="Cells">Trimmed, and without the blanks at the end.</param>
internal sealed record SheetRow(int Number, string[] Cells)
{
    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}

/// <summary>A file of any form as rows of text, with no empty row among them.</summary>
internal sealed class Sheet
{
    /// <summary>How many rows of titles may stand above the header.</summary>
    public const int MostTitleRows = 50;

    private const int MostKnownCells = 100_000;

    // Most cells repeat, and sharing them keeps a file at the limit small in memory.
    private readonly Dictionary<string, string> known = [];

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

    public void Add(int number, IEnumerable<string> cells)
    {
        var row = cells.Select(Cleaned).ToList();
        var width = row.FindLastIndex(cell => cell != "") + 1;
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

        Rows.Add(new SheetRow(number, [.. row[..width]]));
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
