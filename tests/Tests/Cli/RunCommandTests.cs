using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using SurgSched.Cli;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Rules;
using SurgSched.Infrastructure.Files;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Cli;

public sealed class RunCommandTests : IDisposable
{
    private readonly Scratch files = new();

    [Fact]
    public async Task The_general_hospital_gets_legal_dates_that_solve_replays()
    {
        var data = Repository.RealData("general-hospital");

        var schedule = (
            await ToolRun.OfAsync(
                "run",
                $"{data}/site.json",
                $"{data}/waitlist.csv",
                "--history",
                $"{data}/history.csv",
                "--today",
                "2026-03-02",
                "--out",
                files.Folder,
                "--json"
            )
        ).Json;
        var replay = (await ToolRun.OfAsync("solve", files["problem.json"], "--json")).Json;

        var dates = DatesOf(schedule["assignments"]!);
        var booked = File.ReadLines($"{data}/waitlist.csv")
            .Where(line => line.Contains(",booked,", StringComparison.Ordinal))
            .Select(line => new Assignment(line.Split(',')[0], DateOnly.Parse(line.Split(",booked,")[1][..10], null)))
            .OrderBy(a => a.Case);
        Assert.Equal((100, 236), (dates.Count, booked.Count()));
        Assert.Empty(
            RuleChecker.Check(JsonInput.Read<Problem>(File.ReadAllBytes(files["problem.json"])), new Plan(dates, []))
        );
        Assert.Equal(booked, DatesOf(schedule["bookings"]!));
        Assert.Empty(schedule["conflicts"]!.AsArray());
        Assert.Equal(dates, DatesOf(replay["assignments"]!));
    }

    [Fact]
    public async Task The_demo_prints_its_schedule_beside_first_available_booking()
    {
        var demo = await ToolRun.OfAsync("demo", "--once", "--today", "2026-03-02");

        Assert.True(demo.ExitCode == 0, demo.Error);
        Assert.Matches(@"Date +Surgeon +Case +Procedure", demo.Output);
        Assert.Matches(@"This schedule +\d+\.\d +\d+\.\d\r?\nFirst-available booking +\d+\.\d", demo.Output);
        Assert.Contains("Learning stays", demo.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_schedule_is_printed_while_the_challengers_are_still_at_work()
    {
        using var text = new StringWriter();
        var both = TextWriter.Synchronized(text);

        await Tool.RunAsync(["demo", "--once", "--today", "2026-06-10"], both, both);

        Assert.Matches(@"(?s)This schedule.*[0-6] of 7 methods evaluated.*Each method's plan", text.ToString());
    }

    [Fact]
    public async Task A_missing_file_is_one_line() =>
        (await RunAsync(waitlist: null)).IsOneLine(2, "waitlist.csv", "no such file");

    [Theory]
    [InlineData("{\n  \"beds\": 2,,\n}", "line 2")]
    [InlineData("""{ "beds": "two", "surgeons": [] }""", "beds: \"two\" is not a whole number")]
    [InlineData("""{ "beds": 2, "surgeons": [{ "id": "a", "days": ["moon"] }] }""", "surgeons[0].days[0]")]
    [InlineData("""{ "beds": 2, "surgeons": [], "bed": 3 }""", "bed: there is no such field")]
    [InlineData("""{ "surgeons": [] }""", "beds: it is missing")]
    [InlineData("""{ "beds": 2, "surgeons": [null] }""", "surgeons[0]: null is not an object")]
    [InlineData("""{ "beds": 2, "surgeons": [], "timeZone": "Mars" }""", "IANA")]
    public async Task A_bad_site_file_is_one_line_that_names_the_field(string site, string mention) =>
        (await RunAsync(site)).IsOneLine(2, "site.json", mention);

    [Fact]
    public async Task An_unknown_surgeon_is_one_line_with_the_row() =>
        (await RunAsync(waitlist: "case,surgeon,procedure\n1,ada,Valve\n2,zed,Valve")).IsOneLine(
            2,
            "row 3",
            "\"zed\"",
            "add the surgeon"
        );

    [Fact]
    public async Task A_busy_port_is_one_line_and_stores_nothing()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();

        (
            await ToolRun.OfAsync(
                "serve",
                "--port",
                $"{((IPEndPoint)taken.LocalEndpoint).Port}",
                "--data",
                files["data"]
            )
        ).IsOneLine(1, "in use", "--port");
        Assert.False(Directory.Exists(files["data"]));
    }

    [Fact]
    public async Task No_Node_is_one_line_and_stores_nothing()
    {
        var command = ToolRun.Command("serve", "--port", "0", "--data", files["data"]);
        command.Environment["PATH"] = files.Folder;

        (await ToolRun.OfAsync(command)).IsOneLine(1, "Install Node.js");
        Assert.False(Directory.Exists(files["data"]));
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("solve p.json --method best")]
    [InlineData("demo --today tomorrow")]
    [InlineData("serve --port 99999")]
    [InlineData("fly")]
    public async Task A_bad_command_line_is_one_line(string line) =>
        (await ToolRun.OfAsync(line.Split(' '))).IsOneLine(2, "--help");

    [Fact]
    public async Task Sample_does_not_overwrite_a_users_file()
    {
        files.Write("site.json", "mine");

        (await ToolRun.OfAsync("sample", files.Folder)).IsOneLine(2, "site.json");
        Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFiles(files.Folder))));
    }

    public void Dispose() => files.Dispose();

    private static List<Assignment> DatesOf(JsonNode list) =>
        [
            .. list.AsArray()
                .Select(a => new Assignment((string)a!["case"]!, DateOnly.Parse((string)a["date"]!, null)))
                .OrderBy(a => a.Case),
        ];

    private async Task<ToolRun> RunAsync(string? site = null, string? waitlist = Examples.Waitlist)
    {
        var run = await ToolRun.OfAsync(
            "run",
            files.Write("site.json", site ?? Json.ToText(Examples.Site)),
            waitlist is null ? files["waitlist.csv"] : files.Write("waitlist.csv", waitlist),
            "--today",
            "2026-03-02",
            "--out",
            files["out"]
        );
        Assert.False(Directory.Exists(files["out"]));
        return run;
    }
}
