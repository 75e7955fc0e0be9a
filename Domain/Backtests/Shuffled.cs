namespace SurgSched.Domain.Backtests;

/// <summary>
/// The control: history's dates, each moved by a week either way or not at all. Staff fitted emergencies and discharges
/// around the real dates, which no replay can do, and this shows what history would have scored without that help.
/// </summary>
internal static class Shuffled
{
    private const int Draws = 100;

    /// <returns>The draw whose squared overflow is nearest the mean of all, so that its figures can be recounted from its dates.</returns>
    public static IReadOnlyList<Fate> Typical(Replay replay, IReadOnlyList<Fate> historical, int seed)
    {
        var random = new SeededRandom(seed);
        Fate Moved(Fate fate) =>
            replay.IsJudged(fate.Case) ? fate with { Date = fate.Date?.AddDays(7 * (random.Next(3) - 1)) } : fate;

        var draws = Enumerable
            .Range(0, Draws)
            .Select(_ => historical.Select(Moved).ToList())
            .Select(fates => (Fates: fates, Overflow: PolicyResult.Overflow(replay, fates).Sum(extra => extra * extra)))
            .ToList();
        var mean = draws.Average(draw => draw.Overflow);
        return draws.MinBy(draw => Math.Abs(draw.Overflow - mean)).Fates;
    }
}
