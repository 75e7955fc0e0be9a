using Azure.Identity;
using Azure.Messaging.ServiceBus;
using SurgSched.Domain;
using SurgSched.Infrastructure.Messaging;

namespace SurgSched.Cli.Local;

internal static class ServiceBusAddress
{
    /// <summary>Tries both queues, so that a wrong address is reported before anything is started or stored.</summary>
    public static async Task<ServiceBusClient> ConnectAsync(string address, CancellationToken cancel)
    {
        var client = ClientFor(address);
        try
        {
            await new ServiceBusTaskQueue(client).CheckAsync(cancel);
            return client;
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            await client.DisposeAsync();
            var queues = string.Join(" and ", QueueNames.All);
            throw new ToolException(
                $"Service Bus at {client.FullyQualifiedNamespace} needs the queues {queues}, "
                    + $"and the right to send and receive on them. {Errors.Describe(error)}"
            );
        }
    }

    private static ServiceBusClient ClientFor(string address)
    {
        try
        {
            return IsNamespace(address) ? new(address, new AzureCliCredential()) : new(address);
        }
        catch (Exception error) when (error is FormatException or ArgumentException)
        {
            // The value is not quoted, since it may hold a key.
            throw new RefusalException(
                Refusal.Invalid,
                "--service-bus: pass a connection string (Endpoint=sb://...) "
                    + "or a namespace's full name (NAME.servicebus.windows.net)."
            );
        }
    }

    private static bool IsNamespace(string address) =>
        address.Contains('.', StringComparison.Ordinal) && Uri.CheckHostName(address) == UriHostNameType.Dns;
}
