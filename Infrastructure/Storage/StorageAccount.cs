using Azure.Core;
using Azure.Data.Tables;
using Azure.Storage.Blobs;
using Azure.Storage.Queues;

namespace SurgSched.Infrastructure.Storage;

/// <summary>The table, containers and queues that SurgSched keeps in one storage account.</summary>
internal sealed class StorageAccount(TableServiceClient tables, BlobServiceClient blobs, QueueServiceClient queues)
{
    public TableClient Table { get; } = tables.GetTableClient("sites");

    public BlobContainerClient Documents { get; } = blobs.GetBlobContainerClient("documents");

    public BlobContainerClient Audit { get; } = blobs.GetBlobContainerClient("audit");

    public QueueServiceClient Queues => queues;

    public static StorageAccount Connect(string connectionString) =>
        new(
            new TableServiceClient(connectionString),
            new BlobServiceClient(connectionString),
            new QueueServiceClient(connectionString)
        );

    public static StorageAccount Connect(Uri table, Uri blob, Uri queue, TokenCredential credential) =>
        new(
            new TableServiceClient(table, credential),
            new BlobServiceClient(blob, credential),
            new QueueServiceClient(queue, credential)
        );

    public Task CreateAsync() =>
        Task.WhenAll(
            Table.CreateIfNotExistsAsync(),
            Documents.CreateIfNotExistsAsync(),
            Audit.CreateIfNotExistsAsync()
        );

    public Task CheckAsync(CancellationToken cancel) =>
        Task.WhenAll(
            CheckTableAsync(cancel),
            Documents.GetPropertiesAsync(cancellationToken: cancel),
            Audit.GetPropertiesAsync(cancellationToken: cancel)
        );

    private Task CheckTableAsync(CancellationToken cancel)
    {
        var sites = Table.QueryAsync<TableEntity>(
            row => row.PartitionKey == RowLayout.Directory,
            maxPerPage: 1,
            cancellationToken: cancel
        );
        return sites.AsPages().FirstAsync(cancel).AsTask();
    }
}
