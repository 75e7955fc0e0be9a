using System.Net;
using SurgSched.Domain;
using SurgSched.Domain.Live;
using SurgSched.Domain.Waitlist;
using SurgSched.Tests.Fixtures;
using SurgSched.Tests.Imports;
using static SurgSched.Tests.Advice.Mornings;
using static SurgSched.Tests.Fixtures.Examples;

namespace SurgSched.Tests.Advice;

public sealed class PostponementTests
{
    [Fact]
    public async Task The_less_urgent_is_postponed_first_with_notice_and_only_by_a_person()
    {
        await using var app = await StartFullAsync();

        var advice = await app.AdviceAsync();

        var first = advice.Postponements[0];
        Assert.Equal(("T1", Day(1)), (first.Case, first.From));
        Assert.InRange(first.To, Day(7), Day(28));
        Assert.All(advice.Postponements, move => Assert.True(move.Gain > Mornings.Site.Weights.LeastGainToPostpone));
        Assert.Contains(advice.Attention, matter => matter.Kind == ConcernKind.HighRisk && matter.Date == Day(1));
        Assert.Equal(Day(1), (await app.CaseAsync("T1")).SurgeryDate);

        var taken = (await app.TakeAsync(first)).As<Case>();

        Assert.Equal((CaseStatus.Booked, first.To, Day(1)), (taken.Status, taken.SurgeryDate, taken.PostponedFrom));
        var audited = (await app.AuditAsync())[^1];
        Assert.Equal(("postponement.taken", first.To), (audited.Action, audited.Cases.Single().After!.SurgeryDate));
    }

    [Fact]
    public async Task A_case_that_is_due_soon_is_the_more_urgent()
    {
        var dueSoon = FullUnit.Replace("2026-03-03,,,", "2026-03-03,,2026-03-20,").Replace(",soon,", ",,");
        await using var app = await StartFullAsync(dueSoon);

        var advice = await app.AdviceAsync();

        Assert.Equal(("T2", "T1"), (advice.Postponements[0].Case, advice.Operations[0].Case));
    }

    [Fact]
    public async Task A_routine_case_that_seldom_needs_a_bed_does_not_silence_the_advice()
    {
        await using var app = await StartFullAsync(site: Mornings.Site with { Weights = new() { Postponement = 60 } });
        await app.CorrectAsync("T1", c => c with { ExpectedStay = 0 });

        Assert.Equal(["T2"], (await app.AdviceAsync()).Postponements.Ids());
    }

    [Theory]
    [InlineData("2026-03-09", null)]
    [InlineData("2026-03-11", "2026-03-10")]
    public async Task Nobody_is_postponed_past_their_due_date(string due, string? to)
    {
        await using var app = await StartFullAsync(FullUnit.Replace("2026-03-03,,,", $"2026-03-03,,{due},"));
        var key = (await app.CaseAsync("T1")).Key;

        var advised = (await app.AdviceAsync()).Postponements.FirstOrDefault(move => move.Case == "T1");
        var tooLate = await app.Http.CallAsync($"POST advice/{key}/take", new { From = Day(1), To = Day(10) });

        Assert.Equal(to, advised?.To.Iso());
        Assert.Contains("due by", tooLate.Is(HttpStatusCode.Conflict)["detail"], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("by advice")]
    [InlineData("by a person")]
    [InlineData("in the file")]
    public async Task Nobody_who_has_lost_a_date_is_postponed_again(string how)
    {
        await using var app = await StartFullAsync();
        var move = (await app.AdviceAsync()).Postponements[0];
        var losing = how switch
        {
            "by advice" => app.TakeAsync(move),
            "by a person" => app.StepAsync("T1", "postpone"),
            _ => app.SendAsync(FullUnit.Replace("2026-03-03,,,", "2026-03-05,,,")),
        };
        await losing;

        // It is put back on its day, and then corrected by a client that knows nothing of postponements.
        await app.StepAsync("T1", "book", new BookRequest(Day(1), Reason: "Needed after all"));
        var bare = Booked("T1", Day(1), "bo") with { Version = 0 };
        (await app.Http.CallAsync($"PUT cases/{move.Key}", bare, ("If-Match", "*"))).Is(HttpStatusCode.OK);

        Assert.DoesNotContain("T1", (await app.AdviceAsync()).Postponements.Ids());
        Assert.Contains("postponed before", (await app.TakeAsync(move))["detail"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_gain_below_the_sites_weight_advises_nothing_but_the_risk_is_still_shown()
    {
        var reluctant = Mornings.Site with { Weights = new() { Postponement = 10_000 } };
        await using var app = await StartFullAsync(site: reluctant);

        var advice = await app.AdviceAsync();

        Assert.Empty(advice.Postponements);
        Assert.Equal(["T2", "T1"], advice.Operations.Select(operation => operation.Case));
        Assert.True(advice.Operations[0].ChanceOfNoBed < advice.Operations[1].ChanceOfNoBed);
        Assert.InRange(advice.Operations[0].ChanceOfNoBed, 0.75, 1);
    }

    [Theory]
    [InlineData(3, false)]
    [InlineData(4, true)]
    [InlineData(7, false)]
    public async Task Mondays_operations_are_decided_on_Friday(int daysLater, bool isAdvised)
    {
        await using var app = await StartAsync(
            FullUnit.Replace("bo,Bypass,2026-02-23", "ada,Valve,2026-02-23").Replace("2026-03-03", "2026-03-09")
        );
        app.NextDay(daysLater);
        await app.StepAsync("U1", "leaving", new LeavingRequest(AtLeastDays: 6));
        await app.StepAsync("U2", "leaving", new LeavingRequest(AtLeastDays: 6));

        Assert.Equal(isAdvised, (await app.AdviceAsync()).Postponements.Count > 0);
    }

    [Fact]
    public async Task People_who_take_the_same_advice_at_once_make_one_change()
    {
        await using var app = await StartFullAsync();
        var move = (await app.AdviceAsync()).Postponements[0];

        var answers = await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => app.TakeAsync(move)));

        Assert.Equal([200, 409, 409, 409, 409, 409], answers.Select(answer => answer.Status).Order());
        Assert.All(answers.Where(answer => answer.Status == 409), answer =>
            Assert.Contains($"now booked for {move.To.InWords()}", answer["detail"], StringComparison.Ordinal)
        );
        Assert.Single(await app.AuditAsync(), audited => audited.Action == "postponement.taken");
    }

    [Fact]
    public async Task A_nightly_file_that_repeats_the_old_date_does_not_undo_it()
    {
        await using var app = await StartFullAsync();
        var move = (await app.AdviceAsync()).Postponements[0];
        (await app.TakeAsync(move)).Is(HttpStatusCode.OK);

        await app.SendAsync(FullUnit);

        Assert.Equal(move.To, (await app.CaseAsync("T1")).SurgeryDate);
        Assert.NotNull((await app.CaseAsync("U1")).Leaving);
    }
}
