using System.Net;
using SurgSched.Domain;
using SurgSched.Domain.Waitlist;
using SurgSched.Tests.Fixtures;
using SurgSched.Tests.Imports;
using static SurgSched.Tests.Advice.Mornings;
using static SurgSched.Tests.Fixtures.Examples;

namespace SurgSched.Tests.Advice;

public sealed class OfferTests
{
    [Theory]
    [InlineData(2, 2)]
    [InlineData(3, 7)]
    public async Task A_willing_patient_keeps_their_date_until_they_accept(int shortNoticeDays, int offeredDay)
    {
        await using var app = await StartAsync(QuietUnit, Mornings.Site with { ShortNoticeDays = shortNoticeDays });

        var offer = Assert.Single((await app.AdviceAsync()).Offers);

        Assert.Equal(("S1", Day(14), Day(offeredDay)), (offer.Case, offer.From, offer.To));
        Assert.Equal(Day(14), (await app.CaseAsync("S1")).SurgeryDate);
        Assert.Equal(Day(offeredDay), (await app.TakeAsync(offer)).As<Case>().SurgeryDate);
        Assert.Equal("offer.accepted", (await app.AuditAsync())[^1].Action);
        Assert.Empty((await app.AdviceAsync()).Offers);
    }

    [Fact]
    public async Task A_proposal_can_be_brought_forward_too()
    {
        await using var app = await StartAsync($"{Header}\nS1,ada,Valve,2026-01-05,4,waiting,,,,yes");
        var proposed = (await app.PlanAsync()).Assignments.Single().Date;

        var offer = Assert.Single((await app.AdviceAsync()).Offers);
        var taken = (await app.TakeAsync(offer)).As<Case>();

        Assert.Equal((proposed, Day(2)), (offer.From, offer.To));
        Assert.Equal((CaseStatus.Booked, Day(2)), (taken.Status, taken.SurgeryDate));
    }

    [Fact]
    public async Task A_refusal_is_remembered_for_a_week_through_files_and_corrections()
    {
        await using var app = await StartAsync(QuietUnit);
        var offer = Assert.Single((await app.AdviceAsync()).Offers);

        (await app.Http.CallAsync($"POST advice/{offer.Key}/refuse", new { offer.From, offer.To })).Is(
            HttpStatusCode.OK
        );
        await app.SendAsync(QuietUnit);
        await app.CorrectAsync("S1", c => c with { RefusedOffer = null, Hours = 3 });

        Assert.Contains(
            "refused",
            (await app.TakeAsync(offer)).Is(HttpStatusCode.Conflict).Text,
            StringComparison.Ordinal
        );
        app.NextDay(6);
        Assert.Empty((await app.AdviceAsync()).Offers);
        app.NextDay();
        Assert.Equal(Day(9), Assert.Single((await app.AdviceAsync()).Offers).To);
    }

    [Fact]
    public async Task Nobody_is_called_into_a_full_unit_however_long_they_have_waited()
    {
        const string Waited = "S1,ada,Valve,2024-02-02,4,booked,2026-06-15,,,yes";
        await using var app = await StartAsync($"{FullUnit}\n{Waited}");
        await app.StepAsync("U1", "leaving", new LeavingRequest(AtLeastDays: 12));
        await app.StepAsync("U2", "leaving", new LeavingRequest(AtLeastDays: 12));

        Assert.Empty((await app.AdviceAsync()).Offers);
    }

    [Fact]
    public async Task Nor_is_one_who_may_need_no_bed()
    {
        await using var app = await StartAsync($"{FullUnit}\nS1,ada,Valve,2026-02-02,4,booked,2026-04-15,,,yes");
        await app.CorrectAsync("S1", c => c with { ExpectedStay = 0 });
        await app.StepAsync("U1", "leaving", new LeavingRequest(AtLeastDays: 12));
        await app.StepAsync("U2", "leaving", new LeavingRequest(AtLeastDays: 12));

        Assert.Empty((await app.AdviceAsync()).Offers);
    }

    [Fact]
    public async Task No_offer_takes_the_only_day_of_a_case_that_is_due_planned_or_not()
    {
        const string Willing = $"{Header}\nS1,ada,Valve,2026-02-02,6,booked,2026-03-25,,,yes";
        await using var app = await StartAsync(Willing);
        var early = Assert.Single((await app.AdviceAsync()).Offers);
        await app.SendAsync($"{Willing}\nD1,ada,Valve,2026-03-02,6,waiting,,,2026-03-04,");

        Assert.Equal(Day(2), early.To);
        Assert.DoesNotContain((await app.AdviceAsync()).Offers, offer => offer.To == Day(2));
        await app.PlanAsync();
        Assert.Contains("another case", (await app.TakeAsync(early))["detail"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task No_run_proposes_a_refused_date_and_no_offer_delays_a_proposal()
    {
        await using var app = await StartAsync(
            $"{Header}\nS1,ada,Valve,2026-01-05,4,waiting,,,,yes",
            Mornings.Site with
            {
                ShortNoticeDays = 5,
            }
        );
        var proposal = (await app.PlanAsync()).Assignments.Single();
        var later = new { From = Day(30), To = proposal.Date.AddDays(2) };
        (await app.Http.CallAsync($"POST advice/{proposal.Key}/take", later)).Is(HttpStatusCode.Conflict);

        await app.Http.CallAsync($"POST advice/{proposal.Key}/refuse", new { From = Day(30), To = proposal.Date });
        await app.RunAsync(new { });

        Assert.Equal(proposal.Date.AddDays(2), (await app.ScheduleAsync()).Assignments.Single().Date);
    }

    [Fact]
    public async Task An_offer_whose_hours_have_gone_is_refused()
    {
        await using var app = await StartAsync(QuietUnit.Replace(",4,", ",6,"));
        var offer = Assert.Single((await app.AdviceAsync()).Offers);
        await app.StepAsync("N1", "book", new BookRequest(offer.To));

        (await app.TakeAsync(offer)).Is(HttpStatusCode.Conflict);

        Assert.Equal(Day(14), (await app.CaseAsync("S1")).SurgeryDate);
    }

    [Fact]
    public async Task A_file_can_withdraw_a_patients_willingness_and_one_without_the_column_leaves_it()
    {
        await using var app = await StartAsync(QuietUnit);

        await app.SendAsync("case,surgeon,procedure\nS1,ada,Valve\nN1,ada,Valve");
        Assert.Equal(["S1"], (await app.AdviceAsync()).Offers.Ids());
        await app.SendAsync("case,surgeon,procedure,Short Notice?\nS1,ada,Valve,\nN1,ada,Valve,Y");
        Assert.Equal(["N1"], (await app.AdviceAsync()).Offers.Ids());
    }
}
