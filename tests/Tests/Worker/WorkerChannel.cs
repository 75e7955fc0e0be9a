using System.Buffers.Binary;
using System.Net;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace SurgSched.Tests.Worker;

/// <summary>The Functions host's end of the gRPC stream that a worker opens, with its messages as JSON.</summary>
internal sealed class WorkerChannel : IAsyncDisposable
{
    // A gRPC frame starts with a compression flag and a four-byte length.
    private const int PrefixBytes = 5;

    private static readonly MessageDescriptor StreamingMessage = (MessageDescriptor)
        Assembly
            .Load("Microsoft.Azure.Functions.Worker.Grpc")
            .GetType("Microsoft.Azure.Functions.Worker.Grpc.Messages.StreamingMessage", throwOnError: true)!
            .GetProperty("Descriptor")!
            .GetValue(null)!;

    private readonly TaskCompletionSource<HttpContext> call = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CancellationTokenSource patience = new(TimeSpan.FromMinutes(4));
    private readonly WebApplication app;

    public WorkerChannel()
    {
        var builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory }
        );
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Limits.MinRequestBodyDataRate = null;
                kestrel.Listen(IPAddress.Loopback, 0, listen => listen.Protocols = HttpProtocols.Http2);
            });
        app = builder.Build();
        app.Run(async context =>
        {
            context.Response.ContentType = "application/grpc";
            call.SetResult(context);
            await Task.Delay(Timeout.Infinite, context.RequestAborted);
        });
    }

    public async Task<Uri> OpenAsync()
    {
        await app.StartAsync();
        return new Uri(app.Urls.Single());
    }

    public async Task SendAsync(object message)
    {
        var payload = JsonParser.Default.Parse(JsonSerializer.Serialize(message), StreamingMessage).ToByteArray();
        byte[] frame = [.. new byte[PrefixBytes], .. payload];
        BinaryPrimitives.WriteInt32BigEndian(frame.AsSpan(1), payload.Length);
        await (await call.Task).Response.BodyWriter.WriteAsync(frame);
    }

    /// <summary>The next message of this kind. Others, such as logs, are passed over.</summary>
    public async Task<JsonNode> ReceiveAsync(string kind)
    {
        var body = (await call.Task.WaitAsync(patience.Token)).Request.Body;
        while (true)
        {
            var prefix = new byte[PrefixBytes];
            await body.ReadExactlyAsync(prefix, patience.Token);
            var payload = new byte[BinaryPrimitives.ReadInt32BigEndian(prefix.AsSpan(1))];
            await body.ReadExactlyAsync(payload, patience.Token);
            if (
                JsonNode.Parse(JsonFormatter.Default.Format(StreamingMessage.Parser.ParseFrom(payload)))![kind] is
                { } message
            )
            {
                return message;
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        await app.DisposeAsync();
        patience.Dispose();
    }
}
