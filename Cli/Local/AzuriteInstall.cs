using System.ComponentModel;
using System.Diagnostics;
using System.Security.Cryptography;

namespace SurgSched.Cli.Local;

/// <summary>Installs the pinned Azurite into the user's own data folder, once.</summary>
internal static class AzuriteInstall
{
    private const string NeedsNode =
        "Install Node.js 20 or later from https://nodejs.org, which local storage (Azurite) runs on.";
    private static readonly string[] Files = ["package.json", "package-lock.json", "start.js"];

    /// <returns>The script that starts it.</returns>
    public static async Task<string> EnsureAsync(TextWriter progress, CancellationToken cancel)
    {
        var (_, version) = await RunAsync(new ProcessStartInfo("node", ["--version"]), cancel);
        if (!Version.TryParse(version.Trim().TrimStart('v').Split('-')[0], out var node) || node.Major < 20)
        {
            throw new ToolException($"Node.js is too old ({version.Trim()}). {NeedsNode}");
        }

        // Named by content, so a release that pins another version installs beside this one.
        var files = Files.ToDictionary(name => name, Resource);
        var folder = Path.Combine(
            UserFolder.Path,
            "azurite-" + Convert.ToHexStringLower(SHA256.HashData([.. files.Values.SelectMany(bytes => bytes)]))[..12]
        );
        if (!Directory.Exists(folder))
        {
            await progress.WriteLineAsync(
                "Installing Azurite, the local storage emulator. This happens once, and takes about a minute."
            );
            await InstallAsync(folder, files, cancel);
        }

        return Path.Combine(folder, "start.js");
    }

    // The folder appears whole or not at all, whoever else is installing and whenever this is interrupted.
    private static async Task InstallAsync(string folder, Dictionary<string, byte[]> files, CancellationToken cancel)
    {
        var scratch = Directory.CreateDirectory($"{folder}.{Guid.NewGuid():N}").FullName;
        try
        {
            foreach (var (name, bytes) in files)
            {
                await File.WriteAllBytesAsync(Path.Combine(scratch, name), bytes, cancel);
            }

            string[] arguments = ["ci", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
            var npm = OperatingSystem.IsWindows()
                ? new ProcessStartInfo("cmd", ["/c", "npm", .. arguments])
                : new ProcessStartInfo("npm", arguments);
            npm.WorkingDirectory = scratch;
            if (await RunAsync(npm, cancel) is (not 0, var output))
            {
                throw new ToolException(
                    $"npm could not install Azurite ({output.Trim().Split('\n')[0].Trim()}). Check the network and npm's settings, and try again."
                );
            }

            Directory.Move(scratch, folder);
        }
        catch (IOException) when (Directory.Exists(folder))
        {
            return;
        }
        finally
        {
            if (Directory.Exists(scratch))
            {
                Directory.Delete(scratch, recursive: true);
            }
        }
    }

    private static async Task<(int ExitCode, string Output)> RunAsync(
        ProcessStartInfo command,
        CancellationToken cancel
    )
    {
        command.RedirectStandardOutput = command.RedirectStandardError = true;
        try
        {
            using var process = Process.Start(command)!;
            await using var onCancel = cancel.Register(() => process.Kill(entireProcessTree: true));
            var output = await Task.WhenAll(
                process.StandardError.ReadToEndAsync(CancellationToken.None),
                process.StandardOutput.ReadToEndAsync(CancellationToken.None)
            );
            await process.WaitForExitAsync(CancellationToken.None);
            cancel.ThrowIfCancellationRequested();
            return (process.ExitCode, output[process.ExitCode == 0 ? 1 : 0]);
        }
        catch (Win32Exception)
        {
            throw new ToolException($"{command.FileName} was not found on the PATH. {NeedsNode}");
        }
    }

    private static byte[] Resource(string name)
    {
        using var stream = typeof(AzuriteInstall).Assembly.GetManifestResourceStream("azurite/" + name)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
