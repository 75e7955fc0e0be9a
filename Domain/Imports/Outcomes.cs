using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Imports;

/// <summary>What a history file did to one past case.</summary>
internal sealed record PastChange(Case? Before, Case After);

/// <summary>What a history tells of the cases that the site has recorded itself.</summary>
internal sealed class Outcomes(IReadOnlyList<Case> history, DateOnly today)
{
    private readonly ILookup<string, Case> finished = history
        .Where(c => c.Status == CaseStatus.Discharged && c.LeftUnitOn <= today)
        .ToLookup(c => c.Id);

    /// <summary>Waiting and booked cases that the history has as operated on.</summary>
    public IEnumerable<Case> AlreadyDone(IEnumerable<Case> cases) =>
        cases.Where(c => finished[c.Id].Any(past => WasDoneAs(c, past)));

    /// <summary>The cases whose stays the history has seen to their end, as they then become.</summary>
    /// <param name="news">The keys of the past cases that this file brought or changed.</param>
    public IEnumerable<CaseChange> Discharges(SiteState state, IReadOnlySet<string> news)
    {
        var unfinished = state.OpenCases.Values.Concat(state.ClosedInQuestion.Values).Where(c => c.StayDays is null);
        foreach (var c in unfinished)
        {
            if (finished[c.Id].FirstOrDefault(past => past.SurgeryDate == c.SurgeryDate) is { } same)
            {
                yield return CaseChange.Update(c, Following(c, same));
            }
            else if (finished[c.Id].FirstOrDefault(past => news.Contains(past.Key) && WasDoneAs(c, past)) is { } done)
            {
                // The day is not the one recorded here, so a person is asked.
                var asked = Provenance.Of(c).Disputing(new Dispute(Field.Status));
                yield return CaseChange.Update(c, Following(c, done) with { Provenance = asked });
            }
        }
    }

    /// <summary>Null unless the case has its stay from the very row that has now been corrected.</summary>
    public static CaseChange? Correction(Case c, PastChange past)
    {
        var cameFromIt =
            c is { Status: CaseStatus.Discharged, StatusImported: true } && past.Before?.SameStepAs(c) == true;
        var isNews = !past.After.SameStepAs(c) && !past.After.IsOpen;
        return cameFromIt && isNews ? CaseChange.Update(c, Following(c, past.After)) : null;
    }

    /// <summary>The case's own stay is learned in place of the corrected row's.</summary>
    public static bool Outweighs(Case c, PastChange past) =>
        c is { Status: CaseStatus.Discharged, StayDays: not null }
        && past.Before?.IsSameOperationAs(c) == true
        && !past.After.SameStepAs(past.Before)
        && !past.After.SameStepAs(c);

    private static Case Following(Case c, Case past) => c.With(Field.Status, past) with { StatusImported = true };

    private static bool WasDoneAs(Case c, Case past)
    {
        var isSameProcedure = past.Procedure.Equals(c.Procedure, StringComparison.OrdinalIgnoreCase);
        var isSameListing = past.ListedOn is null ? isSameProcedure : past.ListedOn == c.ListedOn;
        return c.Status is CaseStatus.Waiting or CaseStatus.Booked && isSameListing && past.SurgeryDate > c.ListedOn;
    }
}
