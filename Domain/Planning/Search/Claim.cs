using System.Numerics;

namespace SurgSched.Domain.Planning.Search;

/// <summary>A waiting case's claim to a date, when not all can have one.</summary>
/// <param name="Unplaced">What leaving it out adds to <see cref="Score.Unplaced"/>.</param>
/// <param name="DueRank">0 with no due date, 1 for the batch's latest, and so up to its soonest.</param>
/// <param name="WaitRank">0 for the batch's shortest wait, and so up to its longest.</param>
internal sealed record Claim(BigInteger Unplaced, int DueRank, int WaitRank)
{
    public static Claim[] Of(IReadOnlyList<ProblemCase> waiting, DateOnly today)
    {
        var dueRanks = RanksFromLatest(waiting.Select(item => item.DueBy).OfType<DateOnly>());
        var waitRanks = RanksFromLatest(waiting.Select(item => item.Earliest ?? today));
        int DueRankOf(ProblemCase item) => item.DueBy is { } due ? dueRanks[due] + 1 : 0;

        var worth = WorthByWeight(waiting, least: waiting.Sum(DueRankOf) + 1);
        Claim ClaimOf(ProblemCase item) =>
            new(worth[item.Weight] + DueRankOf(item), DueRankOf(item), waitRanks[item.Earliest ?? today]);

        return [.. waiting.Select(ClaimOf)];
    }

    private static Dictionary<DateOnly, int> RanksFromLatest(IEnumerable<DateOnly> dates) =>
        dates.Distinct().OrderDescending().Index().ToDictionary(date => date.Item, date => date.Index);

    private static Dictionary<double, BigInteger> WorthByWeight(IEnumerable<ProblemCase> waiting, BigInteger least)
    {
        var byWeight = new Dictionary<double, BigInteger>();
        var worth = least;
        foreach (var (weight, count) in waiting.CountBy(item => item.Weight).OrderBy(tier => tier.Key))
        {
            byWeight[weight] = worth;
            worth *= count + 1;
        }

        return byWeight;
    }
}
