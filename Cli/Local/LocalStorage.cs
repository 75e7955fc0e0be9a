using System.Diagnostics;

namespace SurgSched.Cli.Local;

/// <summary>
/// The storage that a command works on.
/// A data folder is used by one Azurite at a time, since two would corrupt it.
/// </summary>
internal sealed class LocalStorage(
    string connectionString,
    AzuriteProcess? azurite = null,
    FileStream? folderLock = null
) : IAsyncDisposable
{
    private const string ConnectionFile = "connection.txt";
    private const string ProcessFile = "azurite.pid";
    private const int MostWaits = 250;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    public static string DefaultFolder => Path.Combine(UserFolder.Path, "data");

    public string ConnectionString => connectionString;

    public static async Task<LocalStorage> ThrowawayAsync(TextWriter progress, CancellationToken cancel)
    {
        var azurite = await AzuriteProcess.StartAsync(null, progress, cancel: cancel);
        return new LocalStorage(azurite.ConnectionString(), azurite);
    }

    /// <param name="share">If another surgsched has the folder, use its Azurite rather than refuse.</param>
    public static async Task<LocalStorage> OpenAsync(
        string folder,
        bool share,
        TextWriter progress,
        CancellationToken cancel
    )
    {
        await AzuriteInstall.EnsureAsync(progress, cancel);
        folder = Directory.CreateDirectory(folder).FullName;
        var connectionFile = Path.Combine(folder, ConnectionFile);
        var processFile = Path.Combine(folder, ProcessFile);
        if (TryLock(folder) is not { } folderLock)
        {
            if (share && File.Exists(connectionFile))
            {
                return new LocalStorage(await File.ReadAllTextAsync(connectionFile, cancel));
            }

            throw new ToolException($"Another surgsched is using {folder}. Stop it, or pass another --data folder.");
        }

        AzuriteProcess? azurite = null;
        try
        {
            File.Delete(connectionFile);
            await OutlastAsync(processFile, cancel);
            azurite = await AzuriteProcess.StartAsync(folder, progress, cancel: cancel);
            await File.WriteAllTextAsync(processFile, $"{azurite.Id}", CancellationToken.None);
            await File.WriteAllTextAsync(connectionFile, azurite.ConnectionString(), CancellationToken.None);
            return new LocalStorage(azurite.ConnectionString(), azurite, folderLock);
        }
        catch
        {
            if (azurite is not null)
            {
                await azurite.DisposeAsync();
            }

            await folderLock.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (azurite is not null)
        {
            await azurite.DisposeAsync();
        }

        if (folderLock is not null)
        {
            await folderLock.DisposeAsync();
        }
    }

    // When surgsched is killed its lock goes at once, while its Azurite is still saving. The wait is bounded, since
    // ids are reused.
    private static async Task OutlastAsync(string processFile, CancellationToken cancel)
    {
        var id = await ReadProcessIdAsync(processFile, cancel);
        for (var waits = 0; waits < MostWaits && IsLiveNode(id); waits++)
        {
            await Task.Delay(Pause, cancel);
        }
    }

    private static async Task<int?> ReadProcessIdAsync(string processFile, CancellationToken cancel)
    {
        if (!File.Exists(processFile))
        {
            return null;
        }

        var text = await File.ReadAllTextAsync(processFile, cancel);
        return int.TryParse(text, out var id) ? id : null;
    }

    private static bool IsLiveNode(int? id) =>
        Process.GetProcessesByName("node").Any(node => node.Id == id && node.WorkingSet64 > 0);

    private static FileStream? TryLock(string folder)
    {
        try
        {
            return new FileStream(
                Path.Combine(folder, "lock"),
                FileMode.OpenOrCreate,
                FileAccess.ReadWrite,
                FileShare.None
            );
        }
        catch (IOException)
        {
            return null;
        }
    }
}
