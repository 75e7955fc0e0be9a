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
        while (Next(board.BestChoices(candidates, lastDate, Suits), board) is { } choice)
        {
            var surgeon = board.Move(choice);
            candidates.Remove(choice.Case);
            advised.Add(AdvisedMove.Of(choice, surgeon, ReasonFor(choice, site)));
        }

        return advised;
    }

    private static DateOnly FirstDate(Site site, DateOnly today) => today.AddDays(Math.Max(2, site.NoticeDays));

    // A file does not say why a date was lost, so every lost booking counts.
    private static bool WasPostponed(Case c) =>
        c.PostponedFrom is not null || c.ReleasedFrom is not null || c.OriginalDate < c.SurgeryDate;

    // Nobody is postponed while someone less urgent, whose move would free a bed and gain anything, keeps their date.
    private static Choice? Next(List<Choice> choices, Board board)
    {
        bool IsWorthIt(Choice choice) => choice.Gain > board.Site.Weights.LeastGainToPostpone;

        bool Helps(Choice choice) => choice.Gain > 0 && board.ChanceOfNeedingBed(choice.Case) >= 0.5;

        var leastUrgent = choices
            .Where(choice => IsWorthIt(choice) || Helps(choice))
            .GroupBy(choice => Precedence.Of(choice.Case, board.Site, board.Today))
            .MinBy(rank => rank.Key, Precedence.Order);
        return leastUrgent?.Where(IsWorthIt).MaxBy(choice => choice.Gain);
    }

    private static string ReasonFor(Choice choice, Site site)
    {
        var inTime = choice.Case.DueDate(site) is { } due ? $" It is due by {due.InWords()}." : "";
        return $"From {choice.Now.Date.InWords()}, the risk of a full unit during their likely stay is "
            + $"{choice.Now.ChanceOfFullUnit.AsChance()}. If they wait {choice.DaysApart} more, it is "
            + $"{choice.Then.ChanceOfFullUnit.AsChance()}.{inTime}";
    }
}
