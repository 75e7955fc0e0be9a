using Microsoft.Azure.WebJobs.Host;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using SurgSched.Domain.Ledgers;
using SurgSched.Functions.Triggers;
using SurgSched.Infrastructure.Messaging;
using SurgSched.Infrastructure.Storage;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Messaging;

public sealed class StorageQueueTests
{
    [Fact]
    public async Task A_task_that_keeps_failing_ends_its_run_with_the_reason()
    {
        await using var app = await (
            await StartAsync(services => SnapshotOutage.AddTo(services, int.MaxValue))
        ).LoadAsync();

        await app.Host.TickAsync();
        var run = await app.FinishedAsync();

        Assert.Equal(
            (RunStatus.Failed, $"Task snapshot was given up after 5 tries: {SnapshotOutage.Cause}"),
            (run.Status, run.Reason)
        );
    }

    [Fact]
    public async Task An_unreadable_message_ends_among_the_dead_letters_and_the_timer_says_so()
    {
        var log = new TickLog();
        await using var app = await StartAsync(services => services.AddSingleton<ILogger<TickTrigger>>(log));
        await app.Host.TickAsync();

        await app.Get<StorageAccount>()
            .Queues.GetQueueClient(QueueNames.AdHoc)
            .SendMessageAsync(Convert.ToBase64String("not a task"u8));
        await Eventually.ReadAsync(app.Get<ITransport>().CountDeadLettersAsync, count => count > 0);
        await app.Host.TickAsync();

        Assert.Equal(["Error: Dead letters: 1 in the poison queues"], log.Lines);
    }

    private static Task<TestApp> StartAsync(Action<IServiceCollection> replace) =>
        TestApp.StartAsync(listens: true, services =>
            replace(services.PostConfigure<QueuesOptions>(queues => queues.VisibilityTimeout = TimeSpan.Zero))
        );

    private sealed class TickLog : ILogger<TickTrigger>
    {
        public List<string> Lines { get; } = [];

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter
        ) => Lines.Add($"{logLevel}: {formatter(state, exception)}");
    }
}
