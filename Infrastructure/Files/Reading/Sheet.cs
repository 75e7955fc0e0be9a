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
        if (width > 0)
        {
            Rows.Add(
                width > Limits.Columns ? throw TooManyColumns()
                : Rows.Count > Limits.Rows + MostTitleRows ? throw TooManyRows()
                : new SheetRow(number, [.. row[..width]])
            );
        }
    }

    private string Cleaned(string cell)
    {
        if (cell == "" || known.TryGetValue(cell, out _))
        {
            return known.GetValueOrDefault(cell, "");
        }

        var text = cell.Replace('\u00A0', ' ').Trim().Trim('\u200B', '\uFEFF', '\u001A', '\u200E', '\u200F').Trim();

        // The two ways of keeping a spreadsheet from changing a cell: ="007", and an apostrophe before what would be a formula.
        text =
            text is ['=', '"', .. var inner, '"'] ? inner
            : text is ['\'', ..] && text.TrimStart('\'') is ['=' or '+' or '-' or '@', ..] ? text[1..]
            : text;
        if (known.Count < 100_000)
        {
            known[cell] = text;
        }

        return text;
    }
}
