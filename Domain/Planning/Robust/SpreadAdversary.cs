using SurgSched.Domain.Planning.Proofs;
using SurgSched.Domain.Planning.Search;

namespace SurgSched.Domain.Planning.Robust;

/// <summary>
/// Finds stays that are costly for a relaxation, in which each case is spread over several dates. Those that cost a
/// whole plan most rest on its coincidences, and so do little for a bound.
/// </summary>
internal sealed class SpreadAdversary
{
    private const int Passes = 6;

    private readonly StayRanges ranges;
    private readonly (int Day, double Share)[][] spreads;
    private readonly int[] empty;

    public SpreadAdversary(Batch batch, StayRanges ranges, Relaxation relaxation)
    {
        this.ranges = ranges;
        spreads = [.. ranges.Low.Select(_ => Array.Empty<(int, double)>())];
        foreach (var (index, day) in batch.Fixed)
        {
            spreads[index] = [(day, 1)];
        }

        foreach (var (place, item) in batch.Cases.Index())
        {
            spreads[item.Index] = [.. relaxation.Spread(place)];
        }

        var lastStart = batch.Fixed.Select(admission => admission.Day).Append(batch.Days).Max();
        empty = ranges.EmptyExcess(lastStart + ranges.High.Append(0).Max());
    }

    /// <summary>
    /// Prices each day at its cost under the stays so far, spends the budget at those prices, and repeats.
    /// </summary>
    public int[] From(int[] stays)
    {
        for (var pass = 0; pass < Passes; pass++)
        {
            stays = BestAt(PricesUnder(stays));
        }

        return stays;
    }

    private double[] PricesUnder(int[] stays)
    {
        var excess = Array.ConvertAll(empty, each => (double)each);
        foreach (var (index, spread) in spreads.Index())
        {
            foreach (var (first, share) in spread)
            {
                for (var day = Math.Max(0, first); day < first + stays[index]; day++)
                {
                    excess[day] += share;
                }
            }
        }

        // The slope of the square.
        return Array.ConvertAll(excess, each => Math.Clamp(2 * each, 0, OverflowCost.SteepestRise));
    }

    // A knapsack, filled greedily.
    private int[] BestAt(double[] prices)
    {
        int[] stays = [.. ranges.Low];
        var left = ranges.Allowance;
        var offers = new PriorityQueue<(int Case, int Stay), (double Loss, int Case)>();
        void Offer(int index)
        {
            var (stay, rate) = BestStretch(index, stays[index], left, prices);
            if (rate > 0)
            {
                offers.Enqueue((index, stay), (-rate, index));
            }
        }

        for (var index = 0; index < stays.Length; index++)
        {
            Offer(index);
        }

        while (offers.TryDequeue(out var offer, out _))
        {
            var used = (offer.Stay - stays[offer.Case]) * ranges.Share(offer.Case);
            if (used <= left)
            {
                left -= used;
                stays[offer.Case] = offer.Stay;
            }

            Offer(offer.Case);
        }

        return stays;
    }

    /// <returns>The longer stay that gains most for the budget that it uses, and how much for each unit.</returns>
    private (int Stay, double Rate) BestStretch(int index, int from, double left, double[] prices)
    {
        var best = (Stay: from, Rate: 0.0);
        var gain = 0.0;
        for (var stay = from + 1; stay <= ranges.High[index]; stay++)
        {
            foreach (var (first, share) in spreads[index])
            {
                var lastDay = first + stay - 1;
                gain += lastDay < 0 ? 0 : share * prices[lastDay];
            }

            var used = (stay - from) * ranges.Share(index);
            if (used <= left && gain / used > best.Rate)
            {
                best = (stay, gain / used);
            }
        }

        return best;
    }
}
