using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace SurgSched.Cli.Local;

/// <summary>Azurite on free loopback ports, until disposed or until this process ends in any way.</summary>
internal sealed partial class AzuriteProcess : IAsyncDisposable
{
    public const string DefaultAccount = "devstoreaccount1";

    // Azurite's published key, the same everywhere and no secret.
    private const string Key =
        "Eby8vdM02xNOcqFlqUwJPLlmEtlCDXJ1OUzFT50uSRZ6IFsuFq2UVErCz4I6tq/K1SZFPTOtr/KBHBeksoGMGw==";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);
    private static readonly string[] Services = ["blob", "queue", "table"];

    private readonly Process process;
    private readonly bool savesToDisk;
    private readonly ConcurrentDictionary<string, string> endpoints = [];
    private readonly TaskCompletionSource listening = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private string lastError = "no message";

    private AzuriteProcess(ProcessStartInfo command, bool savesToDisk)
    {
        this.savesToDisk = savesToDisk;
        command.RedirectStandardInput = true;
        command.RedirectStandardOutput = true;
        command.RedirectStandardError = true;
        process = Process.Start(command)!;
        process.ErrorDataReceived += (_, line) => lastError = line.Data ?? lastError;
        process.OutputDataReceived += (_, line) => NoteEndpoint(line.Data ?? "");
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public int Id => process.Id;

    /// <param name="folder">Null keeps everything in memory.</param>
    public static async Task<AzuriteProcess> StartAsync(
        string? folder,
        TextWriter progress,
        IEnumerable<string>? accounts = null,
        CancellationToken cancel = default
    )
    {
        var script = await AzuriteInstall.EnsureAsync(progress, cancel);
        var accountKeys = (accounts ?? [DefaultAccount]).Select(account => $"{account}:{Key}");
        var command = new ProcessStartInfo("node", Arguments(script, folder))
        {
            WorkingDirectory = Path.GetDirectoryName(script),
            Environment = { ["AZURITE_ACCOUNTS"] = string.Join(';', accountKeys) },
        };
        var azurite = new AzuriteProcess(command, savesToDisk: folder is not null);

        var ready = azurite.listening.Task;
        var first = await Task.WhenAny(ready, azurite.process.WaitForExitAsync(cancel), Task.Delay(Patience, cancel));
        if (first == ready)
        {
            return azurite;
        }

        await azurite.DisposeAsync();
        cancel.ThrowIfCancellationRequested();
        throw new ToolException(
            $"Azurite did not start ({azurite.lastError}). "
                + $"Delete {command.WorkingDirectory} to have it installed afresh."
        );
    }

    public string ConnectionString(string account = DefaultAccount) =>
        $"DefaultEndpointsProtocol=http;AccountName={account};AccountKey={Key};"
        + string.Concat(endpoints.Select(e => $"{e.Key}Endpoint={e.Value}/{account};"));

    public async ValueTask DisposeAsync()
    {
        process.StandardInput.Close();

        // An orderly end can take five seconds, and is needed only to save.
        if (!savesToDisk)
        {
            process.Kill();
        }

        await process.WaitForExitAsync();
        process.Dispose();
    }

    private static List<string> Arguments(string script, string? folder)
    {
        List<string> arguments = [script, "--silent", "--skipApiVersionCheck", "--disableTelemetry"];
        if (folder is null)
        {
            arguments.Add("--inMemoryPersistence");
        }
        else
        {
            arguments.AddRange("--location", folder);
        }

        foreach (var service in Services)
        {
            arguments.AddRange($"--{service}Host", "127.0.0.1");
            arguments.AddRange($"--{service}Port", "0");

            // The client reuses an idle connection for a minute; Node's default would close it under a request after
            // five seconds.
            arguments.AddRange($"--{service}KeepAliveTimeout", "120");
        }

        return arguments;
    }

    private void NoteEndpoint(string line)
    {
        var match = Listening().Match(line);
        if (!match.Success)
        {
            return;
        }

        var service = match.Groups[1].Value;
        var address = match.Groups[2].Value;
        var isNew = endpoints.TryAdd(service, address);
        if (isNew && endpoints.Count == Services.Length)
        {
            listening.SetResult();
        }
    }

    [GeneratedRegex(@"Azurite (\w+) service is successfully listening at (\S+)")]
    private static partial Regex Listening();
}
