using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;
using Azure;
using SurgSched.Domain.Ledgers;
using SurgSched.Infrastructure.Files;

namespace SurgSched.Infrastructure.Storage;

/// <summary>
/// One create-only blob an event, which suits an immutable container. An event waits in its site's partition until it
/// is copied.
/// </summary>
internal sealed class BlobAuditStore(StorageAccount account) : IAuditStore
{
    public static string RowKey(long sequence) => $"{RowLayout.Event}{sequence:0000000000}";

    public static string BlobName(string site, long sequence) => $"{site}/{sequence:0000000000}.json";

    public static string HashOf(byte[] json) => Convert.ToHexStringLower(SHA256.HashData(json));

    public async Task CatchUpAsync(string site)
    {
        var waiting = await new Partition(account.Table, site).ListAsync(RowLayout.Event);
        foreach (var row in waiting)
        {
            var sequence = long.Parse(row.RowKey[RowLayout.Event.Length..], CultureInfo.InvariantCulture);
            await CopyAsync(site, sequence, Row.BytesOf(row));
        }
    }

    public async Task<long> LastAsync(string site)
    {
        var blobs = await account.Audit.ListAsync(site + "/");
        return blobs.Max(blob => SequenceOf(blob.Name)) ?? 0;
    }

    public async Task<StoredEvent?> FindAsync(string site, long sequence)
    {
        if (await account.Audit.FindAsync(BlobName(site, sequence)) is not { } json)
        {
            return null;
        }

        try
        {
            return new StoredEvent(Json.FromBytes<AuditEvent>(json), HashOf(json));
        }
        catch (JsonException)
        {
            return new StoredEvent(null, HashOf(json));
        }
    }

    /// <summary>
    /// Of a committed event, copied or not. The row is read first because it goes only once the blob is there.
    /// </summary>
    public async Task<string?> HashAtAsync(Partition partition, long sequence)
    {
        if (await partition.FindAsync(RowKey(sequence)) is { } row)
        {
            return HashOf(Row.BytesOf(row));
        }

        var copied = await FindAsync(partition.Site, sequence);
        return copied?.Hash;
    }

    /// <summary>
    /// The change is committed by now, so a failure here is not its caller's: the next tick copies the event.
    /// </summary>
    public async Task TryCopyAsync(string site, long sequence, byte[] json)
    {
        try
        {
            await CopyAsync(site, sequence, json);
        }
        catch (Exception error) when (error is RequestFailedException or AggregateException)
        {
            return;
        }
    }

    public Task CreateAsync(string site, long sequence, byte[] json) =>
        account.Audit.TryCreateAsync(BlobName(site, sequence), json);

    private static long? SequenceOf(string blobName) =>
        long.TryParse(Path.GetFileNameWithoutExtension(blobName), out var sequence) ? sequence : null;

    private async Task CopyAsync(string site, long sequence, byte[] json)
    {
        await CreateAsync(site, sequence, json);
        await account.Table.DeleteEntityAsync(site, RowKey(sequence));
    }
}
