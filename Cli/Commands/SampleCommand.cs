using System.CommandLine;
using SurgSched.Cli.Output;
using SurgSched.Domain;
using SurgSched.Domain.Backtests;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files;
using SurgSched.Infrastructure.Files.Writing;
using SurgSched.Infrastructure.Hl7;

namespace SurgSched.Cli.Commands;

internal sealed class SampleCommand
{
    private readonly Argument<string> outFolder = new("DIR")
    {
        Description = "Where to write site.json, waitlist.csv, history.csv and messages.hl7.",
    };
    private readonly Option<DateOnly?> pinnedDay = Options.Today();

    public static Command Create() => new SampleCommand().Define();

    private Command Define()
    {
        var command = new Command(
            "sample",
            "Writes the invented site, waitlist, history and HL7 messages, as templates for your own."
        )
        {
            outFolder,
            pinnedDay,
        };
        return command.Does("sample unit", (parsed, terminal, _) => Task.FromResult(WriteSample(parsed, terminal)));
    }

    private int WriteSample(ParseResult parsed, Terminal terminal)
    {
        var today = parsed.GetValue(pinnedDay) ?? new SiteClock(TimeProvider.System).Today(InventedUnit.Site);
        var (waitlist, history) = InventedUnit.AsOf(today);
        var feed = new FeedSettings { Units = [InventedMessages.Unit], Theatres = [InventedMessages.Theatre] };
        var messages = InventedMessages.MorningOf(waitlist, today);
        var files = new Dictionary<string, string>
        {
            ["site.json"] = Json.ToText(InventedUnit.Site with { Feed = feed }) + "\n",
            ["waitlist.csv"] = CaseCsv.Write(waitlist),
            ["history.csv"] = CaseCsv.Write(history),
            ["messages.hl7"] = string.Join('\n', messages.Select(message => message.Replace("\r", "\r\n"))),
        };

        var folder = new OutputFolder(parsed.GetRequiredValue(outFolder));
        RequireNoneWouldChange(folder, files);
        foreach (var (name, text) in files)
        {
            folder.Write(name, text);
        }

        var paths = files.Keys.Select(folder.PathOf);
        terminal.Show(new { Files = paths }, paths);
        return 0;
    }

    private static void RequireNoneWouldChange(OutputFolder folder, Dictionary<string, string> files)
    {
        foreach (var (name, text) in files)
        {
            var path = folder.PathOf(name);
            if (File.Exists(path) && File.ReadAllText(path) != text)
            {
                throw new RefusalException(
                    Refusal.Conflict,
                    $"{path} exists, and may be yours. Choose another folder, or remove it."
                );
            }
        }
    }
}
