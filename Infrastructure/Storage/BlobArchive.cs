using Microsoft.Extensions.Caching.Memory;
using SurgSched.Domain.Ledgers;
using SurgSched.Infrastructure.Files;

namespace SurgSched.Infrastructure.Storage;

/// <summary>Documents never change, so those read lately are kept in memory without any risk of going stale.</summary>
internal sealed class BlobArchive(StorageAccount account) : IArchive, IDisposable
{
    private const long CacheBytes = 64 << 20;

    private readonly MemoryCache cache = new(
        new MemoryCacheOptions { SizeLimit = CacheBytes, CompactionPercentage = 0.25 }
    );

    public Task<bool> TryCreateAsync<T>(string name, T document)
        where T : class => account.Documents.TryCreateAsync(name, Json.ToBytes(document));

    public async Task<T?> FindAsync<T>(string name)
        where T : class
    {
        if (cache.TryGetValue(name, out T? document))
        {
            return document;
        }

        if (await account.Documents.FindAsync(name) is not { } json)
        {
            return null;
        }

        return cache.Set(
            name,
            Json.FromBytes<T>(json),
            new MemoryCacheEntryOptions { Size = json.Length, SlidingExpiration = TimeSpan.FromMinutes(30) }
        );
    }

    public async Task<IReadOnlyList<ArchiveEntry>> ListAsync(string prefix)
    {
        var blobs = await account.Documents.ListAsync(prefix);
        return [.. blobs.Select(blob => new ArchiveEntry(blob.Name, blob.Properties.LastModified!.Value))];
    }

    public async Task DeleteAsync(string name)
    {
        await account.Documents.DeleteBlobIfExistsAsync(name);
        cache.Remove(name);
    }

    public void Dispose() => cache.Dispose();
}
