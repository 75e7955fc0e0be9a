using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;

namespace SurgSched.Infrastructure.Storage;

/// <summary>Write-once blobs.</summary>
internal static class Blobs
{
    private const string FormatKey = "format";

    public static async Task<bool> TryCreateAsync(this BlobContainerClient container, string name, byte[] bytes)
    {
        var isPage = name.EndsWith(".html", StringComparison.Ordinal);
        var options = new BlobUploadOptions
        {
            Conditions = new BlobRequestConditions { IfNoneMatch = ETag.All },
            HttpHeaders = new BlobHttpHeaders
            {
                ContentType = isPage ? "text/html; charset=utf-8" : "application/json",
            },
            Metadata = new Dictionary<string, string> { [FormatKey] = $"{StoredFormat.Current}" },
        };
        try
        {
            await container.GetBlobClient(name).UploadAsync(new BinaryData(bytes), options);
            return true;
        }
        catch (RequestFailedException error)
            when (error.ErrorCode is "BlobAlreadyExists" or "ConditionNotMet" or "BlobImmutableDueToPolicy")
        {
            return false;
        }
    }

    public static async Task<byte[]?> FindAsync(this BlobContainerClient container, string name)
    {
        try
        {
            var blob = (await container.GetBlobClient(name).DownloadContentAsync()).Value;
            StoredFormat.RequireKnown(FormatOf(blob), $"The blob {name}");
            return blob.Content.ToArray();
        }
        catch (RequestFailedException error) when (error.ErrorCode == "BlobNotFound")
        {
            return null;
        }
    }

    public static async Task<List<BlobItem>> ListAsync(this BlobContainerClient container, string prefix) =>
        await container.GetBlobsAsync(BlobTraits.None, BlobStates.None, prefix, CancellationToken.None).ToListAsync();

    private static int FormatOf(BlobDownloadResult blob) =>
        blob.Details.Metadata.TryGetValue(FormatKey, out var text) && int.TryParse(text, out var format) ? format : 1;
}
