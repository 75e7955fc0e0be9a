using System.Text.RegularExpressions;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>
/// What a spreadsheet may have done to the cells, whether the file is a workbook or was saved from one.
/// </summary>
internal sealed partial class SpreadsheetDamage(Sheet sheet, SheetRow top, Header header, ReadingRules rules)
{
    private const int Letters = 26;
    private const int Months = 12;

    // People retype a few dates in such a column, so a few may be past the 12th.
    private const double MostRetyped = 0.1;

    // A text file does not show which cells were dates, and a few fall before the 13th by chance.
    private const int FewestInText = 4;

    /// <summary>
    /// Those with no error in a column of ours, or in one that tells of endings. An error in a feature becomes a blank.
    /// </summary>
    public List<SheetRow> SoundRows(List<SheetRow> rows)
    {
        List<UsedColumn> used = [.. header.Places.Select(each => new UsedColumn(each.Value, MayHoldDates(each.Key)))];
        foreach (var (place, text) in header.Others.Where(cell => !rules.Ignores(cell.Text)))
        {
            if (EndingAt(place, text, rows) is { } ending)
            {
                used.Add(new UsedColumn(place, ending.Cells is EndingCells.FlagsOrDates or EndingCells.LastDays));
            }
            else
            {
                BlankErrors(rows, place);
            }
        }

        foreach (var column in used)
        {
            WarnOfSwaps(rows, column.Place);
        }

        var faults = rows.SelectMany(row => FaultsIn(row, used)).ToList();
        sheet.Faults.AddRange(faults);
        var faulty = faults.Select(fault => fault.Row).ToHashSet();
        return rows.FindAll(row => !faulty.Contains(row.Number));
    }

    private static bool MayHoldDates(Column column) =>
        Spellings.IsDate(column) || column is Column.Unavailable or Column.Removed or Column.Died or Column.Suspended;

    private static string LettersOf(int place) =>
        (place < Letters ? "" : LettersOf((place / Letters) - 1)) + (char)('A' + (place % Letters));

    // In a text file, #N/A is also how some programs write a blank.
    private bool IsError(string cell) => Error().IsMatch(cell) || (sheet.IsWorkbook && cell == "#N/A");

    // The cell that broke may be the only one that told of an ending, so a column is also tried as if it did.
    private EndingColumn? EndingAt(int place, string text, List<SheetRow> rows)
    {
        var filled = rows.Select(row => row[place]).Distinct().Where(cell => !ValueText.IsBlank(cell));
        List<string> sound = [.. filled.Where(cell => !IsError(cell))];
        return EndingColumn.Of(text, place, sound.Count > 0 ? sound : ["yes"]) ?? StatusAt(place, text);
    }

    private static EndingColumn? StatusAt(int place, string text) =>
        EndingColumn.Of(text, place, ["died"]) is { IsPlain: true } status ? status : null;

    private IEnumerable<Fault> FaultsIn(SheetRow row, List<UsedColumn> used)
    {
        foreach (var (place, mayHoldDates) in used)
        {
            if (ProblemWith(row[place], mayHoldDates) is { } problem)
            {
                yield return new Fault(row.Number, top[place], $"cell {LettersOf(place)}{row.Number} {problem}");
            }
        }
    }

    private string? ProblemWith(string cell, bool mayBeDate) =>
        cell switch
        {
            WorkbookScan.Uncalculated => "is a formula with no result. Open the workbook in Excel, and save it.",
            _ when IsError(cell) =>
                $"holds the error {Sheet.Shown(cell)} in place of a value. Correct it, or make it empty.",
            _ when sheet.CountsFrom1904 && mayBeDate && Serial().IsMatch(cell) =>
                $"is the number {Sheet.Shown(cell)}, in a workbook that counts days from 1904. Format it as a date.",
            _ => null,
        };

    private void BlankErrors(List<SheetRow> rows, int place)
    {
        var broken = rows.FindAll(row => IsError(row[place]));
        var error = broken.Count > 0 ? Sheet.Shown(broken[0][place]) : "";
        sheet.Note(
            $"Errors such as {error} under \"{top[place]}\", read as blanks",
            broken.ConvertAll(row => row.Number)
        );
        foreach (var row in broken)
        {
            row.Cells[place] = "";
        }
    }

    // A spreadsheet set to the other order turns 03/09 into a date, the wrong one, and leaves 14/09 as text. So its
    // dates are all on or before the 12th, and its texts all after.
    private void WarnOfSwaps(List<SheetRow> rows, int place)
    {
        var leftAsText = rows.Find(row => IsReadOneWay(row[place]));
        if (leftAsText is null)
        {
            return;
        }

        var converted = rows.Where(row => IsoDate().IsMatch(row[place]))
            .Select(row => (row.Number, Date: DateText.Parse(row[place], DateOrder.Ymd) ?? default))
            .Where(cell => cell.Date.Year is > 1900 and < 9999)
            .ToList();
        var swappable = converted.FindAll(cell => cell.Date.Day <= Months && cell.Date.Day != cell.Date.Month);
        if (swappable.Count == 0 || converted.Count(cell => cell.Date.Day > Months) > MostRetyped * converted.Count)
        {
            return;
        }

        // A spreadsheet would have left no text that it could take for a date.
        var areFew = swappable.DistinctBy(cell => cell.Date).Count() < FewestInText;
        if (!sheet.IsWorkbook && (areFew || rows.Exists(row => IsReadBothWays(row[place]))))
        {
            return;
        }

        var culprit = sheet.IsWorkbook ? "The spreadsheet" : "If this file was saved from a spreadsheet, that";
        var (number, date) = swappable[0];
        var swapped = new DateOnly(date.Year, date.Day, date.Month);
        sheet.Notes.Add(
            $"{culprit} may have swapped days and months under \"{top[place]}\": row {number} was read as "
                + $"{date:d MMMM yyyy} but may mean {swapped:d MMMM yyyy}, since \"{leftAsText[place]}\" in row "
                + $"{leftAsText.Number} was left as text. "
                + "Give the export as it came, without saving it in a spreadsheet."
        );
    }

    private static bool IsReadOneWay(string cell) =>
        NumericDate().IsMatch(cell)
        && (DateText.Parse(cell, DateOrder.Dmy) is null) != (DateText.Parse(cell, DateOrder.Mdy) is null);

    private static bool IsReadBothWays(string cell) =>
        NumericDate().IsMatch(cell) && ValueText.IsDate(cell) && !IsReadOneWay(cell) && !Placeholders.IsDate(cell);

    // Excel's in any language, its column too narrow, and those of Access, Reporting Services and LibreOffice.
    [GeneratedRegex(@"\A(#[¡¿]?[\p{L}/0_]+[!?]|#{3,}|#Error|#GETTING_DATA|Err:[0-9]{3})\z")]
    private static partial Regex Error();

    [GeneratedRegex(@"\A[0-9]{5}(\.[0-9]+)?\z")]
    private static partial Regex Serial();

    [GeneratedRegex(@"\A[0-9]{4}-[0-9]{2}-[0-9]{2}")]
    private static partial Regex IsoDate();

    [GeneratedRegex(@"\A[0-9]{1,2}[/.-][0-9]{1,2}[/.-](?!9999|1899)[0-9]{2}")]
    private static partial Regex NumericDate();

    private readonly record struct UsedColumn(int Place, bool MayHoldDates);
}
