using System.Text.Json.Nodes;
using SurgSched.Tests.Fixtures;
using static SurgSched.Tests.Files.Sample;

namespace SurgSched.Tests.Cli;

public sealed class ExtractCommandsTests : IDisposable
{
    private readonly Scratch files = new();

    [Theory]
    [InlineData("removed-flag.csv", "W1", "", "")]
    [InlineData("statuses.csv", "W1 W4 W5", "W2", "W3")]
    [InlineData("surgeon-spellings.csv", "W1 W2 W3 W4", "", "W5")]
    public async Task Only_cases_that_can_have_a_date_get_one(string name, string dated, string booked, string undated)
    {
        var schedule = (await RunAsync(PathOf(name))).Json;

        Assert.Equal((dated, booked), (Ids(schedule["assignments"]), Ids(schedule["bookings"])));
        Assert.Equal(undated, Ids(schedule["unscheduled"]));
    }

    [Theory]
    [InlineData("--waitlist-map", "--history-map")]
    [InlineData("--map", "--map")]
    public async Task One_command_maps_each_files_own_headers(string ofWaitlist, string ofHistory)
    {
        var run = await RunAsync(
            PathOf("twomaps-waitlist.csv"),
            ["--history", PathOf("twomaps-history.csv"), "--waitlist-dates", "dmy"],
            [ofWaitlist, "case=Entry No,procedure=Proc Planned", ofHistory, "case=Log ID,procedure=Proc Performed"]
        );

        Assert.Equal("W1", Ids(run.Json["assignments"]));
        Assert.Contains("Loaded the history: 24 cases", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--map", "neither file has a column \"Added\"")]
    [InlineData("--waitlist-map", "there is no column \"Added\"")]
    public async Task A_map_to_a_header_that_is_not_there_is_a_fault(string option, string says)
    {
        var run = await RunAsync(
            PathOf("leak-waitlist.csv"),
            ["--history", PathOf("leak-history.csv")],
            [option, "listed_on=Added"]
        );

        run.IsOneLine(2, says, "\"Hospital LOS\"");
    }

    [Fact]
    public async Task Every_command_says_that_there_is_no_listing_date_and_names_the_unused_dates()
    {
        var path = files.Write("list.csv", "case,procedure,surgeon,Seen,RTT Start\nW1,V,quill,2026-09-01,2026-06-01");

        string[] reports =
        [
            (await ToolRun.OfAsync("check", path)).Output,
            (await RunAsync(path)).Error,
            (await ForecastAsync(path)).Error,
        ];

        Assert.All(reports, report => Assert.Matches("no listing date.*\"Seen\", \"RTT Start\"", report));
    }

    [Fact]
    public async Task A_completed_row_with_a_hospital_stay_changes_no_forecast()
    {
        var without = files.Write("list.csv", string.Join('\n', File.ReadLines(PathOf("leak-waitlist.csv")).Take(3)));

        var with = (await ForecastAsync(PathOf("leak-waitlist.csv"))).Json["cases"]!;
        var plain = (await ForecastAsync(without)).Json["cases"]!;

        Assert.Equal($"{plain[0]} {plain[1]}", $"{with[0]} {with[1]}");
    }

    [Fact]
    public async Task Two_operations_under_one_id_are_both_learned_from()
    {
        const string Again = "H0,Valve repair,rook,2026-10-01,2026-11-02,3,6";
        var path = files.Write("past.csv", File.ReadAllText(PathOf("leak-history.csv")) + Again);

        var run = await ToolRun.OfAsync(
            "forecast",
            PathOf("leak-waitlist.csv"),
            "--history",
            path,
            "--today",
            Today,
            "--json"
        );

        Assert.Equal(3, run.Json["cases"]!.AsArray().Count);
        Assert.Contains("from 121 cases", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1, "2000-01-01")]
    [InlineData(100, "2000-01-01/2026-01-01")]
    public async Task Check_prints_very_many_unavailable_days_as_ranges(int rows, string first)
    {
        var lines = Enumerable.Range(0, rows).Select(number => $"H{number},V,2,2000-01-01 to 2026-01-01\n");
        var path = files.Write("past.csv", "case,procedure,stay_days,unavailable\n" + string.Concat(lines));

        var read = (await ToolRun.OfAsync("check", path, "--today", Today, "--json")).Json["cases"]![0]!;

        Assert.Equal(("H0", first), ((string)read["case"]!, (string)read["unavailable"]![0]!));
    }

    [Fact]
    public async Task Check_takes_words_a_unit_and_a_column_to_ignore()
    {
        var path = files.Write("past.csv", "case,procedure,ICU LOS,Kind,Ward\nH1,V,46,1,A");
        string[] options =
        [
            "--map",
            "emergency=Kind",
            "--value",
            "emergency:1=no",
            "--stay-unit",
            "hours",
            "--ignore",
            "Ward",
        ];

        var read = (await ToolRun.OfAsync(["check", path, "--json", .. options])).Json;

        Assert.Equal((2, 0), ((int)read["medianStay"]!, read["features"]!.AsArray().Count));
        Assert.NotEqual(true, (bool?)read["cases"]![0]!["emergency"]);
    }

    [Theory]
    [InlineData("emergency-words.csv", "E")]
    [InlineData("backtest-too-short.csv", "E")]
    public async Task A_backtest_moves_no_emergency(string name, string start)
    {
        var summary = (await BacktestAsync(PathOf(name), "--out", files["out"])).Json;

        var moved = File.ReadLines(files["out/cases.csv"])
            .Skip(1)
            .Select(line => line.Split(',')[2])
            .Distinct()
            .ToList();
        Assert.Equal((int)summary["cases"]!, moved.Count);
        Assert.DoesNotContain(moved, id => id.StartsWith(start, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_past_case_with_no_surgeon_keeps_its_date() =>
        Assert.Matches(
            "(?s)no surgeon.*kept their dates: 1.*too few",
            $"{(await BacktestAsync(PathOf("backtest-one-gap.csv"))).Json["caveats"]}"
        );

    [Fact]
    public async Task A_backtest_works_round_other_gaps_and_learns_nothing_from_hindsight()
    {
        const string Gaps = """
            G1,Bypass graft,,2026-06-01,2026-07-01,2,5
            G2,Bypass graft,quill,,2026-07-01,2,5
            G3,Bypass graft,quill,2026-07-09,2026-07-01,2,5
            G4,Bypass graft,quill,2026-06-01,,2,5
            G5,Bypass graft,quill,2026-06-01,2026-07-01,2,5
            G5,Bypass graft,quill,2026-07-06,2026-07-20,2,5
            """;
        var path = files.Write("past.csv", File.ReadAllText(PathOf("leak-history.csv")) + Gaps);

        var caveats = (await BacktestAsync(path)).Json["caveats"];

        Assert.Matches("(?s)no surgery date were left out: 1.*kept their dates: 3.*hospital_los", $"{caveats}");
    }

    [Theory]
    [InlineData(15, "it has 14 finished stays")]
    [InlineData(40, "weeks from its first admission")]
    public async Task A_history_that_is_too_short_hears_the_one_condition_that_it_fails(int lines, string says)
    {
        var text = string.Join('\n', File.ReadLines(PathOf("backtest-too-short.csv")).Take(lines));

        (await BacktestAsync(files.Write("past.csv", text))).IsOneLine(2, says);
    }

    public void Dispose() => files.Dispose();

    private static string Ids(JsonNode? list) =>
        string.Join(' ', list!.AsArray().Select(each => $"{each!["case"]}").Order());

    private static Task<ToolRun> RunAsync(string waitlist, params string[][] options) =>
        ToolRun.OfAsync([
            "run",
            PathOf("site.json"),
            waitlist,
            "--today",
            Today,
            "--json",
            .. options.SelectMany(each => each),
        ]);

    private static Task<ToolRun> ForecastAsync(string cases) =>
        ToolRun.OfAsync("forecast", cases, "--history", PathOf("leak-history.csv"), "--today", Today, "--json");

    private static Task<ToolRun> BacktestAsync(string history, params string[] options) =>
        ToolRun.OfAsync([
            "backtest",
            history,
            "--site",
            PathOf("site.json"),
            "--policies",
            "first-available,shuffled,expected-replan,offline",
            "--weights",
            "5",
            "--json",
            .. options,
        ]);
}
