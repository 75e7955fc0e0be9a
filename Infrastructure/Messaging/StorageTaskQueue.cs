using Azure;
using SurgSched.Domain.Ledgers;
using SurgSched.Infrastructure.Files;
using SurgSched.Infrastructure.Storage;

namespace SurgSched.Infrastructure.Messaging;

internal sealed class StorageTaskQueue(StorageAccount account) : ITransport
{
    // The queue trigger expects Base64.
    public Task SendAsync(TaskMessage message) =>
        account
            .Queues.GetQueueClient(QueueNames.Of(message.Lane))
            .SendMessageAsync(Convert.ToBase64String(Json.ToBytes(message)));

    public Task CreateAsync() =>
        Task.WhenAll(QueueNames.All.Select(name => account.Queues.GetQueueClient(name).CreateIfNotExistsAsync()));

    public Task CheckAsync(CancellationToken cancel) =>
        Task.WhenAll(QueueNames.All.Select(name => account.Queues.GetQueueClient(name).GetPropertiesAsync(cancel)));

    public async Task<int?> CountDeadLettersAsync()
    {
        var counts = await Task.WhenAll(QueueNames.All.Select(QueueNames.PoisonOf).Select(CountAsync));
        return counts.Sum();
    }

    private async Task<int> CountAsync(string queue)
    {
        try
        {
            var properties = await account.Queues.GetQueueClient(queue).GetPropertiesAsync();
            return properties.Value.ApproximateMessagesCount;
        }
        catch (RequestFailedException error) when (error.Status == 404)
        {
            // The listener creates a poison queue only when it first needs it.
            return 0;
        }
    }
}
