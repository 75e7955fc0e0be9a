using SurgSched.Domain.Advice;
using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Schedules;

namespace SurgSched.Domain.Backtests;

/// <summary>
/// A unit that cancels an operation on the day when it has no bed for it. The case is rebooked at once, in the same way
/// under every policy: on its surgeon's first free day, a week or more later.
/// </summary>
internal sealed class FullUnit(Replay replay, ReplayedRecord record)
{
    /// <summary>After so many the operation goes ahead, or a unit that is always full would never end its list.</summary>
    public const int MostCancellations = 3;

    private const int SoonestDays = 7;
    private const int LatestDays = 120;

    private readonly Unit unit = new SiteCalendar(replay.Site, replay.Start).Unit();

    // Emergencies, and the other cases that no policy moves, have the first claim to a bed.
    private readonly int[] unmoved = PolicyResult.Census(
        replay,
        [.. record.Fates.Where(fate => !replay.IsJudged(fate.Case))]
    );

    private readonly List<DateOnly> leavingDays = [];

    /// <summary>What would have become of dates that were all known beforehand.</summary>
    public static IReadOnlyList<Fate> Cancelling(Replay replay, IReadOnlyList<Fate> given, CancellationToken cancel)
    {
        var record = new ReplayedRecord(replay, given);
        var unit = new FullUnit(replay, record);
        var habits = Habits.From(Observation.From(replay.Cases, replay.End), replay.End);
        var forecaster = new Forecaster(new DefaultStays(0), habits);
        foreach (var _ in record.Days(cancel))
        {
            unit.Admit(forecaster);
        }

        return record.Fates;
    }

    /// <summary>Admits or cancels the day's operations. To be called on every day in turn.</summary>
    public void Admit(Forecaster forecaster)
    {
        var today = record.Today;
        leavingDays.RemoveAll(day => day <= today);
        var beds = unit.BedsOn(today) - unmoved.ElementAtOrDefault(today.DaysAfter(replay.Start));
        var inTurn = record
            .BookedForToday()
            .Where(fate => replay.IsJudged(fate.Case) && fate.Case.StayDays > 0)
            .OrderByDescending(fate => Precedence.Of(fate.Case, replay.Site, today), Precedence.Order)
            .ThenByDescending(fate => fate.PostponedFrom is not null)
            .ThenBy(fate => fate.Case.Earliest);
        BookingRules? rules = null;
        foreach (var fate in inTurn.ToList())
        {
            var hasNoBed = leavingDays.Count >= beds && fate.Cancellations < MostCancellations;
            if (!hasNoBed || !TryRebook(fate, rules ??= RulesToday(forecaster)))
            {
                leavingDays.Add(today.AddDays(fate.Case.StayDays!.Value));
            }
        }
    }

    private BookingRules RulesToday(Forecaster forecaster)
    {
        var builder = new ProblemBuilder(replay.Site, forecaster, record.Today);
        var rules = new BookingRules(builder, record.OpenCases(), record.Today.AddDays(LatestDays));
        return rules.Beside(record.Proposals().Values);
    }

    private bool TryRebook(Fate fate, BookingRules rules)
    {
        var today = record.Today;
        foreach (var date in today.AddDays(SoonestDays).Through(today.AddDays(LatestDays)))
        {
            if (!rules.Check(fate.Case, date).Any())
            {
                var booked = rules.Take(fate.Case, date);
                record[fate.Case.Key] = fate with
                {
                    Date = date,
                    Surgeon = booked.Surgeon,
                    BookedOn = today,
                    PostponedFrom = today,
                    Cancellations = fate.Cancellations + 1,
                };
                return true;
            }
        }

        return false;
    }
}
