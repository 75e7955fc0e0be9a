using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Advice;

/// <summary>Whom to postpone for want of a bed, decided on the last working day before their operation.</summary>
internal static class Postponements
{
    // A postponed patient gets a new date within this many days of the site's notice.
    private const int DaysToChooseFrom = 21;

    public static DateOnly LastDate(Site site, DateOnly today) => FirstDate(site, today).AddDays(DaysToChooseFrom);

    /// <summary>Null if the case may be postponed, to some date.</summary>
    public static string? WhyNot(Case c) =>
        c switch
        {
            { Status: not CaseStatus.Booked } => $"The case is {c.Status.InWords()}, not booked.",
            { Emergency: true } => "The case is an emergency.",
            { CalledForwardFrom: not null } => "The patient took this date at short notice.",
            _ when WasPostponed(c) => "The patient has been postponed before.",
            _ => null,
        };

    /// <summary>Makes each move on the board, so that the next is priced with it.</summary>
    public static List<AdvisedMove> Among(IEnumerable<Case> cases, Board board)
    {
        var site = board.Site;
        var nextMorning = site.WorkingDayAfter(board.Today);
        var firstDate = FirstDate(site, board.Today);
        var lastDate = LastDate(site, board.Today);

        bool IsNext(Case c) => c.SurgeryDate > board.Today && c.SurgeryDate <= nextMorning;

        bool Suits(Choice choice) =>
            choice.Then.Date > choice.Now.Date
            && choice.Then.Date >= firstDate
            && !(choice.Then.Date > choice.Case.DueDate(site));

        var candidates = cases.Where(c => IsNext(c) && WhyNot(c) is null).ToList();
        List<AdvisedMove> advised = [];
        while (Next(board.BestChoices(candidates, lastDate, Suits), site) is { } choice)
        {
            board.Move(choice);
            candidates.Remove(choice.Case);
            advised.Add(AdvisedMove.Of(choice, ReasonFor(choice, site)));
        }

        return advised;
    }

    private static DateOnly FirstDate(Site site, DateOnly today) => today.AddDays(Math.Max(2, site.NoticeDays));

    // A file does not say why a date was lost, so every lost booking counts.
    private static bool WasPostponed(Case c) =>
        c.PostponedFrom is not null || c.ReleasedFrom is not null || c.OriginalDate < c.SurgeryDate;

    // Nobody is postponed while someone less urgent, whose move would gain anything, keeps their date.
    private static Choice? Next(List<Choice> choices, Site site)
    {
        var useful = choices.Where(choice => choice.Gain > 0);
        var leastUrgent = useful.GroupBy(choice => Precedence.Of(choice.Case, site)).MinBy(rank => rank.Key);
        var best = leastUrgent?.MaxBy(choice => choice.Gain);
        return best?.Gain > site.Weights.LeastGainToPostpone ? best : null;
    }

    private static string ReasonFor(Choice choice, Site site)
    {
        var inTime = choice.Case.DueDate(site) is { } due ? $" It is due by {due.InWords()}." : "";
        return $"On {choice.Now.Date.InWords()}, the risk of overflow during their stay is "
            + $"{choice.Now.ChanceOfOverflow.AsChance()}. If they wait {choice.DaysApart} more, it is "
            + $"{choice.Then.ChanceOfOverflow.AsChance()}.{inTime}";
    }
}
