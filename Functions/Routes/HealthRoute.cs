using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Logging;
using SurgSched.Domain;
using SurgSched.Functions.Http;
using SurgSched.Infrastructure.Messaging;
using SurgSched.Infrastructure.Storage;

namespace SurgSched.Functions.Routes;

/// <summary>Needs no sign-in, so it says which part fails and leaves any detail to the log.</summary>
internal sealed partial class HealthRoute(
    StorageAccount account,
    ITransport queue,
    ISignIn signIn,
    ILogger<HealthRoute> log
)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    [Function(nameof(GetHealth))]
    [Route(Role.Anyone, "Checks storage, the queues and sign-in.", Answer = typeof(Health), Statuses = [200, 503])]
    public async Task<IResult> GetHealth([HttpTrigger(Anonymous, "get", Route = "api/health")] HttpRequest request)
    {
        using var patience = new CancellationTokenSource(Patience);
        var checks = await Task.WhenAll(
            CheckAsync("storage", account.CheckAsync(patience.Token)),
            CheckAsync("queue", queue.CheckAsync(patience.Token))
        );
        if (signIn.Fault is { } fault)
        {
            checks = [.. checks, new("signIn", fault)];
        }

        var healthy = checks.All(check => check.Value == "ok");
        return Answers.With(new Health(healthy ? "healthy" : "unhealthy", checks.ToDictionary()), healthy ? 200 : 503);
    }

    private async Task<KeyValuePair<string, string>> CheckAsync(string part, Task check)
    {
        try
        {
            await check;
            return new(part, "ok");
        }
        catch (Exception error)
        {
            LogFailed(part, Errors.Describe(error));
            return new(part, "failing");
        }
    }

    [LoggerMessage(LogLevel.Error, "Health check of {Part} failed: {Cause}")]
    private partial void LogFailed(string part, string cause);
}

internal sealed record Health(string Status, IReadOnlyDictionary<string, string> Checks);
