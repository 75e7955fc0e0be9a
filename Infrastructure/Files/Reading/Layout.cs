using SurgSched.Domain;
using SurgSched.Domain.Imports;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>Finds the table in a sheet: its header among the titles, and its rows among headings and totals.</summary>
internal static class Layout
{
    private enum Role
    {
        Case,
        Repeat,
        Remark,
        Heading,
    }

    /// <param name="score">How many of our columns a row would have, as a header.</param>
    /// <param name="asHeader">What the row's columns would be.</param>
    public static SheetRow HeaderOf(Sheet sheet, Func<IEnumerable<string>, int> score, Func<SheetRow, Header> asHeader)
    {
        var found = new HeaderRows(sheet, score).Find();

        // A header's words are compared in many ways, some of which take its length squared.
        var top = found with { Cells = Array.ConvertAll(found.Cells, Shortened) };
        return GroupHeadings.AsColumns(sheet, top, row => asHeader(row).Places.Count);
    }

    /// <summary>The rows that are cases. What is wrong or was left out goes to the sheet's faults and notes.</summary>
    public static List<SheetRow> RowsUnder(SheetRow top, Sheet sheet, Header header, ReadingRules rules)
    {
        var rows = WithRoles(top, sheet, header);
        List<SheetRow> cases = [.. rows.Where(row => row.Role == Role.Case).Select(row => row.Row)];
        if (cases.Count > Limits.Rows)
        {
            throw Sheet.TooManyRows();
        }

        // A short last row was not cut off, if it is a footer.
        var others = rows.Where(row => row.Role != Role.Case).Select(row => row.Row.Number).ToHashSet();
        sheet.Faults.RemoveAll(fault => others.Contains(fault.Row ?? 0));
        CheckHeadings(rows, sheet, header);
        CheckNotes(rows, top, sheet, header);
        if (cases.Count == 0 && rows.Find(row => row.Role == Role.Heading).Row is { } unsplit)
        {
            const string Message =
                "neither it nor any other row under the header is split into a case's cells. "
                + "Export the table as CSV or xlsx; an empty list is a header alone.";
            sheet.Faults.Add(new Fault(unsplit.Number, null, Message));
        }

        var leftOut = rows.Where(row => row.Role is Role.Remark or Role.Heading).Select(row => row.Row.Number);
        sheet.Note("Taken for a heading, a total or a footer", [.. leftOut]);
        return new SpreadsheetDamage(sheet, top, header, rules).SoundRows(cases);
    }

    private static string Shortened(string header) => header[..Math.Min(header.Length, Limits.TextLength)];

    private static List<(SheetRow Row, Role Role)> WithRoles(SheetRow top, Sheet sheet, Header header)
    {
        // A report of several pages has its titles and its header on each.
        var above = sheet.Rows.FindAll(row => row.Number <= top.Number);
        var remarks = new Remarks(header, sheet.Rows.Count);
        Role RoleOf(SheetRow row) =>
            row switch
            {
                _ when Remarks.IsRule(row) => Role.Repeat,
                _ when above.Exists(title => title.Cells.AsSpan().SequenceEqual(row.Cells)) => Role.Repeat,
                _ when remarks.Includes(row) => Role.Remark,
                _ when GroupHeadings.IsHeading(row, top) => Role.Heading,
                _ => Role.Case,
            };

        List<(SheetRow Row, Role Role)> rows =
        [
            .. sheet.Rows.Skip(above.Count).Select(row => (row, RoleOf(row.AsWritten ?? row))),
        ];
        if (rows is [_, .., (var last, Role.Case)] && remarks.IsBareTotal(last.AsWritten ?? last))
        {
            rows[^1] = (last, Role.Remark);
        }

        return rows;
    }

    private static void CheckNotes(List<(SheetRow Row, Role Role)> rows, SheetRow top, Sheet sheet, Header header)
    {
        var titles = sheet.Rows.TakeWhile(row => row.Number < top.Number);
        var note = titles.FirstOrDefault(row => GroupHeadings.IsTitleOfEnding(row, header));
        SheetRow? caseAbove = null;
        foreach (var (row, role) in rows)
        {
            var written = row.AsWritten ?? row;
            if (role == Role.Case && note is not null)
            {
                GroupHeadings.Check(note, row, header, sheet);
                note = null;
            }
            else if (role is Role.Remark or Role.Heading && GroupHeadings.IsNoteOfEnding(written))
            {
                if (caseAbove is not null && GroupHeadings.PointsUp(written))
                {
                    GroupHeadings.Check(written, caseAbove, header, sheet);
                }
                else if (role == Role.Remark)
                {
                    note = written;
                }
            }

            caseAbove = role == Role.Case ? row : caseAbove;
        }
    }

    private static void CheckHeadings(List<(SheetRow Row, Role Role)> rows, Sheet sheet, Header header)
    {
        SheetRow? caseBelow = null;
        foreach (var (row, role) in Enumerable.Reverse(rows))
        {
            caseBelow = role == Role.Case ? row : caseBelow;
            if (role == Role.Heading && caseBelow is not null)
            {
                GroupHeadings.Check(row.AsWritten ?? row, caseBelow, header, sheet);
            }
        }
    }
}
