using System.Diagnostics;
using System.Net;
using SurgSched.Cli.Local;
using SurgSched.Domain;
using SurgSched.Domain.Desk;
using SurgSched.Domain.Waitlist;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Faults;

public sealed class LocalDataTests
{
    private const string Marker = "zanzibar";

    [Theory]
    [InlineData("HUP", true)]
    [InlineData("QUIT", true)]
    [InlineData("TERM", true)]
    [InlineData("KILL", false)]
    public async Task No_answered_write_is_lost_when_serve_is_signalled(string signal, bool wholeGroup)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs setsid.");
        using var data = new Scratch();
        var tool = ToolRun.Command("serve", "--port", "0", "--today", "2026-03-02", "--data", data.Folder);

        // A test run in the background or under nohup would hand down its habit of ignoring these signals.
        var inOwnGroup = new ProcessStartInfo(
            "setsid",
            ["env", "--default-signal", tool.FileName, .. tool.ArgumentList]
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(inOwnGroup)!;
        var address = new Uri((await process.StandardOutput.ReadLineAsync())!.Split(' ')[2]);
        using var first = new ServedTool(process, address);
        await LoadAsync(first);
        (await first.Http.CallAsync("POST heart/cases", Examples.Waiting("last"))).Is(HttpStatusCode.Created);

        process.StandardOutput.Close();
        process.StandardError.Close();
        var target = wholeGroup ? -process.Id : process.Id;
        await ToolRun.OfAsync(new ProcessStartInfo("bash", ["-c", $"kill -s {signal} -- {target}"]));
        Assert.True(process.WaitForExit(TimeSpan.FromMinutes(2)));

        using var second = await ServedTool.StartAsync("--data", data.Folder);
        Assert.Single(await SearchAsync(second, "last"));
        Assert.Single(await SearchAsync(second, Marker));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task An_erased_patient_leaves_the_data_folder_and_all_else_stays(bool keepsServing)
    {
        using var data = new Scratch();
        using (var served = await ServedTool.StartAsync("--data", data.Folder))
        {
            await LoadAsync(served);
            var key = (await SearchAsync(served, Marker)).Single().Key;
            Assert.True(await HoldsMarkerAsync(data));

            (await served.Http.CallAsync($"DELETE heart/cases/{key}")).Is(HttpStatusCode.NoContent);
            if (keepsServing)
            {
                await Eventually.ReadAsync(() => HoldsMarkerAsync(data), holds => !holds);
            }
        }

        var verified = await ToolRun.OfAsync("audit", "verify", "heart", "--data", data.Folder);
        Assert.Contains("is whole", verified.Output, StringComparison.Ordinal);
        Assert.False(await HoldsMarkerAsync(data));
        using var again = await ServedTool.StartAsync("--data", data.Folder);
        Assert.Single(await SearchAsync(again, "H59"));
    }

    [Fact]
    public async Task Storage_that_cannot_note_its_process_is_stopped()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs pgrep.");
        using var data = new Scratch();
        Directory.CreateDirectory(data["azurite.pid"]);

        await Assert.ThrowsAsync<UnauthorizedAccessException>(() =>
            LocalStorage.OpenAsync(data.Folder, share: false, TextWriter.Null, TestContext.Current.CancellationToken)
        );

        Assert.Empty((await ToolRun.OfAsync(new ProcessStartInfo("pgrep", ["-f", data.Folder]))).Output);
    }

    [Fact]
    public async Task An_export_touches_no_file_but_its_own()
    {
        using var data = new Scratch();
        using var backups = new Scratch();
        using var served = await ServedTool.StartAsync("--data", data.Folder);
        await LoadAsync(served);
        var bystander = backups.Write("heart.zip.partial", "mine");

        var run = await ToolRun.OfAsync("export", "heart", backups["heart.zip"], "--data", data.Folder);

        Assert.Equal(0, run.ExitCode);
        Assert.Equal([backups["heart.zip"], bystander], Directory.GetFiles(backups.Folder).Order());
        Assert.Equal("mine", await File.ReadAllTextAsync(bystander, TestContext.Current.CancellationToken));
    }

    private static async Task LoadAsync(ServedTool served)
    {
        var history = $"{Examples.History}\n{Marker},{Marker} repair,4";
        (await served.Http.CallAsync("PUT heart", Examples.Site)).Is(HttpStatusCode.Created);
        (await served.Http.CallAsync("POST heart/imports?kind=history", history)).Is(HttpStatusCode.OK);
    }

    private static async Task<IReadOnlyList<Case>> SearchAsync(ServedTool served, string id) =>
        (await served.Http.CallAsync("POST heart/cases/search", new CaseSearch(id))).As<Page<Case>>().Items;

    private static async Task<bool> HoldsMarkerAsync(Scratch data)
    {
        // Azurite renames its other files into place as it saves them.
        var files = Directory.GetFiles(data["__blobstorage__"]).Concat(Directory.GetFiles(data.Folder, "*.json"));
        var texts = await Task.WhenAll(files.Select(file => File.ReadAllTextAsync(file)));
        return texts.Any(text => text.Contains(Marker, StringComparison.Ordinal));
    }
}
