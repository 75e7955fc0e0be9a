using Microsoft.Azure.Functions.Worker;
using SurgSched.Infrastructure.Messaging;

namespace SurgSched.Functions.Triggers;

internal sealed class ServiceBusTriggers(ServiceBusInbox inbox)
{
    [Function("WeeklyTask")]
    public Task WeeklyAsync(
        [ServiceBusTrigger(QueueNames.Weekly, Connection = Settings.ServiceBus)] string body,
        int deliveryCount,
        CancellationToken stopping
    ) => inbox.ReceiveAsync(body, deliveryCount, stopping);

    [Function("AdHocTask")]
    public Task AdHocAsync(
        [ServiceBusTrigger(QueueNames.AdHoc, Connection = Settings.ServiceBus)] string body,
        int deliveryCount,
        CancellationToken stopping
    ) => inbox.ReceiveAsync(body, deliveryCount, stopping);
}
