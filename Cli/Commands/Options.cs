using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Net;
using SurgSched.Cli.Local;
using SurgSched.Cli.Output;
using SurgSched.Domain;

namespace SurgSched.Cli.Commands;

/// <summary>The options that several commands share, and what every command has in common.</summary>
internal static class Options
{
    private const int FirstYear = 1950;
    private const int LastYear = 9000;

    public static Option<DateOnly?> Today(string description = "Plan as if it were this day.") =>
        new("--today")
        {
            Description = description,
            HelpName = "YYYY-MM-DD",
            CustomParser = ParseToday,
        };

    public static Option<int?> Beds(string description) =>
        Between(new Option<int?>("--beds") { Description = description, HelpName = "N" }, least: 0, most: Limits.Beds);

    public static Option<int> Port() =>
        Between(
            new Option<int>("--port")
            {
                Description = "The port on 127.0.0.1; 0 takes any that is free.",
                DefaultValueFactory = _ => 7071,
            },
            least: IPEndPoint.MinPort,
            most: IPEndPoint.MaxPort
        );

    public static Option<string> Data() =>
        new("--data")
        {
            Description = "The folder that holds the storage.",
            HelpName = "DIR",
            DefaultValueFactory = _ => LocalStorage.DefaultFolder,
        };

    public static Option<T?> OneOf<T>(string name, string description)
        where T : struct, Enum
    {
        string[] values = [.. Enum.GetNames<T>().Select(value => value.ToLowerInvariant())];
        var option = new Option<T?>(name) { Description = description, HelpName = string.Join('|', values) };
        return option.AcceptOnlyFromAmong(values);
    }

    public static Option<T> Between<T>(Option<T> option, double least, double most)
    {
        option.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && !IsNumberBetween(token.Value, least, most))
            {
                result.AddError($"{option.Name}: \"{token.Value}\" is not a number from {least} to {most}.");
            }
        });
        return option;
    }

    /// <summary>Gives the command its work, its example and the --json option.</summary>
    public static Command Does(
        this Command command,
        string example,
        Func<ParseResult, Terminal, CancellationToken, Task<int>> work
    )
    {
        var json = new Option<bool>("--json") { Description = "Print one JSON document in place of text." };
        command.Add(json);
        command.Description += $"\nExample: surgsched {example}";
        command.SetAction(
            (parsed, cancel) =>
            {
                var streams = parsed.InvocationConfiguration;
                var terminal = new Terminal(streams.Output, streams.Error, parsed.GetValue(json));

                // On a thread of its own, so that the one that answers signals is free while it reads or computes.
                return Task.Run(() => work(parsed, terminal, cancel), cancel);
            }
        );
        return command;
    }

    private static DateOnly? ParseToday(ArgumentResult result)
    {
        var text = result.Tokens[0].Value;
        var isDate = DateOnly.TryParseExact(
            text,
            "yyyy-MM-dd",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var date
        );
        if (isDate && date.Year is >= FirstYear and <= LastYear)
        {
            return date;
        }

        result.AddError($"--today: \"{text}\" is not a date. Write it like 2026-03-02.");
        return null;
    }

    private static bool IsNumberBetween(string text, double least, double most) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && number >= least
        && number <= most;
}
