using SurgSched.Domain.Schedules;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Live;

/// <summary>
/// Which of a pool's surgeons gets a case on a date that a person chooses: the one proposed, else one whose time no
/// proposal needs, else any whom the rules allow. Ranked dates and bookings both ask here, so that they agree.
/// </summary>
/// <param name="through">The last date that will be asked about.</param>
internal sealed class MemberChoice(LivePlan live, DateOnly through)
{
    private BookingRules Rules => field ??= live.RulesThrough(through);

    private BookingRules BesideProposals => field ??= live.RulesThrough(through).Beside(live.Plan.Assignments);

    /// <summary>Refuses a surgeon whom the case cannot have.</summary>
    /// <returns>Null if nobody is asked for.</returns>
    public string? Asked(Case c, string? surgeon)
    {
        if (surgeon is null || surgeon.Equals(c.ListedFor, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        return live.State.Site.SurgeonsFor(c.ListedFor).FirstOrDefault(member => member.Is(surgeon))?.Id
            ?? throw RefusalException.Conflict(
                "surgeon",
                $"the case is listed for \"{c.ListedFor}\", so \"{surgeon}\" cannot take it. Correct the case first."
            );
    }

    /// <returns>Null for a case that has a surgeon of its own.</returns>
    public string? For(Case c, DateOnly date)
    {
        if (live.State.Site.FindPool(c.ListedFor) is null)
        {
            return null;
        }

        if (live.Proposals.GetValueOrDefault(c.Key) is { Surgeon: { } proposed } proposal && proposal.Date == date)
        {
            return proposed;
        }

        var member = BesideProposals.MemberFor(c, date);
        return Displaces(c, date, member) ? Rules.MemberFor(c, date) : member;
    }

    public bool Displaces(Case c, DateOnly date, string? member) => BesideProposals.Check(c, date, member).Any();
}
