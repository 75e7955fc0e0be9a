using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Logging;
using SurgSched.Domain.Runs;
using SurgSched.Infrastructure.Messaging;

namespace SurgSched.Functions.Triggers;

internal sealed partial class TickTrigger(Ticker ticker, ITransport transport, ILogger<TickTrigger> log)
{
    // Each site has its own planning time and zone, so the timer only asks, often, whether one has passed.
    [Function("Tick")]
    public async Task TickAsync([TimerTrigger("0 */5 * * * *")] TimerInfo timer)
    {
        await ticker.TickAsync();

        // Storage has no metric for a single queue, so the alert reads this line.
        var count = await transport.CountDeadLettersAsync();
        if (count > 0)
        {
            LogDeadLetters(count.Value);
        }
    }

    [LoggerMessage(LogLevel.Error, "Dead letters: {Count} in the poison queues")]
    private partial void LogDeadLetters(int count);
}
