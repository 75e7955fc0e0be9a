using SurgSched.Domain.Ledgers;

namespace SurgSched.Infrastructure.Messaging;

/// <summary>A queue service, with what start-up and health need of it.</summary>
internal interface ITransport : ITaskQueue
{
    /// <summary>Creates the queues, where the app is allowed to.</summary>
    Task CreateAsync();

    Task CheckAsync(CancellationToken cancel);

    /// <summary>Null where the service counts them in a metric of its own.</summary>
    Task<int?> CountDeadLettersAsync();
}
