using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Backtests;

/// <summary>
/// The start of a history, which keeps its dates: the unit fills from empty, and there are stays to learn from.
/// </summary>
internal static class WarmUp
{
    private const int FewestWeeks = 16;
    private const int ShortestWeeks = 6;
    private const int LongestWeeks = 26;

    // An admission this long before the next is a stray row, and not where the extract begins.
    private const int StrayDays = 28;

    /// <returns>
    /// The first day after it. It counts from the first admission, since an extract's listings begin long before that.
    /// </returns>
    public static DateOnly EndOf(IReadOnlyList<Case> finished, DateOnly lastListing)
    {
        var departures = finished.Select(c => c.LeftUnitOn!.Value).Order().ToList();
        if (departures.Count < TrainingData.FewestRows)
        {
            throw TooShort($"it has {departures.Count} finished stays, and learning needs {TrainingData.FewestRows}");
        }

        var admissions = finished.Select(c => c.SurgeryDate!.Value).Order().ToList();
        var strays = admissions
            .Zip(admissions.Skip(1))
            .TakeWhile(pair => pair.Second.DaysAfter(pair.First) > StrayDays)
            .Count();
        var first = admissions[strays];
        var weeks = Math.Max(0, lastListing.DaysAfter(first) + 1) / 7;
        if (weeks < FewestWeeks)
        {
            throw TooShort(
                $"it has {weeks} weeks from its first admission, on {first.InWords()}, to its last listing, "
                    + $"and a backtest needs {FewestWeeks}"
            );
        }

        var filled = first.AddDays(7 * Math.Clamp(weeks / 4, ShortestWeeks, LongestWeeks));
        var taught = Dates.Later(filled, departures[TrainingData.FewestRows - 1]);

        // Where waiting for a stay model would use up the history, the policies begin as a new site does, without one.
        var left = finished.Count(c => !c.Emergency && c.ListedOn >= taught.AddDays(7));
        return left < Replay.EnoughJudged ? filled : taught;
    }

    public static RefusalException TooShort(string why) =>
        new(Refusal.Invalid, $"The history is too short to judge: {why}. Use a longer one.");
}
