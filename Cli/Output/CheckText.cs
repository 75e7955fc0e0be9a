using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Cli.Output;

/// <summary>How a file was read, then its faults.</summary>
internal static class CheckText
{
    private const int CasesShown = 10;

    /// <param name="columns">The file's header for each of our columns, by our name.</param>
    public static IEnumerable<string> Of(
        string path,
        CaseFile file,
        ImportReport report,
        Dictionary<string, string> columns
    )
    {
        List<string> lines = [];
        if (file.Columns.Count > 0)
        {
            lines.AddRange(Summary(file, report, columns));
        }

        lines.AddRange(file.Faults.Select(fault => fault.In(path)));
        lines.Add(file.Faults.Count == 0 ? "No faults." : $"Faults: {file.Faults.Count}.");
        return lines;
    }

    private static IEnumerable<string> Summary(
        CaseFile file,
        ImportReport report,
        Dictionary<string, string> columns
    ) =>
        [
            Headline(file, report),
            $"Columns: {string.Join(", ", columns.Select(column => ColumnName(column.Key, column.Value)))}.",
            $"Features: {string.Join(", ", file.Features.DefaultIfEmpty("none"))}.",
            .. report.Remarks,
            "",
            .. FirstCases(file.Rows),
            "",
        ];

    private static string Headline(CaseFile file, ImportReport report)
    {
        var kind = file.Kind.ToString().ToLowerInvariant();
        var counts = file.Rows.CountBy(row => row.Case.Status).Select(count => $"{count.Value} {count.Key.InWords()}");
        var headline = $"Read as a {kind}: {string.Join(", ", counts.DefaultIfEmpty("no cases"))}.";
        return report.MedianStay is null
            ? headline
            : $"{headline} The median stay is {report.MedianStay} days, and the longest {report.LongestStay}.";
    }

    private static string ColumnName(string ours, string header) => ours == header ? ours : $"{ours} (\"{header}\")";

    private static IEnumerable<string> FirstCases(IReadOnlyList<CaseRow> rows)
    {
        var table = TextTable.Of(
            ["Row>", "Case", "Procedure", "Surgeon", "Status", "Listed", "Surgery", "Hours>", "Stay>"],
            rows.Take(CasesShown).Select(row => Cells(row.Row, row.Case))
        );
        var notShown = rows.Count - CasesShown;
        return notShown > 0 ? table.Append($"… and {notShown} more, which --json shows.") : table;
    }

    private static string[] Cells(int row, Case c) =>
        [
            $"{row}",
            c.Id,
            c.Procedure,
            c.Surgeon ?? "",
            c.Status.InWords(),
            c.ListedOn?.InWords() ?? "",
            c.SurgeryDate?.InWords() ?? "",
            $"{c.Hours}",
            $"{c.StayDays}",
        ];
}
