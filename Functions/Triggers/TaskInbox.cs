using System.Text;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Runs;
using SurgSched.Infrastructure.Files;
using SurgSched.Infrastructure.Storage;

namespace SurgSched.Functions.Triggers;

/// <summary>
/// Where every transport hands its messages in. One that cannot be read throws, and so ends among the dead letters.
/// </summary>
internal sealed class TaskInbox(TaskRunner runner)
{
    public Task ReceiveAsync(string body, long delivery)
    {
        var message = Json.FromBytes<TaskMessage>(Encoding.UTF8.GetBytes(body));
        StoredFormat.RequireKnown(message.Format, "A queue message");
        return runner.HandleAsync(message, (int)delivery);
    }
}
