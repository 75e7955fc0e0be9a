using System.Net;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Runs;
using SurgSched.Functions;
using SurgSched.Functions.Http;
using SurgSched.Infrastructure.Messaging;
using SurgSched.Infrastructure.Storage;
using SurgSched.Tests.Fixtures;
using SurgSched.Tests.Messaging;

namespace SurgSched.Tests.Worker;

public sealed class WorkerTests
{
    private static readonly string Reader = Convert.ToBase64String(
        """{ "claims": [{ "typ": "upn", "val": "ann@example.org" }, { "typ": "roles", "val": "reader" }] }"""u8
    );

    [Fact]
    public async Task The_published_worker_indexes_every_function_and_serves_a_weekly_run()
    {
        await using var app = await (await TestApp.StartAsync()).LoadAsync();
        await using var host = new PlayedHost();
        await host.StartAsync(
            (Settings.Storage, app.Storage),
            (Settings.SignIn, "platform"),
            (Settings.PlatformAuthEnabled, "True")
        );

        Assert.Equal(
            RouteTable.All.Keys.Concat(["Tick", "WeeklyTask", "AdHocTask"]).Order(),
            host.Functions.Keys.Order()
        );
        Assert.All(RouteTable.All.Values, route =>
            Assert.Equal(route.Template, $"/{host.TriggerOf(route.Name)["route"]}")
        );
        Assert.Equal("healthy", (await host.GetAsync("GetHealth", "/api/health")).Is(HttpStatusCode.OK)["status"]);
        var site = await host.GetAsync(
            "GetSite",
            "/api/sites/heart",
            new { site = new { @string = "heart" } },
            ("X-MS-CLIENT-PRINCIPAL", Reader)
        );
        Assert.Equal("heart", site.Is(HttpStatusCode.OK)["id"]);

        await host.InvokeAsync("Tick", new { json = """{ "IsPastDue": false }""" });
        var run = Assert.Single((await app.StateAsync()).Head.UnfinishedRuns);
        var queue = app.Get<StorageAccount>().Queues.GetQueueClient(QueueNames.Weekly);
        while ((await queue.ReceiveMessageAsync()).Value is { } message)
        {
            var body = new BinaryData(Convert.FromBase64String(message.MessageText)).ToString();
            await host.InvokeAsync(
                "WeeklyTask",
                new { @string = body },
                new { DequeueCount = new { json = $"{message.DequeueCount}" } }
            );
            await queue.DeleteMessageAsync(message.MessageId, message.PopReceipt);
        }

        var report = await app.Get<RunReader>().ReportAsync(TestApp.SiteId, run);
        Assert.Equal((RunStatus.Succeeded, true), (report.Status, report.Published));
    }

    [Fact]
    public async Task A_build_for_Storage_queues_refuses_to_start_with_Service_Bus_settings()
    {
        using var broker = new AmqpBroker(QueueNames.All);
        await using var host = new PlayedHost();
        var storage = await Azurite.NewAccountAsync();

        var refusal = await Assert.ThrowsAsync<InvalidOperationException>(() =>
            host.StartAsync((Settings.Storage, storage), (Settings.ServiceBus, broker.ConnectionString))
        );

        Assert.Contains("Publish with -p:Transport=ServiceBus", refusal.Message, StringComparison.Ordinal);
    }
}
