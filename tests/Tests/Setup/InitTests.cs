using System.Text;
using SurgSched.Domain;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Setup;

public sealed class InitTests : IDisposable
{
    private const string Waitlist = "case,surgeon,procedure,listed_on,hours,status,surgery_date\n";

    private static readonly string[] Reading =
    [
        "--map=case=Ticket,case=Log no,surgeon=Lead,status=Stage,listed_on=Came on,priority=Band",
        "--waitlist-map=procedure=Intended op,surgery_date=Slot given",
        "--history-map=procedure=Op performed,surgery_date=Knife day,stay_days=Nights upstairs",
        "--waitlist-value=status:RDY=waiting,SLOT=booked,PARKED=suspended",
        "--value=surgeon:BL=Ms B Lindqvist",
        "--today=2026-03-02",
    ];

    private readonly Scratch scratch = new();

    private string ListPath => scratch.Write("list.csv", UnfamiliarFiles.List);

    private string PastPath => scratch.Write("past.csv", UnfamiliarFiles.History);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task The_printed_site_has_the_diaries_and_reads_the_files_with_no_option()
    {
        var printed = await ToolRun.OfAsync(["init", PastPath, ListPath, "--beds", "4", .. Reading]);
        var site = SiteOf(printed);

        Assert.Equal(2, site.Surgeons.Count);
        Assert.Equal([Weekday.Mon, Weekday.Wed], site.MatchSurgeon("Okafor")!.Days);
        var alternate = Assert.Single(site.MatchSurgeon("Lindqvist")!.Sessions);
        Assert.True(alternate.FallsOn(new DateOnly(2026, 3, 5)));
        Assert.False(alternate.FallsOn(new DateOnly(2026, 3, 12)));
        Assert.Equal(2, Assert.Single(site.Pools).Surgeons.Count);
        Assert.Contains("\"Heart firm\" is taken for a pool", printed.Error, StringComparison.Ordinal);
        foreach (var path in new[] { ListPath, PastPath })
        {
            var check = await ToolRun.OfAsync(
                "check",
                path,
                "--site",
                scratch.Write("site.json", printed.Output),
                Reading[^1]
            );
            Assert.True(check.ExitCode == 0, check.Output);
        }
    }

    [Fact]
    public async Task Run_with_beds_gives_the_dates_that_it_does_with_the_printed_site()
    {
        var site = await ToolRun.OfAsync(["init", ListPath, PastPath, "--beds", "1", .. Reading]);
        var siteFile = scratch.Write("site.json", site.Output);

        var inferred = await ToolRun.OfAsync([
            "run",
            ListPath,
            "--history",
            PastPath,
            "--beds",
            "4",
            "--json",
            .. Reading,
        ]);
        var given = await ToolRun.OfAsync(
            "run",
            siteFile,
            ListPath,
            "--history",
            PastPath,
            "--beds",
            "4",
            "--json",
            Reading[^1]
        );

        Assert.Equal(6, DatesOf(inferred).Count);
        Assert.Equal(DatesOf(given), DatesOf(inferred));
    }

    [Fact]
    public async Task A_waitlist_alone_gives_days_that_hold_its_bookings()
    {
        var list = scratch.Write(
            "list.csv",
            Waitlist + "A,ada,Valve,2026-02-02,11,waiting,\nB,bo,Valve,2026-02-02,4,booked,2026-03-14"
        );

        var printed = await ToolRun.OfAsync("init", list, "--beds", "4", "--today", "2026-03-02");
        var site = SiteOf(printed);

        Assert.Equal((8, 5), (site.FindSurgeon("ada")!.Hours, site.FindSurgeon("ada")!.Days.Count));
        Assert.NotNull(site.FindSurgeon("bo")!.RecurringDayOn(new DateOnly(2026, 3, 14)));
        Assert.Contains("ada: The files date none of their operations", printed.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task One_operation_at_a_weekend_is_an_extra_day_and_no_weekly_list()
    {
        var list = scratch.Write(
            "list.csv",
            Waitlist + "A,ada,Valve,2026-02-02,4,booked,2026-03-10\nB,ada,Valve,2026-02-02,4,booked,2026-03-15"
        );

        var surgeon = SiteOf(await ToolRun.OfAsync("init", list, "--beds", "4", "--today", "2026-03-02")).Surgeons[0];

        Assert.Equal([Weekday.Tue], surgeon.Days);
        Assert.Equal(new DateOnly(2026, 3, 15), Assert.Single(surgeon.ExtraDays).Date);
    }

    [Theory]
    [InlineData("init LIST", "--beds")]
    [InlineData("init LIST LIST --beds 4", "both read as a waitlist")]
    [InlineData("init LIST --beds 4 --time-zone Mars", "is not a time zone")]
    [InlineData("init LIST --beds 4 --map due_by=Target", "no column \"Target\"")]
    [InlineData("run LIST", "or a WAITLIST and --beds")]
    public async Task A_mistake_is_named(string command, string mention)
    {
        var list = scratch.Write("list.csv", Waitlist + "A,ada,Valve,2026-02-02,3,waiting,");

        var run = await ToolRun.OfAsync([.. command.Split(' ').Select(word => word == "LIST" ? list : word)]);

        run.IsOneLine(2, mention);
    }

    private static Site SiteOf(ToolRun run) => JsonInput.Read<Site>(Encoding.UTF8.GetBytes(run.Json.ToJsonString()));

    private static List<string> DatesOf(ToolRun run) =>
        [
            .. run.Json["assignments"]!
                .AsArray()
                .Select(each => $"{each!["case"]} {each["date"]} {each["surgeon"]}")
                .Order(),
        ];
}
