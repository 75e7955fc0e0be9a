using SurgSched.Domain.Advice;
using SurgSched.Domain.Live;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Desk;

/// <summary>The two dates of an offer or a postponement, as the advice gave them.</summary>
internal sealed record TakeAdviceRequest(DateOnly From, DateOnly To)
{
    public bool IsOffer => To < From;
}

/// <summary>
/// What taking advice does to a case. The rules and the patient's protections are checked afresh, but not the gain: a
/// date that a patient has agreed to must not slip away because the forecast moved during the call.
/// </summary>
internal static class AdviceSteps
{
    public static Case Take(LivePlan live, Case c, TakeAdviceRequest request)
    {
        var (from, to) = request;
        Require.Plausible(from, live.Today, "from");
        Require.Plausible(to, live.Today, "to");
        Require.That(to != from, "to", "it is the same as from. Give both dates as the advice has them.");

        var rules = live.RulesThrough(to);
        var whyNot = WhyOvertaken(c, from, live.Today)
            ?? (request.IsOffer ? Offers.WhyNot(c, live.Today) : WhyNotPostponed(live, c, to))
            ?? rules.Check(c, to).FirstOrDefault()?.Message;
        if (whyNot is not null)
        {
            throw Refused(whyNot);
        }

        var booked = rules.Take(c, to);
        return request.IsOffer ? booked with { CalledForwardFrom = from } : booked;
    }

    public static Case Refuse(LivePlan live, Case c) =>
        Offers.WhyNot(c, live.Today) is { } whyNot ? throw Refused(whyNot) : c with { OfferRefusedOn = live.Today };

    private static string? WhyOvertaken(Case c, DateOnly from, DateOnly today) =>
        c switch
        {
            { Status: CaseStatus.Booked, SurgeryDate: { } date } when date != from =>
                $"The case is now booked for {date.InWords()}, so someone may have taken it already.",
            { Status: CaseStatus.Booked } when from < today => "The booked date has passed.",
            _ => null,
        };

    private static string? WhyNotPostponed(LivePlan live, Case c, DateOnly to) =>
        c.DueDate(live.State.Site) is { } due && to > due
            ? $"The case is due by {due.InWords()}."
            : Postponements.WhyNot(c);

    private static RefusalException Refused(string why) =>
        new(Refusal.Conflict, $"This advice no longer holds, and nothing was changed. {why} Read the advice again.");
}
