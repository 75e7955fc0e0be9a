using System.CommandLine;
using System.IO.Compression;
using SurgSched.Cli.Output;
using SurgSched.Domain;
using SurgSched.Infrastructure.Storage;

namespace SurgSched.Cli.Commands;

internal sealed class RestoreCommand
{
    private readonly Argument<string> zipFile = new("FILE.zip") { Description = "From surgsched export." };
    private readonly Option<string?> newId = new("--as")
    {
        Description = "Restore under another site id.",
        HelpName = "SITE",
    };
    private readonly StorageOptions storage = new();

    public static Command Create() => new RestoreCommand().Define();

    private Command Define()
    {
        var command = new Command("restore", "Brings an exported site back. It never overwrites one.")
        {
            zipFile,
            newId,
        };
        storage.AddTo(command);
        return command.Does("restore cardiac.zip --data other-data", RestoreAsync);
    }

    private async Task<int> RestoreAsync(ParseResult parsed, Terminal terminal, CancellationToken cancel)
    {
        using var zip = Open(parsed.GetRequiredValue(zipFile));
        var manifest = await storage.UseAsync(
            parsed,
            terminal,
            create: true,
            (SiteMover mover) => mover.RestoreAsync(zip, parsed.GetValue(newId)),
            cancel
        );
        terminal.Show(
            new { manifest.Site, manifest.Events },
            [$"Restored {manifest.Site}, as of audit event {manifest.Events}."]
        );
        return 0;
    }

    private static ZipArchive Open(string path)
    {
        try
        {
            return ZipFile.OpenRead(path);
        }
        catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            var fault = File.Exists(path) ? "it cannot be read as a zip" : "there is no such file";
            throw RefusalException.Invalid(path, $"{fault}. Give one that surgsched export wrote.");
        }
    }
}
