using System.Diagnostics;
using SurgSched.Cli;
using SurgSched.Domain;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Cli;

/// <summary>A named pipe holds a command in the middle of reading for as long as the test likes.</summary>
public sealed class SignalTests
{
    [Theory]
    [InlineData("check {0}")]
    [InlineData("forecast {0} --history {0}")]
    [InlineData("solve {0}")]
    public async Task A_command_ends_on_SIGTERM_in_the_middle_of_a_file(string command)
    {
        using var scratch = new Scratch();
        var path = await PipeInAsync(scratch);
        var args = command.Split(' ').Select(word => word == "{0}" ? path : word);
        using var process = Process.Start(ToolRun.Command([.. args]))!;
        await using var pipe = await OpenOnceItIsReadAsync(path);

        await ToolRun.OfAsync(new ProcessStartInfo("bash", ["-c", $"kill -s TERM {process.Id}"]));
        var error = await process.StandardError.ReadToEndAsync(TestContext.Current.CancellationToken);
        await process.WaitForExitAsync(TestContext.Current.CancellationToken);

        Assert.Equal((Tool.Failed, "Stopped.\n"), (process.ExitCode, error));
    }

    [Fact]
    public async Task A_pipe_is_read_no_further_than_the_limit_of_a_file()
    {
        using var scratch = new Scratch();
        var path = await PipeInAsync(scratch);
        var run = ToolRun.OfAsync("check", path);
        await using var pipe = await OpenOnceItIsReadAsync(path);

        await pipe.WriteAsync(new byte[Limits.FileBytes + 1], TestContext.Current.CancellationToken);

        (await run).IsOneLine(Tool.BadInput, "20 MB");
    }

    private static async Task<string> PipeInAsync(Scratch scratch)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs mkfifo.");
        await ToolRun.OfAsync(new ProcessStartInfo("mkfifo", [scratch["pipe"]]));
        return scratch["pipe"];
    }

    private static Task<FileStream> OpenOnceItIsReadAsync(string path) =>
        Task.Run(() => new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0));
}
