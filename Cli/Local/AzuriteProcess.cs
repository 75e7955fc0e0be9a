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

    private readonly Process process;
    private readonly bool savesToDisk;
    private readonly ConcurrentDictionary<string, string> endpoints = [];
    private readonly TaskCompletionSource listening = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private string lastError = "no message";

    private AzuriteProcess(ProcessStartInfo command, bool savesToDisk)
    {
        this.savesToDisk = savesToDisk;
        command.RedirectStandardInput = command.RedirectStandardOutput = command.RedirectStandardError = true;
        process = Process.Start(command)!;
        process.ErrorDataReceived += (_, line) => lastError = line.Data ?? lastError;
        process.OutputDataReceived += (_, line) =>
        {
            if (
                Listening().Match(line.Data ?? "") is { Success: true } match
                && endpoints.TryAdd(match.Groups[1].Value, match.Groups[2].Value)
                && endpoints.Count == 3
            )
            {
                listening.SetResult();
            }
        };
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
        string[] services = ["blob", "queue", "table"];
        var command = new ProcessStartInfo(
            "node",
            [
                script,
                "--silent",
                "--skipApiVersionCheck",
                "--disableTelemetry",
                .. folder is null ? ["--inMemoryPersistence"] : new[] { "--location", folder },
                // The client reuses an idle connection for a minute; Node's default would close it under a request after five seconds.
                .. services.SelectMany(service =>
                    new[]
                    {
                        $"--{service}Host",
                        "127.0.0.1",
                        $"--{service}Port",
                        "0",
                        $"--{service}KeepAliveTimeout",
                        "120",
                    }
                ),
            ]
        )
        {
            WorkingDirectory = Path.GetDirectoryName(script),
            Environment =
            {
                ["AZURITE_ACCOUNTS"] = string.Join(
                    ';',
                    (accounts ?? [DefaultAccount]).Select(account => $"{account}:{Key}")
                ),
            },
        };
        var azurite = new AzuriteProcess(command, savesToDisk: folder is not null);
        if (
            await Task.WhenAny(
                azurite.listening.Task,
                azurite.process.WaitForExitAsync(cancel),
                Task.Delay(Patience, cancel)
            ) == azurite.listening.Task
        )
        {
            return azurite;
        }

        await azurite.DisposeAsync();
        cancel.ThrowIfCancellationRequested();
        throw new ToolException(
            $"Azurite did not start ({azurite.lastError}). Delete {command.WorkingDirectory} to have it installed afresh."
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

    [GeneratedRegex(@"Azurite (\w+) service is successfully listening at (\S+)")]
    private static partial Regex Listening();
}
