using System.CommandLine;
using SurgSched.Cli.Output;
using SurgSched.Domain;
using SurgSched.Infrastructure.Storage;

namespace SurgSched.Cli.Commands;

internal sealed class ExportCommand
{
    private readonly Argument<string> siteId = new("SITE") { Description = "The site's id." };
    private readonly Argument<string> zipFile = new("FILE.zip")
    {
        Description = "It will hold patients' details, so keep it as safe as the storage.",
    };
    private readonly StorageOptions storage = new();

    public static Command Create() => new ExportCommand().Define();

    private Command Define()
    {
        var command = new Command(
            "export",
            "Writes a whole site to one file: settings, cases, runs, models and audit trail."
        )
        {
            siteId,
            zipFile,
        };
        storage.AddTo(command);
        return command.Does("export cardiac cardiac.zip --data data", ExportAsync);
    }

    private async Task<int> ExportAsync(ParseResult parsed, Terminal terminal, CancellationToken cancel)
    {
        var path = Path.GetFullPath(parsed.GetRequiredValue(zipFile));
        Require.That(
            Directory.Exists(Path.GetDirectoryName(path)) && !Directory.Exists(path),
            path,
            "name a file in a folder that exists."
        );

        // Written beside its place and then moved, so that a failure never leaves half a backup, nor spoils the
        // last one. The name is random, so that it is no other export's and no file of the user's.
        var partial = Path.Combine(Path.GetDirectoryName(path)!, $"surgsched-{Guid.NewGuid():N}.partial");
        try
        {
            var manifest = await WriteAsync(partial, parsed, terminal, cancel);
            File.Move(partial, path, overwrite: true);
            terminal.Show(
                new
                {
                    manifest.Site,
                    manifest.Events,
                    File = path,
                },
                [$"Exported {manifest.Site}, as of audit event {manifest.Events}, to {path}."]
            );
            return 0;
        }
        finally
        {
            File.Delete(partial);
        }
    }

    private async Task<ExportManifest> WriteAsync(
        string path,
        ParseResult parsed,
        Terminal terminal,
        CancellationToken cancel
    )
    {
        await using var output = File.Create(path);
        return await storage.UseAsync(
            parsed,
            terminal,
            create: false,
            (SiteMover mover) => mover.ExportAsync(parsed.GetRequiredValue(siteId), output),
            cancel
        );
    }
}
