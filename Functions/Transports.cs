using Azure.Messaging.ServiceBus;
using Microsoft.Extensions.DependencyInjection;
using SurgSched.Domain.Ledgers;
using SurgSched.Functions.Triggers;
using SurgSched.Infrastructure.Messaging;

namespace SurgSched.Functions;

/// <summary>
/// The settings say where tasks are sent, and the build where they are taken from. Were those to differ, every run
/// would hang.
/// </summary>
internal static class Transports
{
#if SERVICE_BUS
    private const bool BuiltForServiceBus = true;
#else
    private const bool BuiltForServiceBus = false;
#endif

    // The same as the Storage queues' visibilityTimeout in host.json.
    private static readonly TimeSpan RetryPause = TimeSpan.FromSeconds(10);

    public static IServiceCollection AddTransport(this IServiceCollection services) =>
        services
            .AddSingleton(provider => Connect(provider.GetRequiredService<Settings>()))
            .AddSingleton(provider => new ServiceBusInbox(provider.GetRequiredService<TaskInbox>(), RetryPause))
            .AddSingleton(Choose)
            .AddSingleton<ITaskQueue>(provider => provider.GetRequiredService<ITransport>());

    private static ITransport Choose(IServiceProvider provider)
    {
        var settings = provider.GetRequiredService<Settings>();
        var namesServiceBus = (settings.ServiceBusConnectionString ?? settings.ServiceBusNamespace) is not null;
        return (BuiltForServiceBus, namesServiceBus) switch
        {
            (true, true) => ActivatorUtilities.CreateInstance<ServiceBusTaskQueue>(provider),
            (false, false) => ActivatorUtilities.CreateInstance<StorageTaskQueue>(provider),
            (true, false) => throw new InvalidOperationException(
                "This build listens to Service Bus, but no setting names one. "
                    + $"Set {Settings.ServiceBus}__fullyQualifiedNamespace, or publish without -p:Transport=ServiceBus."
            ),
            (false, true) => throw new InvalidOperationException(
                "This build listens to Storage queues, but the settings name a Service Bus. "
                    + $"Publish with -p:Transport=ServiceBus, or remove the {Settings.ServiceBus} settings."
            ),
        };
    }

    private static ServiceBusClient Connect(Settings settings) =>
        settings.ServiceBusConnectionString is { } connectionString
            ? new(connectionString)
            : new(settings.ServiceBusNamespace, settings.CredentialFor(Settings.ServiceBus));
}
