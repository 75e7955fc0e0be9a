using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Advice;

/// <summary>Whom to offer an earlier date, among the patients who would come at short notice.</summary>
internal static class Offers
{
    // About as many calls as a morning holds. More follow once these are answered.
    private const int Most = 10;

    // Only the first week past the short notice is offered, as a later bed cannot yet be known to be quiet. A patient
    // who refuses is left alone for as long.
    private const int Days = 7;

    // However long they have waited, nobody is called into a unit that is likelier than not to be full.
    private const double MostRisk = 0.5;

    public static DateOnly LastDate(Site site, DateOnly today) => FirstDate(site, today).AddDays(Days - 1);

    /// <summary>Null if the case may be offered some earlier date.</summary>
    public static string? WhyNot(Case c, DateOnly today) =>
        c switch
        {
            { Status: not (CaseStatus.Waiting or CaseStatus.Booked) } => $"The case is {c.Status.InWords()}.",
            { ShortNotice: false } => "The patient is not marked as willing to come at short notice.",
            { CalledForwardFrom: not null, Status: CaseStatus.Booked } =>
                "The patient has been called forward already.",
            { RefusedOffer.On: var refused } when today < refused.AddDays(Days) =>
                $"The patient refused an earlier date on {refused.InWords()}.",
            _ => null,
        };

    /// <summary>Makes each move on the board, so that the next is priced with it.</summary>
    public static List<AdvisedMove> Among(IEnumerable<Case> cases, Board board)
    {
        var firstDate = FirstDate(board.Site, board.Today);
        var lastDate = LastDate(board.Site, board.Today);

        bool CouldComeSooner(Case c) =>
            WhyNot(c, board.Today) is null && board.DateOf(c) > firstDate && !(c.WaitsFrom > lastDate);

        bool Suits(Choice choice) =>
            choice.Then.Date >= firstDate
            && choice.Then.Date <= lastDate
            && choice.Then.Date < choice.Now.Date
            && choice.Then.ChanceOfFullUnit < MostRisk
            && choice.Gain > board.Site.Weights.Move;

        var candidates = cases.Where(CouldComeSooner).ToList();
        List<AdvisedMove> advised = [];
        while (advised.Count < Most && board.BestChoices(candidates, lastDate, Suits) is [_, ..] choices)
        {
            var best = choices.MaxBy(choice => choice.Gain)!;
            var surgeon = board.Move(best);
            advised.Add(AdvisedMove.Of(best, surgeon, ReasonFor(best)));
            candidates = [.. choices.Where(choice => choice != best).Select(choice => choice.Case)];
        }

        return advised;
    }

    private static DateOnly FirstDate(Site site, DateOnly today) => today.AddDays(site.ShortNoticeDays);

    private static string ReasonFor(Choice choice)
    {
        var held = choice.Case.Status == CaseStatus.Booked ? "booked" : "proposed";
        var postponed = choice.Case.PostponedFrom is { } lost ? $" They were postponed from {lost.InWords()}." : "";
        return $"They are {held} for {choice.Now.Date.InWords()}, and would wait {choice.DaysApart} less. The risk "
            + $"of a full unit during their likely stay would be {choice.Then.ChanceOfFullUnit.AsChance()} in place of "
            + $"{choice.Now.ChanceOfFullUnit.AsChance()}.{postponed}";
    }
}
