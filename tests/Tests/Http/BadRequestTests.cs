using System.Net;
using System.Text.RegularExpressions;
using SurgSched.Domain;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Waitlist;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Http;

public sealed partial class BadRequestTests
{
    private const string Listed = """ "case": "N", "surgeon": "ada", "procedure": "Valve" """;

    // A route names a case as <id>.
    private static readonly (string Route, string? Body, int Status, string Says)[] Refusals =
    [
        ("POST cases", "{ nope", 400, "not valid JSON at line 1"),
        ("POST cases", "[]", 400, "a list is not an object"),
        ("POST cases", $$"""{ {{Listed}}, "colour": "red" }""", 400, "colour: there is no such field. Use key, case,"),
        ("POST cases", $$"""{ {{Listed}}, "dueBy": "2026-02-30" }""", 400, "dueBy: \"2026-02-30\" is not a real date"),
        (
            "POST cases",
            $$"""{ {{Listed}}, "dueBy": "2029-01-01" }""",
            400,
            "dueBy: 2029-01-01 is past the limit of two years"
        ),
        ("POST cases", $$"""{ {{Listed}}, "hours": -1 }""", 400, "hours: -1 is out of range"),
        ("POST cases", $$"""{ {{Listed}}, "hours": 1e999 }""", 400, "hours:"),
        ("POST cases", $$"""{ {{Listed}}, "expectedStay": 366 }""", 400, "from 0 to 365"),
        (
            "POST cases",
            $$"""{ {{Listed}}, "priority": "vip" }""",
            400,
            "priority: \"vip\" is not one of the site's priorities (urgent)"
        ),
        ("POST cases", $$"""{ {{Listed}}, "surgeryDate": "2026-03-09" }""", 409, "10 hours of cases in a day of 8"),
        ("POST cases", """{ "case": "\ud800", "procedure": "x" }""", 400, "Unicode"),
        (
            "POST cases",
            """{ "case": "W1", "surgeon": "ada", "procedure": "Valve" }""",
            409,
            "case: \"W1\" is already listed"
        ),
        ("POST cases", new string('[', 40) + new string(']', 40), 400, "depth limit of 32"),
        ("POST <W1>/book", null, 409, "no live proposal. Give a date"),
        ("POST <W1>/book", """{ "date": "2026-02-23" }""", 409, "The date has passed"),
        ("POST <W1>/book", """{ "date": "9999-12-31", "reason": "x" }""", 400, "two years"),
        ("POST <B1>/book", """{ "date": "2026-03-11" }""", 409, "already booked"),
        ("POST <W1>/discharge", null, 409, "status: the case is waiting"),
        ("POST <B1>/discharge", null, 409, "admit it first"),
        ("POST <U1>/cancel", null, 409, "status: the case is in the unit"),
        ("POST <U1>/discharge", """{ "date": "2026-02-01" }""", 400, "date: 2026-02-01 is before the surgery"),
        ("POST <U1>/discharge", """{ "stayDays": 30 }""", 400, "in the future"),
        ("POST <W1>/admit", """{ "date": "2026-03-03" }""", 400, "date: it is in the future"),
        ("POST <W1>/postpone", """{ "notBefore": "2026-04-01", "dueBy": "2026-03-20" }""", 400, "dueBy: it is before"),
        ("PUT <B1>", $$"""{ {{Listed}}, "version": 1 }""", 409, "give a reason"),
        ("GET cases/nope", null, 404, "cases/search"),
        ("GET cases/it's%23", null, 404, "cases/search"),
        ("GET cases?case=W1", null, 400, "case: there is no such parameter"),
        ("GET cases?limit=0", null, 400, "limit: 0 is out of range"),
        ("GET openings?surgeon=ada", null, 400, "date: it is missing"),
        ("GET runs/nope", null, 404, "GET runs"),
        ("GET /api/sites/nowhere/cases", null, 404, "no site"),
        ("POST runs", """{ "method": "magic" }""", 400, "method: \"magic\" is not one of expected,"),
        ("POST runs", """{ "release": ["W1"] }""", 409, "release: \"W1\" is not booked"),
        ("POST runs", """{ "weights": { "overflow": -1 } }""", 400, "weights.overflow"),
        ("POST runs", """{ "whatIf": { "stays": [{ "case": "U1", "days": 2 }] } }""", 400, "from 5 to 730"),
        (
            "POST imports?kind=waitlist&dry_run=true",
            "case,surgeon,procedure\nN,ada,Valve",
            400,
            "dry_run: there is no such parameter"
        ),
        ("POST imports?kind=waitlist", "case,surgeon,procedure\nN,ada,Valve\nM,zed,Valve", 400, "row 3"),
        (
            "POST imports?kind=waitlist",
            "case,surgeon,procedure\n"
                + string.Join('\n', Enumerable.Range(0, Limits.OpenCases).Select(i => $"N{i},ada,V")),
            413,
            "limit is 5000"
        ),
        ("PUT /api/sites/Bad_Id", """{ "beds": 1, "surgeons": [] }""", 400, "lower-case"),
        ("PUT /api/sites/heart", """{ "beds": 1, "surgeons": [] }""", 409, "still has open cases"),
    ];

    [Fact]
    public async Task Bad_input_gets_a_4xx_with_the_field_and_the_cure_and_changes_nothing()
    {
        await using var app = await (await TestApp.StartAsync()).LoadAsync();
        var state = await app.StateAsync();

        var answers = await Task.WhenAll(
            Refusals.Select(refusal =>
                app.Http.CallAsync(
                    CaseId().Replace(refusal.Route, id => "cases/" + state.Named(id.Groups[1].Value, "").Key),
                    refusal.Body,
                    refusal.Route.EndsWith("/heart", StringComparison.Ordinal) ? [("If-Match", "*")] : []
                )
            )
        );

        Assert.All(Refusals.Zip(answers), pair =>
            Assert.True(
                pair.Second.Status == pair.First.Status
                    && pair.Second["detail"].Contains(pair.First.Says, StringComparison.Ordinal),
                $"{pair.First.Route} gave {pair.Second.Text}"
            )
        );
        Assert.Equal(state.Version, (await app.StateAsync()).Version);
    }

    [Fact]
    public async Task A_body_past_the_limit_is_refused_by_name()
    {
        await using var app = await (await TestApp.StartAsync()).LoadAsync();

        var answer = await app.Http.CallAsync(
            "POST imports?kind=history",
            new byte[Limits.FileBytes + 1],
            ("Expect", "100-continue")
        );

        Assert.Contains("20 MB", answer.Is(HttpStatusCode.RequestEntityTooLarge)["detail"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task Any_case_id_works_and_is_found_open_or_closed()
    {
        await using var app = await (await TestApp.StartAsync()).LoadAsync();
        foreach (var id in new[] { "2026/14", "#7", "O'Neil' or 1 eq 1", "a b", "Zoë-é", "007", "a\\b?c" })
        {
            var listed = (await app.Http.CallAsync("POST cases", Examples.Waiting(id))).As<Case>();
            Assert.Equal($"cases/{listed.Key}", await app.RouteOfAsync(id));
            await app.Http.CallAsync($"POST cases/{listed.Key}/cancel");
            Assert.Equal(id, (await app.Http.CallAsync($"GET {await app.RouteOfAsync(id)}"))["case"]);
        }
    }

    [Fact]
    public async Task Features_that_identify_a_person_are_never_stored()
    {
        await using var app = await (await TestApp.StartAsync()).LoadAsync();

        var listed = await app.Http.CallAsync(
            "POST cases",
            $$"""{ {{Listed}}, "features": { "Age": 71, "patientName": "A", "DOB": "B", "ethnicity": "C" } }"""
        );

        Assert.Equal("""{"age":"71"}""", listed.Body["features"]!.ToJsonString());
    }

    [GeneratedRegex(@"<(\w+)>")]
    private static partial Regex CaseId();
}
