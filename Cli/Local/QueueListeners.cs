using Microsoft.Azure.WebJobs;
using Microsoft.Azure.WebJobs.Host;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using SurgSched.Functions.Triggers;
using SurgSched.Infrastructure.Messaging;

namespace SurgSched.Cli.Local;

/// <summary>
/// Puts the queue triggers on the WebJobs listener, the engine inside the Functions host.
/// Public only because WebJobs finds no other class.
/// </summary>
public sealed class QueueListeners(IServiceProvider services)
{
    private StorageQueueTriggers Triggers => ActivatorUtilities.CreateInstance<StorageQueueTriggers>(services);

    public Task WeeklyAsync([QueueTrigger(QueueNames.Weekly)] string body, long dequeueCount) =>
        Triggers.WeeklyAsync(body, dequeueCount);

    public Task AdHocAsync([QueueTrigger(QueueNames.AdHoc)] string body, long dequeueCount) =>
        Triggers.AdHocAsync(body, dequeueCount);

    internal static void AddTo(IHostBuilder host) =>
        host.ConfigureWebJobs(jobs => jobs.AddAzureStorageQueues(Configure))
            .ConfigureServices(services => services.AddSingleton<ITypeLocator, Locator>());

    private static void Configure(QueuesOptions queues)
    {
        queues.BatchSize = 1;
        queues.NewBatchThreshold = LocalHost.TasksAtOnce - 1;
        queues.MaxPollingInterval = TimeSpan.FromMilliseconds(100);
        queues.VisibilityTimeout = LocalHost.RetryPause;
        queues.MaxDequeueCount = 10;
    }

    private sealed class Locator : ITypeLocator
    {
        public IReadOnlyList<Type> GetTypes() => [typeof(QueueListeners)];
    }
}
