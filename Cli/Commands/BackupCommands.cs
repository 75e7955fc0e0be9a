using System.CommandLine;
using System.IO.Compression;
using SurgSched.Domain;
using SurgSched.Infrastructure.Storage;

namespace SurgSched.Cli.Commands;

internal static class BackupCommands
{
    public static Command Export()
    {
        var site = new Argument<string>("SITE") { Description = "The site's id." };
        var file = new Argument<string>("FILE.zip")
        {
            Description = "It will hold patients' details, so keep it as safe as the storage.",
        };
        var storage = new StorageOptions();
        return storage
            .AddTo(
                new Command("export", "Writes a whole site to one file: settings, cases, runs, models and audit trail.")
                {
                    site,
                    file,
                }
            )
            .Does("export cardiac cardiac.zip --data data", async (parsed, terminal, cancel) =>
            {
                // Written beside its place and then moved, so that a failure never leaves half a backup, nor spoils the last one.
                var path = Path.GetFullPath(parsed.GetRequiredValue(file));
                Require.That(
                    Directory.Exists(Path.GetDirectoryName(path)) && !Directory.Exists(path),
                    path,
                    "name a file in a folder that exists."
                );
                var partial = path + ".partial";
                try
                {
                    ExportManifest manifest;
                    await using (var output = File.Create(partial))
                    {
                        manifest = await storage.UseAsync(
                            parsed,
                            terminal,
                            create: false,
                            (SiteMover mover) => mover.ExportAsync(parsed.GetRequiredValue(site), output),
                            cancel
                        );
                    }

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
            });
    }

    public static Command Restore()
    {
        var file = new Argument<string>("FILE.zip") { Description = "From surgsched export." };
        var renamed = new Option<string?>("--as") { Description = "Restore under another site id.", HelpName = "SITE" };
        var storage = new StorageOptions();
        return storage
            .AddTo(new Command("restore", "Brings an exported site back. It never overwrites one.") { file, renamed })
            .Does("restore cardiac.zip --data other-data", async (parsed, terminal, cancel) =>
            {
                using var zip = Open(parsed.GetRequiredValue(file));
                var manifest = await storage.UseAsync(
                    parsed,
                    terminal,
                    create: true,
                    (SiteMover mover) => mover.RestoreAsync(zip, parsed.GetValue(renamed)),
                    cancel
                );
                terminal.Show(
                    new { manifest.Site, manifest.Events },
                    [$"Restored {manifest.Site}, as of audit event {manifest.Events}."]
                );
                return 0;
            });
    }

    private static ZipArchive Open(string path)
    {
        try
        {
            return ZipFile.OpenRead(path);
        }
        catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            throw RefusalException.Invalid(
                path,
                $"{(File.Exists(path) ? "it cannot be read as a zip" : "there is no such file")}. Give one that surgsched export wrote."
            );
        }
    }
}
