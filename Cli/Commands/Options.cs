using System.CommandLine;
using System.Globalization;
using SurgSched.Cli.Local;
using SurgSched.Cli.Output;

namespace SurgSched.Cli.Commands;

/// <summary>The options that several commands share, and what every command has in common.</summary>
internal static class Options
{
    public static Option<DateOnly?> Today() =>
        new("--today")
        {
            Description = "Plan as if it were this day.",
            HelpName = "YYYY-MM-DD",
            CustomParser = result =>
            {
                if (
                    DateOnly.TryParseExact(
                        result.Tokens[0].Value,
                        "yyyy-MM-dd",
                        CultureInfo.InvariantCulture,
                        DateTimeStyles.None,
                        out var date
                    ) && date.Year is >= 1950 and <= 9000
                )
                {
                    return date;
                }

                result.AddError($"--today: \"{result.Tokens[0].Value}\" is not a date. Write it like 2026-03-02.");
                return null;
            },
        };

    public static Option<int> Port() =>
        Between(
            new Option<int>("--port")
            {
                Description = "The port on 127.0.0.1; 0 takes any that is free.",
                DefaultValueFactory = _ => 7071,
            },
            0,
            65_535
        );

    public static Option<string> Data() =>
        new("--data")
        {
            Description = "The folder that holds the storage.",
            HelpName = "DIR",
            DefaultValueFactory = _ => LocalStorage.DefaultFolder,
        };

    public static Option<T?> OneOf<T>(string name, string description)
        where T : struct, Enum =>
        new Option<T?>(name)
        {
            Description = description,
            HelpName = string.Join('|', Enum.GetNames<T>()).ToLowerInvariant(),
        }.AcceptOnlyFromAmong([.. Enum.GetNames<T>().Select(value => value.ToLowerInvariant())]);

    public static Option<T> Between<T>(Option<T> option, double least, double most)
    {
        option.Validators.Add(result =>
        {
            if (
                result.Tokens is [var token]
                && !(
                    double.TryParse(token.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                    && number >= least
                    && number <= most
                )
            )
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
                work(
                    parsed,
                    new Terminal(
                        parsed.InvocationConfiguration.Output,
                        parsed.InvocationConfiguration.Error,
                        parsed.GetValue(json)
                    ),
                    cancel
                )
        );
        return command;
    }
}
