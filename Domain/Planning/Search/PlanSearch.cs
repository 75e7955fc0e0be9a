namespace SurgSched.Domain.Planning.Search;

/// <summary>A plan, with a score that no plan beats.</summary>
internal sealed record Finding(int[] Choices, Score Score, Score Bound)
{
    public bool IsProven => !Bound.Beats(Score);

    public bool IsUrgencyProven => Bound.AsUrgentAs(Score);
}

/// <summary>
/// Greedy insertion, then as much annealing and branching as a batch of this size is worth. It stops on counts of work,
/// never on time.
/// </summary>
internal sealed class PlanSearch(Batch batch, BedLoad load, int seed, double effort, CancellationToken safetyNet)
{
    private const int LargestProvable = 20;
    private const int LargestQuicklyProvable = 12;
    private const int QuickNodes = 5_000;
    private const int Nodes = 30_000;
    private const int SweepsPerCase = 40;
    private const int MostSweeps = 1_600;
    private const int MostCaseSweeps = 220_000;
    private const int FewestSweeps = 80;

    /// <summary>By exact expectation, in a small share of a search's time.</summary>
    public static Plan GreedyPlan(Problem problem)
    {
        var batch = new Batch(problem);
        var search = new PlanSearch(batch, ExpectedLoad.Cost(batch), seed: 1, effort: 0, CancellationToken.None);
        return batch.ToPlan(search.Greedy());
    }

    /// <summary>Each case in turn, urgent ones first, takes its cheapest date.</summary>
    /// <param name="keepProposals">
    /// Cases first keep the dates of the last schedule, where the rules still allow them.
    /// </param>
    public int[] Greedy(bool keepProposals = false)
    {
        var diary = batch.NewDiary();
        var fork = load.Fork(batch.Cases.Length, null);
        var choices = new int[batch.Cases.Length];
        var order = batch.UrgentFirst().OrderBy(index => keepProposals && batch.Cases[index].Source.Proposed is null);
        foreach (var index in order)
        {
            var item = batch.Cases[index];
            var kept = keepProposals ? ProposedChoice(item, diary) : null;
            choices[index] = kept ?? fork.Cheapest(item, diary).Choice;
            var slot = item.Options[choices[index]].Slot;
            fork.Add(item, slot.Day);
            diary.Book(item.Operation, slot);
        }

        return choices;
    }

    /// <param name="start">
    /// A legal plan that the result is to be no worse than: first-available booking, unless given.
    /// </param>
    public Finding Run(int[]? start = null)
    {
        start ??= FirstAvailable.Choices(batch);
        var best = new Incumbent(start, load.ScoreOf(batch, start));
        var greedy = Greedy();
        best.Consider(greedy, load.ScoreOf(batch, greedy));

        // So that no date moves merely because the search came out differently this time.
        if (batch.Cases.Any(item => item.Source.Proposed is not null))
        {
            var kept = Greedy(keepProposals: true);
            best.Consider(kept, load.ScoreOf(batch, kept));
        }

        var bound = BoundFromEachAlone();
        var proven = Prove(LargestQuicklyProvable, QuickNodes);
        if (!proven)
        {
            new RuinAndRecreate(batch, load, best, new SeededRandom(seed)).Run(Sweeps(), safetyNet);
            proven = Prove(LargestProvable, Nodes);
        }

        // Counted afresh, since a running total gathers rounding.
        var score = load.ScoreOf(batch, best.Choices);
        return new Finding(best.Choices, score, proven ? score : bound);

        bool Prove(int largest, int nodes)
        {
            if (!bound.Beats(best.Score))
            {
                return true;
            }

            return batch.Cases.Length <= largest
                && new BranchAndBound(batch, load, best, safetyNet).Prove((long)(effort * nodes));
        }
    }

    /// <returns>Null if the case has no proposed date, or the rules no longer allow it.</returns>
    private int? ProposedChoice(BatchCase item, Diary diary)
    {
        for (var choice = 0; choice < item.LeftOut; choice++)
        {
            var slot = item.Options[choice].Slot;
            if (batch.DateOf(slot.Day) == item.Source.Proposed && diary.Allows(item.Operation, slot))
            {
                return choice;
            }
        }

        return null;
    }

    private Score BoundFromEachAlone()
    {
        var diary = batch.NewDiary();
        var bound = default(Score).Plus(load.FixedCost);
        foreach (var item in batch.Cases)
        {
            bound += load.Cheapest(item, diary).Score;
        }

        return bound;
    }

    private int Sweeps()
    {
        var count = batch.Cases.Length;
        var useful = Math.Min(SweepsPerCase * count, MostSweeps);
        var affordable = Math.Max(FewestSweeps, MostCaseSweeps / count);
        return (int)Math.Ceiling(effort * Math.Min(useful, affordable));
    }
}
