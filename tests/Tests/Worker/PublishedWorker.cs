using System.Diagnostics;
using System.Reflection;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Worker;

/// <summary>The Functions app as `dotnet publish` lays it out, from the build that the tests themselves use.</summary>
internal static class PublishedWorker
{
    private static readonly string Folder = Repository.PathOf("artifacts/worker");
    private static readonly Lazy<Task> Published = new(PublishAsync);

    private static string Dotnet => ToolRun.Command().FileName;

    /// <summary>As the Functions host starts it, with no settings but these.</summary>
    public static async Task<ProcessStartInfo> CommandAsync(
        Uri host,
        string home,
        params (string Name, string Value)[] settings
    )
    {
        await Published.Value;
        string[] arguments =
        [
            "SurgSched.Functions.dll",
            "--functions-uri",
            host.ToString(),
            "--functions-worker-id",
            "worker",
            "--functions-request-id",
            "request",
            "--functions-grpc-max-message-length",
            "134217728",
        ];
        var command = new ProcessStartInfo(Dotnet, arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        command.Environment.Clear();
        foreach (var (name, value) in settings.Concat([("HOME", home), ("FUNCTIONS_APPLICATION_DIRECTORY", Folder)]))
        {
            command.Environment[name] = value;
        }

        return command;
    }

    private static async Task PublishAsync()
    {
        var configuration = typeof(PublishedWorker)
            .Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!
            .Configuration;
        var run = await ToolRun.OfAsync(
            new ProcessStartInfo(
                Dotnet,
                [
                    "publish",
                    Repository.PathOf("Functions"),
                    "--no-build",
                    "--disable-build-servers",
                    "-c",
                    configuration,
                    "-o",
                    Folder,
                ]
            )
        );
        Assert.True(run.ExitCode == 0, run.Output + run.Error);
    }
}
