using System.CommandLine;
using SurgSched.Cli.Commands;
using SurgSched.Cli.Output;
using SurgSched.Domain;

namespace SurgSched.Cli;

/// <summary>
/// The command line. Exit 0 on success, 2 on bad input, 1 otherwise;
/// a failure is a message, never a stack trace.
/// </summary>
internal static class Tool
{
    public const int Failed = 1;
    public const int BadInput = 2;

    // What System.CommandLine returns for a command that outlasted its time to stop.
    private const int CutShortBySigint = 130;
    private const int CutShortBySigterm = 143;

    public static RootCommand Commands() =>
        new("Proposes dates for elective surgery, so that the ICU overflows less and patients wait no longer.")
        {
            DemoCommand.Create(),
            RunCommand.Create(),
            ServeCommand.Create(),
            SolveCommand.Create(),
            ForecastCommand.Create(),
            BacktestCommand.Create(),
            CheckCommand.Create(),
            InitCommand.Create(),
            SampleCommand.Create(),
            AuditCommand.Create(),
            ExportCommand.Create(),
            RestoreCommand.Create(),
        };

    public static async Task<int> RunAsync(
        string[] args,
        TextWriter output,
        TextWriter error,
        CancellationToken cancel = default
    )
    {
        var root = Commands();
        var parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        try
        {
            if (parsed.Errors is [var first, ..])
            {
                var help = parsed.CommandResult.Command == root ? "--help" : $"{args[0]} --help";
                throw new RefusalException(
                    Refusal.Invalid,
                    $"{first.Message.ReplaceLineEndings(" ")} See surgsched {help}."
                );
            }

            var invocation = new InvocationConfiguration
            {
                Output = output,
                Error = error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = TimeToStop(parsed.CommandResult.Command),
            };
            var code = await parsed.InvokeAsync(invocation, cancel);
            return code is CutShortBySigint or CutShortBySigterm ? throw new OperationCanceledException() : code;
        }
        catch (Exception failure)
        {
            var lines = MessageOf(failure).Split('\n').Select(Terminal.Plain);
            await error.WriteLineAsync(string.Join(Environment.NewLine, lines));
            return failure is RefusalException ? BadInput : Failed;
        }
    }

    // After a signal, the process ends this soon, whatever it is doing. Only lasting storage has anything to save.
    private static TimeSpan TimeToStop(Command command) =>
        command.Name switch
        {
            "serve" or "export" or "restore" or "verify" => TimeSpan.FromSeconds(30),
            "run" or "demo" or "solve" => TimeSpan.FromSeconds(3),
            _ => TimeSpan.FromMilliseconds(250),
        };

    private static string MessageOf(Exception failure) =>
        failure switch
        {
            RefusalException or ToolException => failure.Message,
            OperationCanceledException => "Stopped.",
            _ => Errors.Describe(failure),
        };
}
