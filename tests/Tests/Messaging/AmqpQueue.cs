using System.Collections.Concurrent;
using System.Text;
using Amqp;
using Amqp.Framing;
using Amqp.Listener;
using Amqp.Types;

namespace SurgSched.Tests.Messaging;

/// <summary>A peek-lock queue, which sets a message aside after ten deliveries.</summary>
internal sealed class AmqpQueue : IMessageProcessor, IMessageSource
{
    private const int MostDeliveries = 10;

    private readonly ConcurrentQueue<Entry> ready = [];
    private long sequence;

    public int Credit => 1_000;

    /// <summary>
    /// The subject whose first lock expires as soon as it is taken, so that two handlers have the message.
    /// </summary>
    public string? LosesLockOf { get; set; }

    /// <summary>Such as "snapshot 2 completed": the subject, the delivery, and how it ended.</summary>
    public ConcurrentQueue<string> Outcomes { get; } = [];

    public ConcurrentQueue<string> DeadLetters { get; } = [];

    public void Process(MessageContext messageContext)
    {
        ready.Enqueue(
            new Entry(
                Interlocked.Increment(ref sequence),
                messageContext.Message.Properties?.Subject,
                (byte[])messageContext.Message.Body,
                Delivery: 1
            )
        );
        messageContext.Complete();
    }

    public async Task<ReceiveContext?> GetMessageAsync(ListenerLink link)
    {
        if (!ready.TryDequeue(out var entry))
        {
            await Task.Delay(10);
            return null;
        }

        if (IsLockLost(entry))
        {
            Release(entry);
        }

        var message = new Message
        {
            Header = new Header { DeliveryCount = (uint)entry.Delivery - 1 },
            MessageAnnotations = new MessageAnnotations
            {
                [new Symbol("x-opt-sequence-number")] = entry.Sequence,
                [new Symbol("x-opt-locked-until")] = DateTime.UtcNow.AddMinutes(5),
            },
            BodySection = new Data { Binary = entry.Body },
        };
        return new ReceiveContext(link, message) { UserToken = entry };
    }

    public void DisposeMessage(ReceiveContext receiveContext, DispositionContext dispositionContext)
    {
        var entry = (Entry)receiveContext.UserToken;
        if (IsLockLost(entry))
        {
            dispositionContext.Link.DisposeMessage(
                dispositionContext.Message,
                new Rejected
                {
                    Error = new Error("com.microsoft:message-lock-lost") { Description = "The lock has expired." },
                },
                settled: true
            );
            Outcomes.Enqueue($"{entry.Subject} {entry.Delivery} lost");
            return;
        }

        var completed = dispositionContext.DeliveryState is Accepted;
        dispositionContext.Link.DisposeMessage(dispositionContext.Message, new Accepted(), settled: true);
        Outcomes.Enqueue($"{entry.Subject} {entry.Delivery} {(completed ? "completed" : "abandoned")}");
        if (!completed)
        {
            Release(entry);
        }
    }

    private bool IsLockLost(Entry entry) => entry is { Delivery: 1, Subject: not null } && entry.Subject == LosesLockOf;

    private void Release(Entry entry)
    {
        if (entry.Delivery == MostDeliveries)
        {
            DeadLetters.Enqueue(Encoding.UTF8.GetString(entry.Body));
        }
        else
        {
            ready.Enqueue(entry with { Delivery = entry.Delivery + 1 });
        }
    }

    private sealed record Entry(long Sequence, string? Subject, byte[] Body, int Delivery);
}
