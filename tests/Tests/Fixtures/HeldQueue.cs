using System.Collections.Concurrent;
using SurgSched.Domain.Ledgers;

namespace SurgSched.Tests.Fixtures;

/// <summary>
/// Keeps messages until the test delivers them, so that it decides what happens between any two tasks.
/// </summary>
internal sealed class HeldQueue : ITaskQueue
{
    public ConcurrentQueue<TaskMessage> Messages { get; } = [];

    public Task SendAsync(TaskMessage message)
    {
        Messages.Enqueue(message);
        return Task.CompletedTask;
    }
}
