using System.CommandLine;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files.Reading;

namespace SurgSched.Cli.Commands;

/// <summary>For every command that reads a waitlist or a history.</summary>
internal sealed class ReadingOptions
{
    private readonly Option<string[]> map = new("--map")
    {
        Description = "The file's own header for one of our columns. May be repeated.",
        HelpName = "stay_days=icu_days",
    };
    private readonly Option<DateOrder?> dates = Options.OneOf<DateOrder>(
        "--dates",
        "How to read 03/04/2026, when the file does not settle it."
    );
    private readonly Option<string?> sheet = new("--sheet")
    {
        Description = "Which sheet of a workbook.",
        HelpName = "NAME",
    };

    public Command AddTo(Command command)
    {
        command.Add(map);
        command.Add(dates);
        command.Add(sheet);
        return command;
    }

    public ReadOptions Applied(ParseResult parsed, ReadOptions options) =>
        options with
        {
            Map = ReadOptions.Split(parsed.GetValue(map) ?? []),
            Dates = parsed.GetValue(dates),
            Sheet = parsed.GetValue(sheet),
        };
}
