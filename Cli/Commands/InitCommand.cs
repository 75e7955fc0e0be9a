using System.CommandLine;
using SurgSched.Cli.Output;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files.Reading;

namespace SurgSched.Cli.Commands;

internal sealed class InitCommand
{
    private readonly Argument<string[]> caseFiles = new("FILE")
    {
        Description = "A waitlist, a history, or one of each in either order.",
        Arity = new ArgumentArity(1, 2),
    };
    private readonly Option<int?> beds = Options.Beds("Beds in the unit.");
    private readonly Option<string?> timeZone = new("--time-zone")
    {
        Description = "By default, this computer's.",
        HelpName = "Europe/London",
    };
    private readonly Option<DateOnly?> pinnedDay = Options.Today("Read the files as if it were this day.");
    private readonly FilePair reading = new();

    public static Command Create() => new InitCommand().Define();

    private Command Define()
    {
        beds.Required = true;
        var command = new Command("init", "Prints a site.json that is worked out from a waitlist and a history.")
        {
            caseFiles,
            beds,
            timeZone,
            pinnedDay,
        };
        reading.AddTo(command);
        return command.Does("init unit/waitlist.csv unit/history.csv --beds 8", (parsed, terminal, _) =>
            Task.FromResult(Print(parsed, terminal))
        );
    }

    private int Print(ParseResult parsed, Terminal terminal)
    {
        var blank = SiteFromFiles.Blank(parsed.GetValue(beds)!.Value, parsed.GetValue(timeZone));
        var today = parsed.GetValue(pinnedDay) ?? new SiteClock(TimeProvider.System).Today(blank);
        var files = new SiteFromFiles(blank, today);
        List<CaseFile> read = [];
        foreach (var path in parsed.GetRequiredValue(caseFiles))
        {
            read.Add(files.Add(path, reading.OptionsFor(parsed, new ReadOptions(KindOf(parsed, path, today), today))));
        }

        reading.RequireMappedHeaders(parsed, read);
        var site = files.Infer(terminal);
        (terminal with { WantsJson = true }).Show(site, []);
        return 0;
    }

    // Only a history's options can find a history's stays, so they are tried first.
    private FileKind KindOf(ParseResult parsed, string path, DateOnly today)
    {
        var options = reading.OptionsFor(parsed, new ReadOptions(FileKind.History, today));
        var anyKind = options with { Kind = null, SharedMap = [.. options.SharedMap, .. options.Map], Map = [] };
        return InputFiles.Read(path, bytes => CaseFileReader.Read(bytes, anyKind)).Kind;
    }
}
