using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Search;

namespace SurgSched.Domain.Schedules;

/// <summary>
/// Why a case has its date, in a scheduler's words. "Open" dates are those legal with everyone else where the plan has
/// them.
/// </summary>
internal static class DateReasons
{
    public static string For(ProblemCase c, DatePrice chosen, IReadOnlyList<DatePrice> prices)
    {
        var first = prices.FirstOrDefault(price => price.Legal && price.Date < chosen.Date);
        if (c.DueBy is { } due && chosen.Date > due)
        {
            return $"It was due by {due.InWords()}, which cannot be met. "
                + "This is the soonest date that delays no case as urgent.";
        }

        if (first is null)
        {
            return c.DueBy is { } met
                ? $"The first open date, and in time for its due date of {met.InWords()}."
                : "The first open date.";
        }

        var costsMore = chosen.WaitCost + chosen.OverflowCost > first.WaitCost + first.OverflowCost;
        if (chosen.Date == c.Proposed && costsMore)
        {
            return $"Keeps its date from the last schedule: moving it to {first.Date.InWords()} would gain too little.";
        }

        return WhyLater(chosen, first);
    }

    private static string WhyLater(DatePrice chosen, DatePrice first)
    {
        var days = chosen.Date.DaysAfter(first.Date);
        var later = $"{days} {(days == 1 ? "day" : "days")} after the first open date, {first.Date.InWords()}";
        var before = Percent(first.ChanceOfOverflow);
        var after = Percent(chosen.ChanceOfOverflow);
        if (before > after)
        {
            return $"{later}: the risk that the unit has no bed for this patient falls from {before}% to {after}%.";
        }

        if (chosen.OverflowCost < first.OverflowCost)
        {
            return $"{later}: the stay then overlaps fewer of the unit's busiest days.";
        }

        return $"{later}, which this method judged worse for the unit's beds.";
    }

    private static int Percent(double chance) => (int)Math.Round(chance * 100);
}
