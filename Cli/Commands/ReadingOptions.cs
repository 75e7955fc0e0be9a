using System.CommandLine;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files.Reading;

namespace SurgSched.Cli.Commands;

/// <summary>For every command that reads a waitlist or a history.</summary>
internal sealed class ReadingOptions
{
    private readonly Option<string[]> map;
    private readonly Option<string[]> value;
    private readonly Option<string[]> ignore;
    private readonly Option<StayUnit?> stayUnit;
    private readonly Option<DateOrder?> dates;
    private readonly Option<string?> sheet;

    /// <param name="file">Such as "history", for the options of one of a command's two files.</param>
    public ReadingOptions(string? file = null)
    {
        string Name(string option) => file is null ? $"--{option}" : $"--{file}-{option}";
        string Help(string option, string text) => file is null ? text : $"As --{option}, for the {file} alone.";

        map = new(Name("map"))
        {
            Description = Help("map", "The file's own header for one of our columns. May be repeated."),
            HelpName = "stay_days=icu_days",
        };
        value = new(Name("value"))
        {
            Description = Help("value", "Our word for one of the file's. May be repeated."),
            HelpName = "status:Held=suspended",
        };
        ignore = new(Name("ignore"))
        {
            Description = Help("ignore", "A column to read as if it were not there. May be repeated."),
            HelpName = "HEADER",
        };
        stayUnit = Options.OneOf<StayUnit>(Name("stay-unit"), Help("stay-unit", "What a length of stay counts."));
        dates = Options.OneOf<DateOrder>(
            Name("dates"),
            Help("dates", "How to read 03/04/2026, when the file does not settle it.")
        );
        sheet = new(Name("sheet")) { Description = Help("sheet", "Which sheet of a workbook."), HelpName = "NAME" };
    }

    public Command AddTo(Command command)
    {
        command.Add(map);
        command.Add(value);
        command.Add(ignore);
        command.Add(stayUnit);
        command.Add(dates);
        command.Add(sheet);
        return command;
    }

    /// <summary>What is given here wins over what the options hold already.</summary>
    public ReadOptions Applied(ParseResult parsed, ReadOptions options) =>
        options with
        {
            Map = [.. options.Map, .. ReadOptions.Split(parsed.GetValue(map) ?? [])],
            Values = [.. options.Values, .. parsed.GetValue(value) ?? []],
            Ignore = [.. options.Ignore, .. parsed.GetValue(ignore) ?? []],
            StayUnit = parsed.GetValue(stayUnit) ?? options.StayUnit,
            Dates = parsed.GetValue(dates) ?? options.Dates,
            Sheet = parsed.GetValue(sheet) ?? options.Sheet,
        };
}
