using SurgSched.Domain.Advice;
using SurgSched.Domain.Live;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Desk;

/// <summary>The two dates of an offer or a postponement, as the advice gave them.</summary>
/// <param name="Surgeon">For a pool's case: the member that the advice named. By default, any who is free.</param>
internal sealed record AdviceRequest(DateOnly From, DateOnly To, string? Surgeon = null)
{
    public bool IsOffer => To < From;
}

/// <summary>
/// What taking advice does to a case. The rules and the patient's protections are checked afresh, but not the gain: a
/// date that a patient has agreed to must not slip away because the forecast moved during the call.
/// </summary>
internal static class AdviceSteps
{
    public static Case Take(LivePlan live, Case c, AdviceRequest request)
    {
        var (from, to, surgeon) = Checked(request, live.Today);
        var rules = live.RulesThrough(to);
        var members = new MemberChoice(live, to);
        var member = members.Asked(c, surgeon) ?? members.For(c, to);
        var whyNot = WhyOvertaken(c, from, live.Today)
            ?? (request.IsOffer ? WhyNotOffered(live, c, to) : WhyNotPostponed(live, c, to))
            ?? rules.Check(c, to, member).FirstOrDefault()?.Message
            ?? (members.Displaces(c, to, member) ? "A run has since proposed that time for another case." : null);
        if (whyNot is not null)
        {
            throw Refused(whyNot);
        }

        var booked = rules.Take(c, to, member);
        return request.IsOffer ? booked with { CalledForwardFrom = from } : booked;
    }

    public static Case Refuse(LivePlan live, Case c, AdviceRequest request)
    {
        Require.That(Checked(request, live.Today).IsOffer, "to", "it is after from. Only an offer can be refused.");
        if (Offers.WhyNot(c, live.Today) is { } whyNot)
        {
            throw Refused(whyNot);
        }

        return c with
        {
            RefusedOffer = new RefusedOffer(request.To, live.Today),
        };
    }

    private static AdviceRequest Checked(AdviceRequest request, DateOnly today)
    {
        Require.Plausible(request.From, today, "from");
        Require.Plausible(request.To, today, "to");
        Require.That(request.To != request.From, "to", "it is the same as from. Give both as the advice has them.");
        return request;
    }

    private static string? WhyOvertaken(Case c, DateOnly from, DateOnly today) =>
        c switch
        {
            { Status: CaseStatus.Booked, SurgeryDate: { } date } when date != from =>
                $"The case is now booked for {date.InWords()}, so someone may have taken it already.",
            { Status: CaseStatus.Booked } when from < today => "The booked date has passed.",
            _ => null,
        };

    private static string? WhyNotOffered(LivePlan live, Case c, DateOnly to)
    {
        if (live.Proposals.GetValueOrDefault(c.Key) is { } proposal && proposal.Date < to)
        {
            return $"The case is now proposed for {proposal.Date.InWords()}, which is sooner.";
        }

        return to > Offers.LastDate(live.State.Site, live.Today)
            ? "No date so far ahead is offered."
            : Offers.WhyNot(c, live.Today);
    }

    private static string? WhyNotPostponed(LivePlan live, Case c, DateOnly to) =>
        c.DueDate(live.State.Site) is { } due && to > due
            ? $"The case is due by {due.InWords()}."
            : Postponements.WhyNot(c);

    private static RefusalException Refused(string why) =>
        new(Refusal.Conflict, $"This advice no longer holds, and nothing was changed. {why} Read the advice again.");
}
