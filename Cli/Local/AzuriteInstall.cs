using System.ComponentModel;
using System.Diagnostics;
using System.Security.Cryptography;

namespace SurgSched.Cli.Local;

/// <summary>Installs the pinned Azurite into the user's own data folder, once.</summary>
internal static class AzuriteInstall
{
    private const int OldestNode = 20;
    private const int HashDigits = 12;
    private const string NeedsNode =
        "Install Node.js 20 or later from https://nodejs.org, which local storage (Azurite) runs on.";
    private static readonly string[] Files = ["package.json", "package-lock.json", "start.js", "lookup.js", "wipe.js"];

    /// <returns>The script that starts it.</returns>
    public static async Task<string> EnsureAsync(TextWriter progress, CancellationToken cancel)
    {
        await RequireNodeAsync(cancel);

        // Named by content, so a release that pins another version installs beside this one.
        var files = Files.ToDictionary(name => name, Resource);
        byte[] content = [.. files.Values.SelectMany(bytes => bytes)];
        var hash = Convert.ToHexStringLower(SHA256.HashData(content));
        var folder = Path.Combine(UserFolder.Path, "azurite-" + hash[..HashDigits]);
        if (!Directory.Exists(folder))
        {
            await progress.WriteLineAsync(
                "Installing Azurite, the local storage emulator. This happens once, and takes about a minute."
            );
            await InstallAsync(folder, files, cancel);
        }

        return Path.Combine(folder, "start.js");
    }

    private static async Task RequireNodeAsync(CancellationToken cancel)
    {
        var (_, output) = await RunAsync(new ProcessStartInfo("node", ["--version"]), cancel);
        var version = output.Trim();
        var number = version.TrimStart('v').Split('-')[0];
        if (!Version.TryParse(number, out var node) || node.Major < OldestNode)
        {
            throw new ToolException($"Node.js is too old ({version}). {NeedsNode}");
        }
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

            await RunNpmAsync(scratch, cancel);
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

    private static async Task RunNpmAsync(string folder, CancellationToken cancel)
    {
        string[] arguments = ["ci", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
        var npm = OperatingSystem.IsWindows()
            ? new ProcessStartInfo("cmd", ["/c", "npm", .. arguments])
            : new ProcessStartInfo("npm", arguments);
        npm.WorkingDirectory = folder;

        var (exitCode, output) = await RunAsync(npm, cancel);
        if (exitCode != 0)
        {
            var firstLine = output.Trim().Split('\n')[0].Trim();
            throw new ToolException(
                $"npm could not install Azurite ({firstLine}). Check the network and npm's settings, and try again."
            );
        }
    }

    private static async Task<(int ExitCode, string Output)> RunAsync(
        ProcessStartInfo command,
        CancellationToken cancel
    )
    {
        command.RedirectStandardOutput = true;
        command.RedirectStandardError = true;
        try
        {
            using var process = Process.Start(command)!;
            await using var onCancel = cancel.Register(() => process.Kill(entireProcessTree: true));
            var errors = process.StandardError.ReadToEndAsync(CancellationToken.None);
            var output = process.StandardOutput.ReadToEndAsync(CancellationToken.None);
            await Task.WhenAll(errors, output);
            await process.WaitForExitAsync(CancellationToken.None);
            cancel.ThrowIfCancellationRequested();
            var text = process.ExitCode == 0 ? await output : await errors;
            return (process.ExitCode, text);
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
