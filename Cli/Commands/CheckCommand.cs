using System.CommandLine;
using SurgSched.Cli.Output;
using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;
using SurgSched.Infrastructure.Files.Reading;

namespace SurgSched.Cli.Commands;

internal static class CheckCommand
{
    private const int CasesShown = 10;

    public static Command Create()
    {
        var path = new Argument<string>("FILE") { Description = "A waitlist or a history: CSV, TSV, xlsx or JSON." };
        var kind = Options.OneOf<FileKind>("--kind", "By default, a history if it has stays.");
        var siteFile = new Option<string?>("--site")
        {
            Description = "Also check surgeons and priorities against this site.",
            HelpName = "FILE",
        };
        var (today, files) = (Options.Today(), new ReadingOptions());
        return files
            .AddTo(
                new Command("check", "Shows how a waitlist or history is read, and every fault in it.")
                {
                    path,
                    kind,
                    siteFile,
                    today,
                }
            )
            .Does("check unit/waitlist.csv --site unit/site.json", (parsed, terminal, _) =>
            {
                var (name, site) = (
                    parsed.GetRequiredValue(path),
                    parsed.GetValue(siteFile) is { } given ? InputFiles.Site(given) : null
                );
                var options = files.Applied(
                    parsed,
                    new ReadOptions(
                        parsed.GetValue(kind),
                        parsed.GetValue(today)
                            ?? (
                                site is null
                                    ? DateOnly.FromDateTime(DateTime.Now)
                                    : new SiteClock(TimeProvider.System).Today(site)
                            ),
                        site
                    )
                );
                var file = InputFiles.Read(name, bytes => CaseFileReader.Read(bytes, options));
                var report = ImportReport.Of(file);
                var columns = file
                    .Columns.OrderBy(column => column.Key)
                    .ToDictionary(column => Columns.NameOf(column.Key), column => column.Value);
                terminal.Show(
                    new
                    {
                        file.Kind,
                        Cases = file.Rows.Select(row => row.Case),
                        file.Faults,
                        Columns = columns,
                        file.Features,
                        file.Dropped,
                        file.Notes,
                        report.MedianStay,
                        report.LongestStay,
                    },
                    [
                        .. file.Columns.Count == 0 ? [] : Summary(file, report, columns),
                        .. file.Faults.Select(fault => fault.In(name)),
                        file.Faults.Count == 0 ? "No faults." : $"Faults: {file.Faults.Count}.",
                    ]
                );
                return Task.FromResult(file.Faults.Count == 0 ? 0 : Tool.BadInput);
            });
    }

    private static IEnumerable<string> Summary(
        CaseFile file,
        ImportReport report,
        Dictionary<string, string> columns
    ) =>
        [
            $"Read as a {$"{file.Kind}".ToLowerInvariant()}: {string.Join(", ", file.Rows.CountBy(row => row.Case.Status).Select(count => $"{count.Value} {count.Key.InWords()}").DefaultIfEmpty("no cases"))}."
                + (
                    report.MedianStay is null
                        ? ""
                        : $" The median stay is {report.MedianStay} days, and the longest {report.LongestStay}."
                ),
            "Columns: "
                + string.Join(
                    ", ",
                    columns.Select(column =>
                        column.Key == column.Value ? column.Key : $"{column.Key} (\"{column.Value}\")"
                    )
                )
                + ".",
            "Features: " + string.Join(", ", file.Features.DefaultIfEmpty("none")) + ".",
            .. report.Remarks,
            "",
            .. TextTable.Of(
                ["Row>", "Case", "Procedure", "Surgeon", "Status", "Listed", "Surgery", "Hours>", "Stay>"],
                file.Rows.Take(CasesShown).Select(row => Cells(row.Row, row.Case))
            ),
            .. file.Rows.Count > CasesShown
                ? [$"… and {file.Rows.Count - CasesShown} more, which --json shows."]
                : Array.Empty<string>(),
            "",
        ];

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
