using System.Net;
using SurgSched.Domain;
using SurgSched.Domain.Desk;
using SurgSched.Domain.Live;
using SurgSched.Domain.Waitlist;
using SurgSched.Tests.Fixtures;
using static SurgSched.Tests.Fixtures.Examples;

namespace SurgSched.Tests.Imports;

/// <summary>The table in docs/imports.md, for a case that the file has.</summary>
public sealed class WhoseWordTests : IAsyncLifetime
{
    private const string Steps =
        "case,surgeon,procedure,listed_on,status,surgery_date,stay_days\nA,ada,Valve,2026-01-05,";

    private TestApp app = null!;

    public async ValueTask InitializeAsync()
    {
        var site = Site with { Priorities = [new("P1", 7), new("P2", 28), new("P3", 90), new("P4", 365)] };
        app = await (await TestApp.StartAsync()).LoadAsync("case,surgeon,procedure", site: site);
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    [Theory]
    [InlineData("P3", "P2", "P3", "P2", null)]
    [InlineData("P3", null, "P3", null, null)]
    [InlineData("P3", "P3", "P4", "P4", null)]
    [InlineData("P3", "P3", "", null, null)]
    [InlineData("P3", "P2", "P2", "P2", null)]
    [InlineData("P3", "P2", "P4", "P2", "Here")]
    [InlineData("P3", "P2", "P1", "P1", "File")]
    [InlineData("", "P2", "", "P2", null)]
    public async Task A_field_is_weighed_against_the_files_last_word(
        string first,
        string? person,
        string second,
        string? recorded,
        string? inForce
    )
    {
        await app.SendAsync(WithPriority(first));
        await app.CorrectAsync("A", c => c with { Priority = person });

        var report = await app.SendAsync(WithPriority(second, hours: 5));

        var c = await app.CaseAsync("A");
        Assert.Equal((recorded, 5), (c.Priority, c.Hours));
        Assert.Equal(inForce, (await app.ConflictsAsync()).SingleOrDefault()?.InForce.ToString());
        Assert.Equal(inForce is null ? 0 : 1, report.Conflicts.Count);
    }

    [Theory]
    [InlineData("waiting,,", "book", "waiting,,", "booked for Mon 16 Mar 2026", null)]
    [InlineData("waiting,,", "book", "booked,2026-03-16,", "booked for Mon 16 Mar 2026", null)]
    [InlineData("waiting,,", "book", "booked,2026-03-18,", "booked for Mon 16 Mar 2026", "Here")]
    [InlineData("waiting,,", "book", "cancelled,,", "cancelled", "File")]
    [InlineData("waiting,,", "book", "in unit,2026-03-02,", "in the unit since Mon 2 Mar 2026", "File")]
    [InlineData("waiting,,", "cancel", "waiting,,", "cancelled", null)]
    [InlineData("waiting,,", "cancel", "booked,2026-03-18,", "cancelled", "Here")]
    [InlineData("waiting,,", "admit", "booked,2026-03-02,", "in the unit since Mon 2 Mar 2026", null)]
    [InlineData("waiting,,", "admit", "cancelled,,", "in the unit since Mon 2 Mar 2026", "Here")]
    [InlineData("waiting,,", "book postpone", "booked,2026-03-16,", "waiting", "Here")]
    [InlineData("waiting,,", "book postpone", "booked,2026-03-18,", "booked for Wed 18 Mar 2026", null)]
    [InlineData("booked,2026-03-09,", "postpone", "booked,2026-03-09,", "waiting", null)]
    [InlineData("booked,2026-03-09,", "", "waiting,,", "waiting", null)]
    [InlineData(
        "booked,2026-02-25,",
        "admit",
        "discharged,2026-02-25,1",
        "in the unit from Wed 25 Feb 2026 to Thu 26 Feb 2026",
        null
    )]
    [InlineData(
        "in unit,2026-02-25,",
        "discharge",
        "in unit,2026-02-25,",
        "in the unit from Wed 25 Feb 2026 to Mon 2 Mar 2026",
        null
    )]
    [InlineData(
        "in unit,2026-02-25,",
        "discharge",
        "completed,,",
        "in the unit from Wed 25 Feb 2026 to Mon 2 Mar 2026",
        null
    )]
    [InlineData(
        "discharged,2026-02-25,1",
        "",
        "waiting,,",
        "in the unit from Wed 25 Feb 2026 to Thu 26 Feb 2026",
        "Here"
    )]
    [InlineData("cancelled,,", "", "waiting,,", "waiting", "File")]
    public async Task So_is_a_status(string first, string steps, string second, string recorded, string? inForce)
    {
        await app.SendAsync(Steps + first);
        foreach (var step in steps.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            await app.StepAsync("A", step, step == "book" ? new BookRequest(Day(14)) : null);
        }

        await app.SendAsync(Steps + second);

        Assert.Equal(recorded, (await app.CaseAsync("A")).InWords(Field.Status));
        Assert.Equal(inForce, (await app.ConflictsAsync()).SingleOrDefault()?.InForce.ToString());
    }

    [Theory]
    [InlineData("P4", "Here", "P2")]
    [InlineData("P4", "File", "P4")]
    [InlineData("P1", "Here", "P2")]
    [InlineData("P1", "File", "P1")]
    public async Task A_settled_conflict_stays_settled(string second, string keep, string recorded)
    {
        await ConflictOverPriorityAsync(second);
        var conflict = Assert.Single(await app.ConflictsAsync());

        await app.SettleAsync(conflict, Enum.Parse<Side>(keep));
        await app.SendAsync(WithPriority(second));

        Assert.Equal((Field.Priority, "P2", second), (conflict.Field, conflict.Here, conflict.File));
        Assert.Equal(recorded, (await app.CaseAsync("A")).Priority);
        Assert.Empty(await app.ConflictsAsync());
        Assert.Equal("conflicts.settled", (await app.AuditAsync())[^1].Action);
    }

    [Theory]
    [InlineData("P4")]
    [InlineData("P1")]
    public async Task A_conflict_closes_when_the_file_comes_to_agree(string second)
    {
        await ConflictOverPriorityAsync(second);

        await app.SendAsync(WithPriority("P2"));

        Assert.Equal("P2", (await app.CaseAsync("A")).Priority);
        Assert.Empty(await app.ConflictsAsync());
    }

    [Fact]
    public async Task An_overruled_value_comes_back_when_the_file_turns_less_urgent_and_nobody_settles_it_unseen()
    {
        await ConflictOverPriorityAsync("P1");
        var seen = Assert.Single(await app.ConflictsAsync());

        await app.SendAsync(WithPriority("P4"));
        var answer = await app.Http.CallAsync("POST conflicts/settle", new SettleRequest([seen.Id], Side.File));

        answer.Is(HttpStatusCode.Conflict);
        Assert.Equal("P2", (await app.CaseAsync("A")).Priority);
    }

    [Fact]
    public async Task A_case_booked_here_still_takes_the_rest_of_its_row_and_its_first_hours()
    {
        await app.SendAsync("case,surgeon,procedure,priority,hours,status\nA,ada,Valve,P4,,waiting");
        await app.StepAsync("A", "book", new BookRequest(Day(14)));

        var report = await app.SendAsync("case,surgeon,procedure,priority,hours,status\nA,ada,Valve,P1,6,waiting");

        var c = await app.CaseAsync("A");
        Assert.Equal((Day(14), "P1", 6), (c.SurgeryDate, c.Priority, c.Hours));
        Assert.Equal((0, "A"), (report.Conflicts.Count, report.ChangedHere.Single()));
    }

    [Fact]
    public async Task A_late_copy_of_a_value_that_a_person_took_back_is_not_applied()
    {
        await app.SendAsync(WithPriority("P1"));
        await app.CorrectAsync("A", c => c with { Priority = "P3" });
        await app.CorrectAsync("A", c => c with { Priority = "P1" });

        await app.SendAsync(WithPriority("P3"));

        var conflict = Assert.Single(await app.ConflictsAsync());
        Assert.Equal(("P1", "P3", Side.Here), (conflict.Here, conflict.File, conflict.InForce));
    }

    [Fact]
    public async Task A_suspension_puts_a_persons_booking_in_question()
    {
        await app.SendAsync(Steps + "waiting,,");
        await app.StepAsync("A", "book", new BookRequest(Day(14)));

        await app.SendAsync(Steps + "suspended,,");
        await app.SettleAsync(Assert.Single(await app.ConflictsAsync()), Side.File);

        var c = await app.CaseAsync("A");
        Assert.Equal((CaseStatus.Waiting, true), (c.Status, c.Suspended));
    }

    [Fact]
    public async Task An_admission_that_an_old_file_undid_is_not_cancelled_for_being_missing()
    {
        await app.SendAsync(Steps + "in unit,2026-03-02,");
        await app.SendAsync(Steps + "waiting,,");
        Assert.Single(await app.ConflictsAsync());

        await app.SendAsync("case,surgeon,procedure,status\nB,ada,Valve,waiting", "&cancelMissing");

        Assert.Equal("discharged after surgery on Mon 2 Mar 2026", (await app.CaseAsync("A")).InWords(Field.Status));
    }

    [Fact]
    public async Task A_corrected_feature_outlasts_the_same_file()
    {
        await app.SendAsync("case,surgeon,procedure,asa,days waiting\nA,ada,Valve,2,10");
        await app.CorrectAsync("A", c =>
            c with
            {
                Features = new Dictionary<string, string>(c.Features) { ["asa"] = "4" },
            }
        );

        await app.SendAsync("case,surgeon,procedure,asa,days waiting\nA,ada,Valve,2,11");
        var kept = (await app.CaseAsync("A")).InWords(Field.Features);
        await app.SendAsync("case,surgeon,procedure,asa,days waiting\nA,ada,Valve,3,12");

        var conflict = Assert.Single(await app.ConflictsAsync());
        Assert.Equal(("asa 4, days_waiting 11", "asa 4", "asa 3"), (kept, conflict.Here, conflict.File));
    }

    [Fact]
    public async Task A_booking_against_a_rule_counts_and_its_breach_is_shown()
    {
        await app.SendAsync(Steps + "waiting,,");
        await app.PlanAsync();

        var report = await app.SendAsync(Steps + "booked,2026-03-08,");

        Assert.Equal(("A", "A"), (report.Changed.Single(), report.Breaches.Single().Case));
        Assert.Equal(Day(6), Assert.Single((await app.ScheduleAsync()).Conflicts).Date);
    }

    private static string WithPriority(string priority, int hours = 4) =>
        $"case,surgeon,procedure,priority,hours\nA,ada,Valve,{priority},{hours}";

    private async Task ConflictOverPriorityAsync(string second)
    {
        await app.SendAsync(WithPriority("P3"));
        await app.CorrectAsync("A", c => c with { Priority = "P2" });
        await app.SendAsync(WithPriority(second));
    }
}
