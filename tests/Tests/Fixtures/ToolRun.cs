using System.Diagnostics;
using System.Text.Json.Nodes;
using SurgSched.Cli;

namespace SurgSched.Tests.Fixtures;

/// <summary>What the command line did.</summary>
internal sealed record ToolRun(int ExitCode, string Output, string Error)
{
    public JsonNode Json
    {
        get
        {
            Assert.True(ExitCode == 0, Error);
            return JsonNode.Parse(Output)!;
        }
    }

    public static async Task<ToolRun> OfAsync(params string[] args)
    {
        using StringWriter output = new(),
            error = new();
        return new ToolRun(
            await Tool.RunAsync(args, TextWriter.Synchronized(output), TextWriter.Synchronized(error)),
            output.ToString(),
            error.ToString()
        );
    }

    /// <summary>
    /// The tool as a process of its own, for what only a process has: an environment, signals and death.
    /// </summary>
    public static ProcessStartInfo Command(params string[] args) =>
        new(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH")
                ?? Path.GetFullPath(
                    Path.Combine(
                        System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory(),
                        "../../../dotnet"
                    )
                ),
            [Path.Combine(AppContext.BaseDirectory, "surgsched.dll"), .. args]
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

    public static async Task<ToolRun> OfAsync(ProcessStartInfo command)
    {
        command.RedirectStandardOutput = command.RedirectStandardError = true;
        using var process = Process.Start(command)!;
        var text = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return new ToolRun(process.ExitCode, text[0], text[1]);
    }

    public void IsOneLine(int exitCode, params string[] mentions)
    {
        Assert.Equal((exitCode, ""), (ExitCode, Output));
        var line = Assert.Single(Error.TrimEnd().Split('\n'));
        Assert.All(mentions, text => Assert.Contains(text, line, StringComparison.Ordinal));
    }
}
