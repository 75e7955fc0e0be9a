using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Search;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Advice;

/// <summary>A booked operation of the coming days.</summary>
/// <param name="ChanceOfNoBed">That the patient needs a bed on that day and finds none, if nobody is moved.</param>
internal sealed record ComingOperation(
    string Case,
    string Key,
    int Version,
    string? Surgeon,
    string Procedure,
    DateOnly Date,
    double ChanceOfNeedingBed,
    double ChanceOfNoBed
);

/// <summary>
/// A day's beds go first to those already in and to emergencies, then to its operations, the more urgent first. Equals
/// share the risk, so a day's chances add up to the number who are expected to find no bed.
/// </summary>
internal static class BedChances
{
    public static List<ComingOperation> Through(DateOnly last, Board board)
    {
        var coming = board
            .Cases.Where(c => c.Status == CaseStatus.Booked && c.SurgeryDate >= board.Today && c.SurgeryDate <= last)
            .ToDictionary(c => c.Key);
        var problem = board.AsItStands;

        // A load begins without the waiting cases, so these wait, in a window that ends on their day.
        ProblemCase StillToAdd(ProblemCase item) =>
            coming.ContainsKey(item.Id) ? item with { Status = CaseStatus.Waiting, Latest = item.Date } : item;

        var batch = new Batch(problem with { Cases = [.. problem.Cases.Select(StillToAdd)] });
        var full = ExpectedLoad.ChanceOfNoBed(batch);
        var ranks = batch
            .Cases.GroupBy(item =>
                (item.Source.Date, Urgency: Precedence.Of(coming[item.Source.Id], board.Site, board.Today))
            )
            .OrderBy(rank => rank.Key.Date)
            .ThenByDescending(rank => rank.Key.Urgency, Precedence.Order);
        List<ComingOperation> operations = [];
        foreach (var equals in ranks)
        {
            var risk = AdmitAndShareRisk([.. equals], full);
            operations.AddRange(equals.Select(item => Describe(coming[item.Source.Id], NeedOf(item), risk)));
        }

        return operations;
    }

    private static double NeedOf(BatchCase item) => item.Source.Stay.ChanceOfBed;

    /// <returns>The chance that one of them who needs a bed finds none.</returns>
    private static double AdmitAndShareRisk(List<BatchCase> equals, ExpectedLoad full)
    {
        var withNoBed = 0.0;
        foreach (var item in equals.Where(item => NeedOf(item) > 0))
        {
            withNoBed += NeedOf(item) * full.Rise(item.LastDay, patients: 0);
            full.Add(item, item.LastDay);
        }

        return withNoBed == 0 ? 0 : withNoBed / equals.Sum(NeedOf);
    }

    private static ComingOperation Describe(Case c, double need, double risk) =>
        new(
            c.Id,
            c.Key,
            c.Version,
            c.Surgeon,
            c.Procedure,
            c.SurgeryDate!.Value,
            Math.Round(need, 4),
            Math.Round(need * risk, 4)
        );
}
