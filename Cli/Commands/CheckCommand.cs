using System.CommandLine;
using System.Text.Json;
using SurgSched.Cli.Output;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files;
using SurgSched.Infrastructure.Files.Reading;
using SurgSched.Infrastructure.Hl7.Syntax;

namespace SurgSched.Cli.Commands;

internal sealed class CheckCommand
{
    // Past this, unavailable days are written as ranges, or a small file could print gigabytes.
    private const int MostDaysListed = 100_000;
    private const int OpeningBytes = 4096;

    private readonly Argument<string> casesFile = new("FILE")
    {
        Description = "A waitlist or a history: CSV, TSV, xlsx or JSON. Or HL7 v2 messages.",
    };
    private readonly Option<FileKind?> kind = Options.OneOf<FileKind>(
        "--kind",
        "By default, a history if it has stays."
    );
    private readonly Option<string?> siteFile = new("--site")
    {
        Description = "Also check surgeons and priorities against this site.",
        HelpName = "FILE",
    };
    private readonly Option<DateOnly?> pinnedDay = Options.Today();
    private readonly ReadingOptions reading = new();

    public static Command Create() => new CheckCommand().Define();

    private Command Define()
    {
        var command = new Command("check", "Shows how a waitlist, a history or messages are read, and every fault.")
        {
            casesFile,
            kind,
            siteFile,
            pinnedDay,
        };
        reading.AddTo(command);
        return command.Does("check unit/waitlist.csv --site unit/site.json", (parsed, terminal, _) =>
            Task.FromResult(Check(parsed, terminal))
        );
    }

    private int Check(ParseResult parsed, Terminal terminal)
    {
        var path = parsed.GetRequiredValue(casesFile);
        var site = parsed.GetValue(siteFile) is { } sitePath ? InputFiles.Site(sitePath) : null;
        var today = parsed.GetValue(pinnedDay) ?? TodayAt(site);
        var bytes = InputFiles.Read(path, bytes => bytes);
        if (Hl7Message.Begins(CharacterSets.Decoded(bytes[..Math.Min(bytes.Length, OpeningBytes)])))
        {
            return MessageCheck.Show(path, CharacterSets.Decoded(bytes), site, today, terminal);
        }

        var options = reading.Applied(parsed, new ReadOptions(parsed.GetValue(kind), today, site));

        var file = InputFiles.Naming(path, () => CaseFileReader.Read(bytes, options));
        var report = ImportReport.Of(file);
        var columns = file
            .Columns.OrderBy(column => column.Key)
            .ToDictionary(column => Columns.NameOf(column.Key), column => column.Value);

        terminal.Show(AsJson(file, report, columns), CheckText.Of(path, file, report, columns));
        return file.Faults.Count == 0 ? 0 : Tool.BadInput;
    }

    private static DateOnly TodayAt(Site? site) =>
        site is null ? DateOnly.FromDateTime(DateTime.Now) : new SiteClock(TimeProvider.System).Today(site);

    private static IEnumerable<object> CasesOf(CaseFile file)
    {
        var cases = file.Rows.Select(row => row.Case);
        return cases.Sum(c => (long)c.Unavailable.Count) <= MostDaysListed
            ? cases
            : cases.Select(c => (object)JsonSerializer.SerializeToElement(c, Json.Stored));
    }

    private static object AsJson(CaseFile file, ImportReport report, Dictionary<string, string> columns) =>
        new
        {
            file.Kind,
            Cases = CasesOf(file),
            file.Faults,
            Columns = columns,
            file.Features,
            file.Dropped,
            file.Notes,
            report.MedianStay,
            report.LongestStay,
        };
}
