using Azure.Messaging.ServiceBus;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using SurgSched.Domain;
using SurgSched.Functions.Triggers;
using SurgSched.Infrastructure.Messaging;

namespace SurgSched.Cli.Local;

/// <summary>Takes tasks with ServiceBusProcessor, the engine inside the Service Bus trigger.</summary>
internal sealed partial class ServiceBusListeners(
    ServiceBusClient client,
    ServiceBusInbox inbox,
    ILogger<ServiceBusListeners> log
) : IHostedService
{
    private readonly List<ServiceBusProcessor> processors =
    [
        .. QueueNames.All.Select(name => ProcessorFor(client, name)),
    ];

    public static void AddTo(IServiceCollection services, ServiceBusClient client, bool listens)
    {
        services
            .AddSingleton(client)
            .AddSingleton<ITransport, ServiceBusTaskQueue>()
            .AddSingleton(provider => new ServiceBusInbox(
                provider.GetRequiredService<TaskInbox>(),
                LocalHost.RetryPause
            ));
        if (listens)
        {
            services.AddHostedService<ServiceBusListeners>();
        }
    }

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        foreach (var processor in processors)
        {
            processor.ProcessMessageAsync += ReceiveAsync;
            processor.ProcessErrorAsync += ReportAsync;
            await processor.StartProcessingAsync(cancellationToken);
        }
    }

    public Task StopAsync(CancellationToken cancellationToken) =>
        Task.WhenAll(processors.Select(processor => processor.CloseAsync(cancellationToken)));

    private static ServiceBusProcessor ProcessorFor(ServiceBusClient client, string queue)
    {
        var options = new ServiceBusProcessorOptions
        {
            MaxConcurrentCalls = LocalHost.TasksAtOnce,
            MaxAutoLockRenewalDuration = TimeSpan.FromMinutes(35),
        };
        return client.CreateProcessor(queue, options);
    }

    private Task ReceiveAsync(ProcessMessageEventArgs received) =>
        inbox.ReceiveAsync(
            received.Message.Body.ToString(),
            received.Message.DeliveryCount,
            received.CancellationToken
        );

    private Task ReportAsync(ProcessErrorEventArgs failed)
    {
        LogFailed(failed.EntityPath, failed.ErrorSource, Errors.Describe(failed.Exception));
        return Task.CompletedTask;
    }

    [LoggerMessage(LogLevel.Warning, "Queue {Queue}, {Step}: {Cause}")]
    private partial void LogFailed(string queue, ServiceBusErrorSource step, string cause);
}
