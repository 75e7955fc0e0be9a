using Azure.Messaging.ServiceBus;
using SurgSched.Domain.Ledgers;
using SurgSched.Infrastructure.Files;

namespace SurgSched.Infrastructure.Messaging;

/// <summary>Needs only the Data Sender role. Its senders close with the client.</summary>
internal sealed class ServiceBusTaskQueue(ServiceBusClient client) : ITransport
{
    private readonly Dictionary<string, ServiceBusSender> senders = QueueNames.All.ToDictionary(
        name => name,
        client.CreateSender
    );

    // No message id of our own: duplicate detection, were it on, would swallow the resend that revives a stalled run.
    public Task SendAsync(TaskMessage message)
    {
        var sender = senders[QueueNames.Of(message.Lane)];
        var envelope = new ServiceBusMessage(Json.ToBytes(message))
        {
            ContentType = "application/json",
            Subject = message.Task,
        };
        return sender.SendMessageAsync(envelope);
    }

    // The deployment creates the queues, so that the app needs no right to manage them.
    public Task CreateAsync() => Task.CompletedTask;

    public Task CheckAsync(CancellationToken cancel) =>
        Task.WhenAll(QueueNames.All.Select(name => CheckQueueAsync(name, cancel)));

    public Task<int?> CountDeadLettersAsync() => Task.FromResult<int?>(null);

    // Starting a batch opens a send link and sends nothing. A sender that has had a link would answer from memory.
    private async Task CheckQueueAsync(string name, CancellationToken cancel)
    {
        await using var sender = client.CreateSender(name);
        using var batch = await sender.CreateMessageBatchAsync(cancel);
    }
}
