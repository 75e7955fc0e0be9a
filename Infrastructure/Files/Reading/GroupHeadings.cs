using System.Text.RegularExpressions;
using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>
/// Rows such as "Consultant: Ada Quill", which a grouped report puts over the rows that they speak for.
/// </summary>
internal static partial class GroupHeadings
{
    private const int LongestHeading = 1_000;
    private const int MostLabels = 20;
    private const string Endings =
        @"remov|cancel|died|dead\b|death|deceas|passed away|r\.?i\.?p\b|suspen|hold\b|paused|inactive|unfit|not ready"
        + @"|nrf[cs]\b|off (the )?(wait\w* )?list|delist|withdr[ae]w|transferr|outsourc|declin|refus|deferr|closed\b"
        + @"|void|discontinu|elsewhere|privately|gone private|no longer|not required|do not (book|schedule)";

    /// <summary>Makes a column of each label that says what no column does, and returns the header with them.</summary>
    /// <param name="ourColumnsIn">How many different columns of ours a header has.</param>
    public static SheetRow AsColumns(Sheet sheet, SheetRow top, Func<SheetRow, int> ourColumnsIn)
    {
        // Lines of "name: value" under no header are not a table at all.
        if (ourColumnsIn(top) == 0)
        {
            return top;
        }

        var below = sheet.Rows.Where(row => row.Number > top.Number);
        var labels = below.Select(row => Labelled(row)?.Label).OfType<string>().Distinct().Take(MostLabels).ToList();
        foreach (var label in labels.Where(label => !Remarks.IsLabel(label)))
        {
            var wider = top with { Cells = [.. top.Cells, label] };
            if (wider.Cells.Length <= Limits.Columns && ourColumnsIn(wider) > ourColumnsIn(top))
            {
                FillDown(sheet, top, label);
                sheet.Notes.Add($"The headings \"{label}: …\" were read as a column.");
                top = wider;
            }
        }

        return top;
    }

    /// <summary>Words alone in their row. Anything that may be a case gone wrong is not a heading.</summary>
    public static bool IsHeading(SheetRow row, SheetRow top)
    {
        if (Labelled(row) is not null)
        {
            return true;
        }

        var text = row.Cells[^1];
        var isAloneAtLeft = row.Filled.Count() == 1 && top.Cells.Take(row.Cells.Length - 1).All(cell => cell == "");
        if (!isAloneAtLeft || text.Length > LongestHeading)
        {
            return false;
        }

        var startsWithId = Remarks.IsLikeId(text.Split(' ')[0]) && !DateText.IsDate(text);
        return !startsWithId && !UnsplitCells().IsMatch(text);
    }

    /// <summary>Leaving out "Removed from the list" would leave the patients under it waiting.</summary>
    public static void Check(SheetRow heading, SheetRow firstCase, Header header, Sheet sheet)
    {
        var labelled = Labelled(heading);
        var text = string.Join(' ', heading.Filled);
        bool IsInRow(string part) =>
            firstCase.Cells.Any(cell =>
                cell.Length <= LongestHeading && cell.Contains(part, StringComparison.OrdinalIgnoreCase)
            );

        // A "Yes" in some other column does not say "Deceased: Yes".
        bool NeedsOwnColumn(string label) => Telling().IsMatch(label) && !header.All.Contains(label);

        var isSaid = labelled switch
        {
            null when DateText.IsDate(text) => header.Places.ContainsKey(Column.SurgeryDate),
            var (label, value) when firstCase.Cells.Contains(value) && !NeedsOwnColumn(label) => true,
            _ when AnEnding().IsMatch(text) && HasEnded(firstCase, header) => true,
            _ => Telling().Matches(text).All(word => IsInRow(word.Value)),
        };
        if (!isSaid)
        {
            var message =
                $"the heading \"{Sheet.Shown(text)}\" says something of the rows by it that their cells do not. "
                + "Export the list without groups, with a column for it.";
            sheet.Faults.Add(new Fault(heading.Number, null, message));
        }
    }

    /// <summary>A note that speaks of rows near it, unlike one that says which rows the report leaves out.</summary>
    public static bool IsNoteOfEnding(SheetRow remark)
    {
        var text = string.Join(' ', remark.Filled);
        return text.Length <= LongestHeading && AnEnding().IsMatch(text) && !Scope().IsMatch(text);
    }

    public static bool PointsUp(SheetRow remark) =>
        remark.Filled.Any(cell => cell.Contains("above", StringComparison.OrdinalIgnoreCase));

    /// <summary>Such as "Removed patients", over a table that has no column to say so.</summary>
    public static bool IsTitleOfEnding(SheetRow title, Header header) =>
        title.Filled.ToList() is [var text]
        && Labelled(title) is null
        && IsNoteOfEnding(title)
        && AnEnding().Match(text) is { Success: true, Index: 0 }
        && !header.Has(Column.Status)
        && !header.All.Any(each => EndingHeader.Of(each) is not null);

    private static bool HasEnded(SheetRow row, Header header) =>
        header.Places.TryGetValue(Column.Status, out var place)
        && StatusWords.Of(row[place])
            is StatusWord.Cancelled
                or StatusWord.Died
                or StatusWord.Suspended
                or StatusWord.Transferred;

    private static void FillDown(Sheet sheet, SheetRow top, string label)
    {
        var value = "";
        for (var index = 0; index < sheet.Rows.Count; index++)
        {
            var row = sheet.Rows[index];
            if (Labelled(row) is { } heading)
            {
                value = heading.Label == label ? heading.Value : value;
            }
            else if (row.Number > top.Number && value != "" && row.Cells.Length <= top.Cells.Length)
            {
                sheet.Rows[index] = Widened(row, top.Cells.Length, value, sheet);
            }
        }
    }

    private static SheetRow Widened(SheetRow row, int place, string value, Sheet sheet)
    {
        var blanks = place - row.Cells.Length;
        sheet.CountCells(blanks + 1);
        return row with
        {
            Cells = [.. row.Cells, .. Enumerable.Repeat("", blanks), value],
            AsWritten = row.AsWritten ?? row,
        };
    }

    // In one cell, or with the label in a cell of its own.
    private static (string Label, string Value)? Labelled(SheetRow row)
    {
        var text = row.Filled.Take(3).ToList() switch
        {
            [var only] => only,
            [var label, var value] when label.EndsWith(':') => $"{label} {value}",
            _ => "",
        };
        var match = text.Length <= LongestHeading ? LabelAndValue().Match(text) : Match.Empty;
        return match.Success ? (match.Groups["label"].Value.Trim(), match.Groups["value"].Value.Trim()) : null;
    }

    // The count that may follow, as in "(12 patients)", is no part of the value.
    [GeneratedRegex(@"\A(?<label>\p{L}[\p{L} _/.]{0,40}):\s(?<value>.+?)(\([0-9]+( \p{L}+)?\))?\z")]
    private static partial Regex LabelAndValue();

    [GeneratedRegex(@"[;|\t].*[;|\t]|,\S.*,\S|\S\s{2,}\S+\s{2,}")]
    private static partial Regex UnsplitCells();

    [GeneratedRegex(
        $@"\b({Endings}|complet|treated|discharg|booked|scheduled|urgent|emergenc|p[1-4]\b)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Telling();

    [GeneratedRegex($@"\b({Endings})", RegexOptions.IgnoreCase)]
    private static partial Regex AnEnding();

    [GeneratedRegex(
        @"\b(exclu|inclu|except|omit|without|filter|confidential|not (shown|listed|counted))|<>|!=|[:=] ?0\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Scope();
}
