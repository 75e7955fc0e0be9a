using System.CommandLine;

namespace SurgSched.Cli.Commands;

internal static class BackupCommands
{
    public static Command Export() => ExportCommand.Create();

    public static Command Restore() => RestoreCommand.Create();
}
