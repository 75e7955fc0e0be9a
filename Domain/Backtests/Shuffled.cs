namespace SurgSched.Domain.Backtests;

/// <summary>
/// The control: history's dates, each moved by a week either way or not at all. Staff fitted emergencies and discharges
/// around the real dates, which no replay can do, and this shows what history would have scored without that help.
/// </summary>
internal static class Shuffled
{
    private const int Draws = 100;

    /// <returns>
    /// The draw whose squared overflow is nearest the mean of all, so that its figures can be recounted from its dates.
    /// </returns>
    public static IReadOnlyList<Fate> Typical(Replay replay, IReadOnlyList<Fate> historical, int seed)
    {
        var random = new SeededRandom(seed);
        var draws = new List<(List<Fate> Fates, int Overflow)>();
        for (var count = 0; count < Draws; count++)
        {
            var fates = historical.Select(fate => replay.IsJudged(fate.Case) ? Moved(fate, random) : fate).ToList();
            var overflow = PolicyResult.Overflow(replay, PolicyResult.Census(replay, fates));
            draws.Add((fates, overflow.Sum(extra => extra * extra)));
        }

        var mean = draws.Average(draw => draw.Overflow);
        return draws.MinBy(draw => Math.Abs(draw.Overflow - mean)).Fates;
    }

    private static Fate Moved(Fate fate, SeededRandom random)
    {
        if (fate.Date is not { } date)
        {
            return fate;
        }

        var weeks = random.Next(3) - 1;
        return fate with { Date = date.AddDays(7 * weeks) };
    }
}
