using System.IO.Compression;
using System.Net;
using System.Text;
using SurgSched.Domain;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Planning.Rules;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files;
using SurgSched.Infrastructure.Files.Reading;
using SurgSched.Infrastructure.Solvers;
using SurgSched.Infrastructure.Storage;
using SurgSched.Tests.Fixtures;
using static SurgSched.Tests.Files.Forms.SmallFiles;

namespace SurgSched.Tests.Files.Mutated;

/// <summary>Whatever is done to a site, a problem, a body or an export, it is refused or can be worked with.</summary>
public sealed class DocumentTests
{
    private const string EverySetting = """
        { "id": "heart", "name": "Heart", "timeZone": "Europe/London", "beds": 2, "bedsByWeekday": { "sat": 1 },
          "bedsByDate": [{ "beds": 1, "from": "2026-03-16", "to": "2026-03-18" }], "holidays": ["2026-04-06"],
          "theatreHours": 16, "planning": { "day": "mon", "time": "06:00", "everyWeeks": 1 },
          "surgeons": [
            { "id": "ada", "name": "Ada Quill", "hours": 8, "days": ["mon", "wed"], "longCaseDays": ["mon"],
              "leave": [{ "from": "2026-03-23", "to": "2026-03-27" }],
              "extraDays": [{ "date": "2026-03-20", "hours": 4, "longCases": true }] },
            { "id": "bo", "days": ["tue", "thu"] }],
          "noticeDays": 7, "bookByDays": 14, "windowDays": 28, "method": "expected", "budget": 0.5, "challengers": [],
          "weights": { "overflow": 30, "waitGrowth": 0.03, "move": 3, "futureArrivals": 0.2, "toll": 1.1 },
          "priorities": [{ "id": "urgent", "targetDays": 5, "weight": 3 }], "longCaseProcedures": ["Valve"],
          "defaultHours": 4, "forecast": { "defaultStay": 2 }, "keepRunsDays": 730,
          "files": { "columns": { "case": "Ref" }, "dates": "dmy", "ignore": ["Notes"],
            "values": { "status": { "On hold": "suspended" } }, "history": { "stayUnit": "days", "sheet": "Past" } } }
        """;

    private const string EveryField = """
        { "format": 1, "today": "2026-03-02", "method": "expected", "budget": 0.5, "seed": 1,
          "unit": { "beds": 1, "bedsByWeekday": { "sat": 1 }, "exceptions": [{ "date": "2026-03-07", "beds": 1 }],
            "background": [0.5, 0.5], "unlisted": { "emergencies": [0.2], "notYetListed": [0.1] } },
          "objective": { "overflowWeight": 5, "waitGrowth": 0.03, "moveCost": 3, "toll": 1 },
          "theatres": [{ "date": "2026-03-03", "hours": 10 }],
          "surgeons": [{ "id": "A", "days": [{ "date": "2026-03-03", "hours": 8, "longCases": true },
            { "date": "2026-03-05", "hours": 8 }] }],
          "cases": [
            { "id": "u", "status": "inUnit", "hours": 4, "date": "2026-03-01",
              "stay": { "point": 2, "high": 3, "probabilities": [0.1, 0.3, 0.4, 0.2] } },
            { "id": "b", "status": "booked", "surgeon": "A", "hours": 4, "date": "2026-03-03",
              "stay": { "point": 1, "high": 2, "probabilities": [0.1, 0.6, 0.3] } },
            { "id": "w", "status": "waiting", "surgeon": "A", "hours": 4, "longCase": false, "weight": 2,
              "earliest": "2026-03-02", "latest": "2026-03-10", "notBefore": "2026-03-03", "dueBy": "2026-03-09",
              "proposed": "2026-03-05", "stay": { "point": 1, "high": 2, "probabilities": [0.1, 0.6, 0.3] } }] }
        """;

    private const string EveryCaseField = """
        { "case": "N", "version": 1, "status": "waiting", "surgeon": "ada", "procedure": "Valve", "hours": 2,
          "listedOn": "2026-02-02", "longCase": false, "earliest": "2026-03-09", "dueBy": "2026-05-01",
          "priority": "urgent", "unavailable": ["2026-03-16"], "expectedStay": 2, "originalDate": "2026-02-23",
          "features": { "age": 71 }, "reason": "Asked" }
        """;

    private const string EveryRunField = """
        { "method": "expected", "budget": 0.5, "challengers": [], "seed": 1, "weights": { "overflow": 30, "move": 3 },
          "release": ["B1"], "whatIf": { "stays": [{ "case": "U1", "days": 9 }] } }
        """;

    // {0} is the route of the case that is named beside it.
    private static readonly (string Route, string Case, string Body)[] Requests =
    [
        ("POST runs", "W1", EveryRunField),
        ("POST cases", "W1", EveryCaseField),
        ("PUT {0}", "W2", EveryCaseField.Replace("\"N\"", "\"W2\"", StringComparison.Ordinal)),
        ("POST {0}/book", "W1", """{ "date": "2026-03-11", "reason": "Asked" }"""),
        ("POST {0}/postpone", "W3", """{ "notBefore": "2026-04-01", "dueBy": "2026-05-01", "reason": "Unwell" }"""),
        ("POST {0}/admit", "W4", """{ "date": "2026-03-02" }"""),
        ("POST {0}/discharge", "U1", """{ "date": "2026-03-01", "stayDays": 3 }"""),
        ("POST {0}/cancel", "W3", """{ "reason": "Moved away" }"""),
        ("POST cases/search", "W1", """{ "case": "W1", "text": "Val", "status": "waiting", "surgeon": "ada" }"""),
        ("POST schedule/book", "W1", """{ "cases": ["W1"], "all": false }"""),
        ("POST conflicts/settle", "W1", """{ "conflicts": ["a"], "keep": "file", "reason": "Checked" }"""),
        ("PUT /api/sites/heart", "W1", EverySetting),
    ];

    [Fact]
    public void A_harmed_site_is_refused_or_reads_files()
    {
        static void Use(byte[] bytes)
        {
            var site = JsonInput.Read<Site>(bytes).Validated();
            CaseFileReader.Read(Bytes(Examples.Waitlist), new ReadOptions(null, Examples.Today, site));
        }

        Assert.True(Outcome.IsResult(Bytes(EverySetting), Use));
        Assert.All(Mutator.Seeds(400), seed => Outcome.IsResult(new Mutator(seed).Json(Bytes(EverySetting)), Use));
    }

    [Fact]
    public void A_harmed_problem_is_refused_or_gets_a_plan_that_keeps_the_rules()
    {
        static void Solve(byte[] bytes, Method method)
        {
            var problem = JsonInput.Read<Problem>(bytes).Validated();
            var solution = new Planner(new OrToolsSolver()).Solve(problem, new MethodChoice(method));
            Assert.Empty(RuleChecker.Check(problem, solution.Plan));
            Json.ToText(solution);
        }

        Assert.True(Outcome.IsResult(Bytes(EveryField), bytes => Solve(bytes, Method.Expected)));
        Assert.All(Mutator.Seeds(200), seed =>
        {
            var harm = new Mutator(seed);
            Outcome.IsResult(harm.Json(Bytes(EveryField)), bytes => Solve(bytes, harm.OneOf(Enum.GetValues<Method>())));
        });
    }

    // Otherwise each harmed one would be refused for what was wrong before.
    [Fact]
    public async Task The_bodies_are_valid_before_they_are_harmed()
    {
        await using var app = await (await TestApp.StartAsync()).LoadAsync();
        var state = await app.StateAsync();
        foreach (var (route, id, body) in Requests)
        {
            var answer = await app.Http.CallAsync(CallOf(route, id, state), body, ("If-Match", "*"));
            Assert.True(answer.Status is < 400 or 404 or 409, $"{route}: {answer.Text}");
        }
    }

    [Fact]
    public async Task Harmed_bodies_never_fail_the_server_and_leave_a_site_that_can_be_planned()
    {
        foreach (var seed in Mutator.Seeds(3))
        {
            var harm = new Mutator(seed);
            await using var app = await (await TestApp.StartAsync()).LoadAsync();
            var state = await app.StateAsync();
            foreach (var (route, id, body) in Requests.Concat(Requests).Concat(Requests))
            {
                var harmed = harm.Json(Bytes(body));
                var answer = await app.Http.CallAsync(CallOf(route, id, state), harmed, ("If-Match", "*"));
                Assert.True(answer.Status < 500, $"Seed {seed}: {route}: {answer.Text}");
            }

            await app.DeliverAsync();
            (await app.Http.CallAsync("GET census")).Is(HttpStatusCode.OK);
            Assert.Equal(RunStatus.Succeeded, (await app.RunAsync("{}")).Status);
        }
    }

    [Fact]
    public void A_harmed_export_is_refused_or_holds_what_it_did()
    {
        var whole = File.ReadAllBytes(Repository.PathOf("tests/Tests/Storage/format-2.zip"));
        var rows = EntriesOf(whole).Single(entry => entry.Name == SiteExport.Rows).Bytes;
        void Check(byte[] bytes)
        {
            using var zip = Opened(bytes);
            var export = new SiteExport(zip);
            export.Checked();
            Assert.Equal(rows, export.Read(SiteExport.Rows));
        }

        Assert.True(Outcome.IsResult(whole, Check));
        Assert.All(Mutator.Seeds(40), seed =>
        {
            var harm = new Mutator(seed);
            Outcome.IsResult(harm.Bytes(whole), Check);
            Outcome.IsResult(harm.PartOfZip(whole, harm.Bytes), Check);
            Outcome.IsResult(
                WithPart(whole, "manifest.json", json => Encoding.UTF8.GetString(harm.Json(Bytes(json)))),
                Check
            );
        });
    }

    [Theory]
    [InlineData("{")]
    [InlineData("[]")]
    [InlineData("[null]")]
    [InlineData("""[{ "key": "head" }]""")]
    [InlineData("""[{ "key": "head", "json": "[]" }]""")]
    public void An_export_whose_manifest_vouches_for_rows_of_no_site_is_refused(string rows)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            var export = new SiteExport(zip);
            export.Write(SiteExport.Rows, Bytes(rows));
            export.Finish("heart", events: 0);
        }

        using var written = Opened(bytes.ToArray());

        Assert.Contains("not a whole export", Assert.Throws<RefusalException>(new SiteExport(written).Checked).Message);
    }

    private static string CallOf(string route, string id, SiteState state) =>
        route.Replace("{0}", $"cases/{state.Named(id, "").Key}", StringComparison.Ordinal);

    // As the restore command opens one.
    private static ZipArchive Opened(byte[] bytes)
    {
        try
        {
            return new ZipArchive(new MemoryStream(bytes));
        }
        catch (InvalidDataException error)
        {
            throw new RefusalException(Refusal.Invalid, error.Message);
        }
    }
}
