using SurgSched.Domain.Planning;

namespace SurgSched.Domain.Live;

/// <summary>Something that needs a person: about a case, a day, or the whole site.</summary>
internal sealed record Matter(
    ConcernKind Kind,
    string Reason,
    DateOnly? Date = null,
    string? Case = null,
    string? Key = null
);

/// <summary>Everything that needs a person this morning, beside the offers and postponements.</summary>
internal static class Matters
{
    public const int DaysAhead = 14;

    public const double HighRisk = 0.5;

    public static IEnumerable<Matter> Of(LivePlan live, IEnumerable<CensusDay> days)
    {
        // With no schedule, nobody has a date, and saying so once is enough.
        var ofCases = Attention
            .Of(live)
            .Where(concern => live.Schedule is not null || concern.Kind != ConcernKind.NoDate);
        var doubts = live.ForecastGaps().Concat(Doubts.OfTheWhole(live));
        return
        [
            .. HighRiskDays(days),
            .. AboutRuns(live),
            .. ofCases.Select(concern => new Matter(
                concern.Kind,
                concern.Reason,
                concern.Date,
                concern.Case,
                concern.Key
            )),
            .. DueForBooking(live),
            .. doubts.Select(doubt => new Matter(ConcernKind.Doubt, doubt)),
        ];
    }

    public static IEnumerable<Matter> HighRiskDays(IEnumerable<CensusDay> days)
    {
        foreach (var day in days.Where(day => day.ChanceOfOverflow >= HighRisk))
        {
            var reason =
                $"On {day.Date.InWords()} the chance of overflow is {day.ChanceOfOverflow.AsChance()}: "
                + $"{day.Expected:0.0} patients are expected, and the beds are {day.Beds}.";
            yield return new Matter(ConcernKind.HighRisk, reason, day.Date);
        }
    }

    private static IEnumerable<Matter> AboutRuns(LivePlan live)
    {
        var head = live.State.Head;
        if (live.Schedule is null)
        {
            yield return new Matter(
                ConcernKind.NoSchedule,
                "There is no schedule yet, so no waiting case has a date. Reoptimize, or wait for the next run."
            );
        }
        else if (live.Schedule.Today < head.LastMorning && head.UnfinishedRuns.Count == 0)
        {
            yield return new Matter(
                ConcernKind.NoSchedule,
                $"The run of {head.LastMorning.Value.InWords()} gave no schedule, so the proposals are those of "
                    + $"{live.Schedule.Today.InWords()}. See why under Runs, and reoptimize."
            );
        }
    }

    private static IEnumerable<Matter> DueForBooking(LivePlan live)
    {
        var nextRun = live.NextRun;
        var due = live.Proposals.Values.Where(proposal => proposal.BookBy < nextRun).ToList();
        foreach (var proposal in due.OrderBy(proposal => proposal.Date))
        {
            var c = live.State.OpenCases[proposal.Case];
            var reason = $"Proposed for {proposal.Date.InWords()}, and to be booked by {proposal.BookBy.InWords()}.";
            yield return new Matter(ConcernKind.DueForBooking, reason, proposal.Date, c.Id, c.Key);
        }
    }
}
