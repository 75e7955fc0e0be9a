using System.Net;
using Azure.Messaging.ServiceBus;
using Microsoft.Extensions.DependencyInjection;
using SurgSched.Cli.Local;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Runs;
using SurgSched.Functions.Triggers;
using SurgSched.Infrastructure.Messaging;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Messaging;

public sealed class ServiceBusTests : IAsyncDisposable
{
    private readonly AmqpBroker broker = new(QueueNames.All);
    private readonly ServiceBusClient client;

    public ServiceBusTests() => client = new ServiceBusClient(broker.ConnectionString);

    private AmqpQueue Weekly => broker.Queues[QueueNames.Weekly];

    [Fact]
    public async Task A_redelivery_and_a_lost_lock_leave_the_same_one_schedule()
    {
        await using var calm = await (await TestApp.StartAsync()).LoadAsync();
        await using var app = await StartAsync(failures: 1);
        Weekly.LosesLockOf = RunGraph.PublishTask;

        await app.Host.TickAsync();

        Assert.Equal(RunStatus.Succeeded, (await app.FinishedAsync()).Status);
        Assert.Equal(["snapshot 1 abandoned", "snapshot 2 completed"], await OutcomesAsync(RunGraph.SnapshotTask, 2));
        Assert.Equal(["publish 1 lost", "publish 2 completed"], await OutcomesAsync(RunGraph.PublishTask, 2));
        Assert.Equal(
            (await calm.PlanAsync()).Assignments.Select(a => (a.Case, a.Date)),
            (await app.ScheduleAsync()).Assignments.Select(a => (a.Case, a.Date))
        );
        Assert.Single(await app.AuditAsync(), e => e.Action == "schedule.published");
    }

    [Fact]
    public async Task A_task_that_keeps_failing_ends_its_run_with_the_reason()
    {
        await using var app = await StartAsync(failures: int.MaxValue);

        await app.Host.TickAsync();
        var run = await app.FinishedAsync();

        Assert.Equal(
            (RunStatus.Failed, $"Task snapshot was given up after 5 tries: {SnapshotOutage.Cause}"),
            (run.Status, run.Reason)
        );
        Assert.Equal("snapshot 5 completed", (await OutcomesAsync(RunGraph.SnapshotTask, 5))[^1]);
    }

    [Fact]
    public async Task An_unreadable_message_ends_among_the_dead_letters()
    {
        await using var app = await StartAsync();

        await client.CreateSender(QueueNames.AdHoc).SendMessageAsync(new ServiceBusMessage("not a task"));

        Assert.Equal(
            ["not a task"],
            await Eventually.ReadAsync(
                () => Task.FromResult(broker.Queues[QueueNames.AdHoc].DeadLetters),
                letters => !letters.IsEmpty
            )
        );
    }

    [Fact]
    public async Task A_failed_message_is_held_until_its_pause_ends_or_the_host_stops()
    {
        using var stopping = new CancellationTokenSource();
        await using var app = await TestApp.StartAsync();

        var receiving = new ServiceBusInbox(app.Get<TaskInbox>(), Timeout.InfiniteTimeSpan).ReceiveAsync(
            "not a task",
            1,
            stopping.Token
        );
        Assert.False(receiving.IsCompleted);
        await stopping.CancelAsync();

        Assert.IsNotAssignableFrom<OperationCanceledException>(await Assert.ThrowsAnyAsync<Exception>(() => receiving));
    }

    [Fact]
    public async Task Health_notices_a_queue_that_has_gone()
    {
        await using var app = await StartAsync(listens: false);
        (await app.Http.CallAsync("GET /api/health")).Is(HttpStatusCode.OK);

        broker.Queues.Remove(QueueNames.AdHoc);

        Assert.Equal(
            "failing",
            (await app.Http.CallAsync("GET /api/health")).Is(HttpStatusCode.ServiceUnavailable).Body["checks"]![
                "queue"
            ]!.ToString()
        );
    }

    [Fact]
    public async Task A_local_host_given_a_Service_Bus_sends_and_listens_there()
    {
        await using var host = await LocalHost.StartAsync(
            new LocalHostOptions(await Azurite.NewAccountAsync(), ServiceBus: client)
        );

        await host.Get<ITaskQueue>()
            .SendAsync(new TaskMessage(Lane.Weekly, TestApp.SiteId, RunGraph.SnapshotTask, Run: "2026-W01"));

        Assert.Equal(["snapshot 1 completed"], await OutcomesAsync(RunGraph.SnapshotTask, 1));
    }

    [Fact]
    public async Task Serve_says_which_queues_it_needs()
    {
        broker.Queues.Remove(QueueNames.AdHoc);

        (await ToolRun.OfAsync("serve", "--port", "0", "--service-bus", broker.ConnectionString)).IsOneLine(
            1,
            "weekly-tasks and adhoc-tasks"
        );
    }

    [Theory]
    [InlineData("hospital")]
    [InlineData("SharedAccessKey=secret")]
    public async Task Serve_refuses_a_malformed_address_without_repeating_it(string address)
    {
        var run = await ToolRun.OfAsync("serve", "--port", "0", "--service-bus", address);

        run.IsOneLine(2, "--service-bus");
        Assert.DoesNotContain(address, run.Error, StringComparison.Ordinal);
    }

    public async ValueTask DisposeAsync()
    {
        await client.DisposeAsync();
        broker.Dispose();
    }

    private async Task<TestApp> StartAsync(int failures = 0, bool listens = true) =>
        await (
            await TestApp.StartAsync(replace: services =>
            {
                ServiceBusListeners.AddTo(services, client, listens);
                SnapshotOutage.AddTo(services, failures);
                services
                    .AddSingleton<ITaskQueue>(provider => provider.GetRequiredService<ITransport>())
                    .AddSingleton(provider => new ServiceBusInbox(
                        provider.GetRequiredService<TaskInbox>(),
                        TimeSpan.Zero
                    ));
            })
        ).LoadAsync();

    private Task<List<string>> OutcomesAsync(string task, int count) =>
        Eventually.ReadAsync(
            () =>
                Task.FromResult(
                    Weekly
                        .Outcomes.Where(outcome => outcome.StartsWith(task, StringComparison.Ordinal))
                        .Order()
                        .ToList()
                ),
            outcomes => outcomes.Count >= count
        );
}
