using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests;

public sealed partial class DocsTests
{
    [Fact]
    public async Task The_commands_of_a_schedulers_week_run_as_written()
    {
        Array.ForEach(["curl", "jq"], tool => Tools.Need(tool));

        var run = await RunPageAsync("docs/week.md");

        Assert.Contains("\"status\": \"discharged\"", run.Output, StringComparison.Ordinal);
        Assert.Contains("The audit trail is whole", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_commands_for_a_users_own_files_run_as_written() =>
        Assert.Contains("No faults.", (await RunPageAsync("docs/files.md")).Output, StringComparison.Ordinal);

    [Fact]
    public async Task The_commands_for_a_feed_run_as_written() =>
        Assert.Contains(
            "A patient came to the unit",
            (await RunPageAsync("docs/feed.md")).Output,
            StringComparison.Ordinal
        );

    [Fact]
    public async Task Every_command_has_an_example_in_its_help()
    {
        var commands = CommandNames()
            .Matches((await ToolRun.OfAsync("--help")).Output.Split("Commands:")[1])
            .Select(match => match.Groups[1].Value)
            .ToList();

        Assert.Equal(12, commands.Count);
        foreach (var command in commands)
        {
            Assert.Contains(
                $"Example: surgsched {command} ",
                (await ToolRun.OfAsync(command, "--help")).Output,
                StringComparison.Ordinal
            );
        }
    }

    [Fact]
    public void Every_link_between_pages_leads_to_a_file() =>
        Assert.All(Directory.GetFiles(Repository.PathOf("docs"), "*.md").Append(Repository.PathOf("README.md")), page =>
            Assert.All(Links().Matches(File.ReadAllText(page)), link =>
                Assert.True(Path.Exists(Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value)), link.Value)
            )
        );

    private static async Task<ToolRun> RunPageAsync(string page)
    {
        using var folder = new Scratch();
        using var free = new TcpListener(IPAddress.Loopback, 0);
        free.Start();
        var port = ((IPEndPoint)free.LocalEndpoint).Port;
        free.Stop();

        var tool = ToolRun.Command();
        folder.Write("surgsched", $"#!/bin/sh\nexec '{tool.FileName}' '{tool.ArgumentList[0]}' \"$@\"\n");
        var commands = string.Concat(
            ShellBlocks()
                .Matches(await File.ReadAllTextAsync(Repository.PathOf(page)))
                .Select(block => block.Groups[1].Value)
        );
        var script =
            "set -euo pipefail; chmod +x surgsched; PATH=$PWD:$PATH; trap 'kill $(jobs -p) 2>/dev/null || true; wait' EXIT\n"
            + commands.Replace("7071", $"{port}", StringComparison.Ordinal);
        var run = await ToolRun.OfAsync(
            new ProcessStartInfo(Tools.Need("bash"), ["-c", script]) { WorkingDirectory = folder.Folder }
        );
        Assert.True(run.ExitCode == 0, run.Error + run.Output[^Math.Min(run.Output.Length, 1_500)..]);
        return run;
    }

    [GeneratedRegex("```sh\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex ShellBlocks();

    [GeneratedRegex(@"^  ([a-z]+) ", RegexOptions.Multiline)]
    private static partial Regex CommandNames();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]+)")]
    private static partial Regex Links();
}
