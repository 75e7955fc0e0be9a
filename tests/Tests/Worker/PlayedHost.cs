using System.Diagnostics;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Worker;

/// <summary>Starts the published worker, and says to it what the Functions host would.</summary>
internal sealed class PlayedHost : IAsyncDisposable
{
    private readonly WorkerChannel channel = new();
    private readonly Scratch home = new();
    private readonly HttpClient http = new();
    private Process? worker;

    /// <summary>What the worker indexed, by name.</summary>
    public Dictionary<string, JsonNode> Functions { get; } = [];

    public async Task StartAsync(params (string Name, string Value)[] settings)
    {
        var command = await PublishedWorker.CommandAsync(await channel.OpenAsync(), home.Folder, settings);
        worker = Process.Start(command)!;
        var output = Task.WhenAll(worker.StandardOutput.ReadToEndAsync(), worker.StandardError.ReadToEndAsync());
        if (await Task.WhenAny(channel.ReceiveAsync("startStream"), output) == output)
        {
            throw new InvalidOperationException($"The worker stopped: {string.Concat(await output)}");
        }

        var directory = command.WorkingDirectory;
        await channel.SendAsync(
            new { workerInitRequest = new { hostVersion = "4.0.0", functionAppDirectory = directory } }
        );
        http.BaseAddress = new Uri((await SuccessAsync("workerInitResponse"))["capabilities"]!["HttpUri"]!.ToString());
        await channel.SendAsync(new { functionsMetadataRequest = new { functionAppDirectory = directory } });
        foreach (var metadata in (await SuccessAsync("functionMetadataResponse"))["functionMetadataResults"]!.AsArray())
        {
            Functions.Add(metadata!["name"]!.ToString(), metadata);
            await channel.SendAsync(
                new { functionLoadRequest = new { functionId = metadata["functionId"], metadata } }
            );
            await SuccessAsync("functionLoadResponse");
        }
    }

    public JsonNode TriggerOf(string function) => JsonNode.Parse(Functions[function]["rawBindings"]![0]!.ToString())!;

    /// <param name="data">The trigger's value, as the protocol's TypedData.</param>
    /// <param name="triggerMetadata">What binds to the function's other parameters.</param>
    public async Task InvokeAsync(
        string function,
        object data,
        object? triggerMetadata = null,
        string? invocationId = null
    )
    {
        await channel.SendAsync(
            new
            {
                invocationRequest = new
                {
                    invocationId = invocationId ?? Guid.NewGuid().ToString(),
                    functionId = Functions[function]["functionId"],
                    inputData = new[] { new { name = TriggerOf(function)["name"], data } },
                    triggerMetadata,
                    traceContext = new
                    {
                        traceParent = $"00-{ActivityTraceId.CreateRandom()}-{ActivitySpanId.CreateRandom()}-01",
                    },
                },
            }
        );
        await SuccessAsync("invocationResponse");
    }

    /// <summary>
    /// The host forwards the request and invokes the function side by side, and the worker pairs them by id.
    /// </summary>
    public async Task<Answer> GetAsync(
        string function,
        string path,
        object? routeValues = null,
        params (string Name, string Value)[] headers
    )
    {
        var id = Guid.NewGuid().ToString();
        await Eventually.ReadAsync(IsListeningAsync, listening => listening);
        var answer = http.CallAsync($"GET {path}", null, [("x-ms-invocation-id", id), .. headers]);
        await InvokeAsync(function, new { http = new { method = "GET" } }, routeValues, id);
        return await answer;
    }

    public async ValueTask DisposeAsync()
    {
        if (worker is not null)
        {
            worker.Kill();
            await worker.WaitForExitAsync();
            worker.Dispose();
        }

        await channel.DisposeAsync();
        http.Dispose();
        home.Dispose();
    }

    // The worker advertises its address before it listens there.
    private async Task<bool> IsListeningAsync()
    {
        using var socket = new TcpClient();
        var connecting = socket.ConnectAsync(http.BaseAddress!.Host, http.BaseAddress.Port);
        await connecting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return connecting.IsCompletedSuccessfully;
    }

    private async Task<JsonNode> SuccessAsync(string kind)
    {
        var response = await channel.ReceiveAsync(kind);
        Assert.True(response["result"]?["status"]?.ToString() == "Success", response.ToString());
        return response;
    }
}
