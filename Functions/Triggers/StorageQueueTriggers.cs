using Microsoft.Azure.Functions.Worker;
using SurgSched.Infrastructure.Messaging;

namespace SurgSched.Functions.Triggers;

internal sealed class StorageQueueTriggers(TaskInbox inbox)
{
    [Function("WeeklyTask")]
    public Task WeeklyAsync([QueueTrigger(QueueNames.Weekly)] string body, long dequeueCount) =>
        inbox.ReceiveAsync(body, dequeueCount);

    [Function("AdHocTask")]
    public Task AdHocAsync([QueueTrigger(QueueNames.AdHoc)] string body, long dequeueCount) =>
        inbox.ReceiveAsync(body, dequeueCount);
}
