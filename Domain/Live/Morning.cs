using SurgSched.Domain.Advice;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Live;

/// <summary>What a morning's bed meeting needs, worked out from the site as it stands.</summary>
/// <param name="Operations">Those booked in the next week, by date and then urgency.</param>
/// <param name="InUnit">Longest in first, so that a row keeps its place whatever is said of it.</param>
/// <param name="Days">The census of the next two weeks.</param>
internal sealed record Morning(
    DateOnly Today,
    IReadOnlyList<AdvisedMove> Offers,
    IReadOnlyList<AdvisedMove> Postponements,
    IReadOnlyList<Matter> Attention,
    IReadOnlyList<ComingOperation> Operations,
    IReadOnlyList<PatientInUnit> InUnit,
    IReadOnlyList<CensusDay> Days
)
{
    private const int DaysOfOperations = 7;

    public static Morning Of(LivePlan live)
    {
        var (site, today) = (live.State.Site, live.Today);
        var likely = live.LikelyPlan.Assignments.ToDictionary(each => each.Case);
        var board = new Board(site, live.Forecaster, today, live.State.OpenCases.Values, likely);
        var dated = board.Cases.Where(c => c.Status == CaseStatus.Booked || live.Proposals.ContainsKey(c.Key));
        var moves = Moves.Among([.. dated], board);
        var lastShown = Dates.Later(today.AddDays(DaysOfOperations - 1), site.WorkingDayAfter(today));
        var inUnit = board.Cases.Where(c => c.Status == CaseStatus.InUnit).OrderBy(c => c.InUnitFrom);
        var days = live.NextDays(Matters.DaysAhead);
        return new Morning(
            today,
            moves.Offers,
            moves.Postponements,
            [.. Matters.Of(live, days)],
            BedChances.Through(lastShown, board),
            [.. inUnit.Select(c => PatientInUnit.Of(c, live))],
            days
        );
    }
}

/// <param name="ChanceOfLeaving">By tomorrow: that they will not hold a bed then.</param>
/// <param name="Leaving">What staff expect, unless that has expired.</param>
internal sealed record PatientInUnit(
    string Case,
    string Key,
    int Version,
    string Procedure,
    bool Emergency,
    DateOnly Since,
    double ChanceOfLeaving,
    Leaving? Leaving
)
{
    public static PatientInUnit Of(Case c, LivePlan live)
    {
        var since = c.InUnitFrom!.Value;
        var survival = live.Builder.WithStay(c).StayAsOf(live.Today).Survival();
        var stillInTomorrow = survival.ElementAtOrDefault(live.Today.DaysAfter(since) + 1);
        var chance = Math.Round(1 - stillInTomorrow, 4);
        return new(c.Id, c.Key, c.Version, c.Procedure, c.Emergency, since, chance, c.LeavingAsOf(live.Today));
    }
}
