using System.Runtime.CompilerServices;

namespace SurgSched.Domain.Planning.Search;

/// <summary>
/// Proves a small batch. The score so far plus each open case's cheapest addition bounds every plan below a node.
/// </summary>
internal sealed class BranchAndBound(Batch batch, BedLoad root, Incumbent best, CancellationToken safetyNet)
{
    private readonly BatchCase[] cases = batch.Cases;
    private readonly Diary diary = batch.NewDiary();
    private readonly int[] choices = new int[batch.Cases.Length];

    // The cases placed so far, then the open ones.
    private readonly int[] order = [.. Enumerable.Range(0, batch.Cases.Length)];
    private readonly Level?[] levels = new Level?[batch.Cases.Length + 1];
    private long nodesLeft;

    /// <summary>Improves the incumbent, and says whether it is then proven best.</summary>
    public bool Prove(long nodes)
    {
        nodesLeft = nodes;
        var all = new Level(cases);
        for (var index = 0; index < cases.Length; index++)
        {
            all.Counts[index] = cases[index].Options.Length;
            for (var choice = 0; choice < all.Counts[index]; choice++)
            {
                all.Offers[index][choice] = new Offer(choice, 0);
            }
        }

        Visit(0, root, default(Score).Plus(root.FixedCost), all);
        return nodesLeft >= 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(int depth, BedLoad load, Score sofar, Level parent)
    {
        if (depth == cases.Length)
        {
            best.Consider(choices, sofar);
            return;
        }

        nodesLeft--;
        if (nodesLeft < 0 || safetyNet.IsCancellationRequested)
        {
            nodesLeft = -1;
            return;
        }

        // The parent's prices still bound the cases that are yet to be priced here, so most nodes end early.
        var level = levels[depth] ??= new Level(cases);
        var bound = sofar;
        for (var place = depth; place < cases.Length; place++)
        {
            bound += ScoreOf(order[place], parent.Offers[order[place]][0]);
        }

        for (var place = depth; place < cases.Length; place++)
        {
            var index = order[place];
            bound -= ScoreOf(index, parent.Offers[index][0]);
            if (!Reprice(index, load, best.Score - bound, parent, level))
            {
                return;
            }

            bound += ScoreOf(index, level.Offers[index][0]);
        }

        var next = BringForward(depth, level);
        var item = cases[next];
        var others = bound - ScoreOf(next, level.Offers[next][0]);
        foreach (var offer in level.Offers[next].AsSpan(0, level.Counts[next]))
        {
            var score = ScoreOf(next, offer);
            if (nodesLeft < 0 || !(others + score).Beats(best.Score))
            {
                break;
            }

            choices[next] = offer.Choice;
            var slot = item.Options[offer.Choice].Slot;
            level.Load = load.Fork(cases.Length - depth, level.Load);
            level.Load.Add(item, slot.Day);
            diary.Book(item.Operation, slot);
            Visit(depth + 1, level.Load, sofar + score, level);
            diary.Release(item.Operation, slot);
        }
    }

    /// <summary>Keeps, best first, a case's offers that are still legal and beat the allowance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Reprice(int index, BedLoad load, Score allowance, Level parent, Level level)
    {
        var item = cases[index];
        var kept = level.Offers[index];
        var count = 0;
        foreach (var old in parent.Offers[index].AsSpan(0, parent.Counts[index]))
        {
            if (!ScoreOf(index, old).Beats(allowance))
            {
                break;
            }

            ref readonly var option = ref item.Options[old.Choice];
            if (!diary.Allows(item.Operation, option.Slot))
            {
                continue;
            }

            var limit = option.Score.AsUrgentAs(allowance) ? allowance.Cost - option.Score.Cost : double.MaxValue;
            var price = load.Price(item, option.Day, limit);
            var score = option.Score.Plus(price);
            if (score.Beats(allowance))
            {
                var place = count;
                while (place > 0 && score.Beats(ScoreOf(index, kept[place - 1])))
                {
                    kept[place] = kept[place - 1];
                    place--;
                }

                kept[place] = new Offer(old.Choice, price);
                count++;
            }
        }

        level.Counts[index] = count;
        return count > 0;
    }

    /// <summary>
    /// Picks the open case to branch on: one with no real choice, or else the one that adds most overflow for the
    /// choices it has.
    /// </summary>
    private int BringForward(int depth, Level level)
    {
        var pick = depth;
        var most = double.MinValue;
        for (var place = depth; place < cases.Length; place++)
        {
            var index = order[place];
            var count = level.Counts[index];
            var claim = count == 1 ? double.MaxValue : (level.Offers[index][0].Price + 1) / count;
            if (claim > most)
            {
                pick = place;
                most = claim;
            }
        }

        (order[depth], order[pick]) = (order[pick], order[depth]);
        return order[depth];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Score ScoreOf(int index, Offer offer) => cases[index].Options[offer.Choice].Score.Plus(offer.Price);

    private readonly record struct Offer(int Choice, double Price);

    private sealed class Level(BatchCase[] cases)
    {
        public Offer[][] Offers { get; } = Array.ConvertAll(cases, item => new Offer[item.Options.Length]);

        public int[] Counts { get; } = new int[cases.Length];

        public BedLoad? Load { get; set; }
    }
}
