namespace SurgSched.Functions.Triggers;

/// <summary>
/// Service Bus redelivers an abandoned message at once, so without a pause a second's outage would use up all of a
/// task's tries.
/// </summary>
internal sealed class ServiceBusInbox(TaskInbox inbox, TimeSpan pause)
{
    public async Task ReceiveAsync(string body, int delivery, CancellationToken stopping)
    {
        try
        {
            await inbox.ReceiveAsync(body, delivery);
        }
        catch
        {
            await Task.Delay(pause, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw;
        }
    }
}
