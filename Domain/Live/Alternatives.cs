using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Search;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Live;

/// <summary>What else a scheduler could do: other dates for a case, and other cases for a date.</summary>
internal static class Alternatives
{
    public static RankedDates DatesFor(this LivePlan live, Case c)
    {
        if (c.Status is not (CaseStatus.Waiting or CaseStatus.Booked))
        {
            throw RefusalException.Conflict(
                "status",
                $"the case is {c.Status.InWords()}. Only a waiting or booked case has other dates."
            );
        }

        if (c.WhyNotPlanned is not null)
        {
            var why = live.RulesThrough(live.Today).Check(c, live.Today).Single();
            return new RankedDates(c.Id, c.Key, c.SurgeryDate, [], [new BarredDate(live.Today, why.Rule, why.Message)]);
        }

        var prices = PricesOf(live, live.Problem(c), [c.Key])[c.Key].ToDictionary(price => price.Date);
        var last = prices.Keys.Append(live.Today).Max();
        var rules = live.RulesThrough(last);
        var members = new MemberChoice(live, last);
        var options = new List<DateOption>();
        var barred = new List<BarredDate>();
        foreach (var date in live.Today.Through(last))
        {
            if (rules.Check(c, date).FirstOrDefault() is { } bar)
            {
                barred.Add(new BarredDate(date, bar.Rule, bar.Message));
            }
            else
            {
                options.Add(Option(live, c, prices[date], members.For(c, date) ?? c.Surgeon!));
            }
        }

        var bestFirst = options
            .OrderBy(option => option.Overdue ? option.Date : DateOnly.MinValue)
            .ThenBy(option => option.ShortNotice)
            .ThenBy(option => option.DisplacesProposal)
            .ThenBy(option => option.Cost);
        return new RankedDates(c.Id, c.Key, CurrentDate(live, c), [.. bestFirst], barred);
    }

    /// <summary>
    /// The waiting and later-booked cases that the surgeon could do that day, their pools' too: first those that it
    /// would save from being late or dateless, then by gain.
    /// </summary>
    public static IReadOnlyList<Opening> OpeningsOn(this LivePlan live, string surgeonId, DateOnly date)
    {
        var surgeon = live.State.Site.GetSurgeon(surgeonId);
        Require.Plausible(date, live.Today, "date");
        Require.That(date >= live.Today, "date", "it has passed. Give today or a later day.");
        var rules = live.RulesThrough(date);
        var able = live.State.OpenCases.Values.Where(CouldTakeTheDay).ToList();
        var prices = PricesOf(live, live.Problem(released: able), [.. able.Select(c => c.Key)], through: date);
        var members = new MemberChoice(live, date);
        var openings = able.Select(OpeningOf);
        return openings
            .Where(opening => opening.Current != date)
            .OrderByDescending(opening => opening.MeetsNeed)
            .ThenBy(opening => opening.Option.Overdue && !opening.MeetsNeed)
            .ThenByDescending(opening => opening.Gain ?? double.MaxValue)
            .ThenBy(opening => opening.Case, StringComparer.Ordinal)
            .ToList();

        Opening OpeningOf(Case c)
        {
            var option = Option(live, c, prices[c.Key].First(price => price.Date == date), surgeon.Id);

            // A price knows only whether any of a pool has room.
            var displaces = surgeon.Is(c.ListedFor) ? option.DisplacesProposal : members.Displaces(c, date, surgeon.Id);
            return OpeningFor(live, c, option with { DisplacesProposal = displaces }, prices[c.Key]);
        }

        bool CouldTakeTheDay(Case c)
        {
            var isBookedLater = c.Status == CaseStatus.Booked && c.SurgeryDate > date;
            return live.State.Site.SurgeonsFor(c.ListedFor).Contains(surgeon)
                && (c.Status == CaseStatus.Waiting || isBookedLater)
                && !rules.Check(c, date, surgeon.Id).Any();
        }
    }

    private static Opening OpeningFor(LivePlan live, Case c, DateOption option, IReadOnlyList<DatePrice> prices)
    {
        var current = CurrentDate(live, c);
        var now = prices.FirstOrDefault(price => price.Date == current);
        double? gain = now is null ? null : Math.Round(now.WaitCost + now.OverflowCost - option.Cost, 2);
        var meetsNeed = current is null || (current > c.DueDate(live.State.Site) && option.Date < current);
        return new Opening(c.Id, c.Key, c.Procedure, c.Status, current, gain, meetsNeed, option);
    }

    private static DateOnly? CurrentDate(LivePlan live, Case c) =>
        c.SurgeryDate ?? live.Proposals.GetValueOrDefault(c.Key)?.Date;

    // Notice is lifted here, so that a date counts as illegal only for want of room.
    private static IReadOnlyDictionary<string, IReadOnlyList<DatePrice>> PricesOf(
        LivePlan live,
        Problem problem,
        HashSet<string> keys,
        DateOnly through = default
    )
    {
        var booked = keys.Select(key => live.State.OpenCases[key])
            .Where(c => c.SurgeryDate is not null)
            .ToDictionary(c => c.Key, c => c.AsAssignment());
        var cases = problem.Cases.Select(c => keys.Contains(c.Id) ? Unbarred(c) : c);
        var assembled = live.Builder.Assemble([.. cases]);
        var toPrice = assembled with { Objective = problem.Objective, Unit = problem.Unit };
        var plan = new Plan([.. live.Plan.Assignments, .. booked.Values], []);
        return DatePrices.For(toPrice, plan, keys);

        ProblemCase Unbarred(ProblemCase c)
        {
            var lastNeeded = Dates.Later(through, booked.GetValueOrDefault(c.Id)?.Date ?? through);
            return c with { NotBefore = null, Unavailable = null, Latest = Dates.Later(c.Latest!.Value, lastNeeded) };
        }
    }

    private static DateOption Option(LivePlan live, Case c, DatePrice price, string surgeon) =>
        new(
            price.Date,
            price.Date.DaysAfter(c.WaitsFrom!.Value),
            Math.Round(price.WaitCost + price.OverflowCost, 2),
            Math.Round(price.WaitCost, 2),
            Math.Round(price.OverflowCost, 2),
            Math.Round(price.ChanceOfOverflow, 4),
            Overdue: price.Date > c.DueDate(live.State.Site),
            ShortNotice: price.Date.DaysAfter(live.Today) < live.State.Site.NoticeDays
                && price.Date != CurrentDate(live, c),
            DisplacesProposal: !price.Legal,
            surgeon
        );
}

/// <param name="Current">The booked or proposed date.</param>
/// <param name="Dates">Best first: in time, with notice, displacing no proposal, and then cheapest.</param>
internal sealed record RankedDates(
    string Case,
    string Key,
    DateOnly? Current,
    IReadOnlyList<DateOption> Dates,
    IReadOnlyList<BarredDate> Barred
);

/// <param name="DisplacesProposal">It can be booked, but takes hours that the schedule offers to another case.</param>
/// <param name="Surgeon">Who would operate.</param>
internal sealed record DateOption(
    DateOnly Date,
    int WaitDays,
    double Cost,
    double WaitCost,
    double OverflowCost,
    double ChanceOfOverflow,
    bool Overdue,
    bool ShortNotice,
    bool DisplacesProposal,
    string? Surgeon
);

internal sealed record BarredDate(DateOnly Date, string Rule, string Reason);

/// <param name="Gain">The cost of its current date less that of this one.</param>
/// <param name="MeetsNeed">The case has no date, or one past its due date.</param>
internal sealed record Opening(
    string Case,
    string Key,
    string Procedure,
    CaseStatus Status,
    DateOnly? Current,
    double? Gain,
    bool MeetsNeed,
    DateOption Option
);
