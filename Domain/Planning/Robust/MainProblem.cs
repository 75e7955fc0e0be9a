using SurgSched.Domain.Planning.Mips;
using SurgSched.Domain.Planning.Proofs;
using SurgSched.Domain.Planning.Search;

namespace SurgSched.Domain.Planning.Robust;

/// <param name="NewTraces">The costly stays that it found on the way, and planned against.</param>
internal sealed record MainResult(Solution Solution, IReadOnlyList<int[]> NewTraces);

/// <summary>
/// Minimizes wait plus the worst cost over the traces found so far, which bounds the robust optimum from below.
/// A round's trip through the queue and the exact recourse are dear, so it first gathers what traces it can by search.
/// A large batch can dodge any few traces, so there the plan comes from <see cref="PricedLoad"/> instead.
/// </summary>
internal sealed class MainProblem
{
    // Case-sweeps, summed over traces, that one round may spend on annealing.
    private const int Work = 60_000;
    private const int AnnealingsPerRound = 4;
    private const int FewestSweeps = 2;
    private const int MostSweeps = 40;
    private const int MostNewTraces = 40;
    private const int MostMips = 3;
    private const double MipWork = 0.7;
    private const int LargestBatch = 16;
    private const int SmallestPricedBatch = 10;

    // For the search on one trace. With a budget of 0 or 1 that trace is the whole problem, and so deserves more.
    private const double TraceEffort = 0.03;
    private const double OnlyTraceEffort = 0.3;
    private const double PricedEffort = 0.08;
    private const double BestPriceEffort = 0.5;

    // Of the budget's price against the first plan. A plan that leaves little overflow to be had faces a far lower one.
    private static readonly double[] PriceShares = [0.7, 0.3, 0.12, 0.05, 0.01];

    private readonly MethodChoice choice;
    private readonly IMipSolver solver;
    private readonly CancellationToken safetyNet;
    private readonly BatchSolver batchSolver;
    private readonly Batch batch;
    private readonly StayRanges ranges;
    private readonly Traces traces;

    // Of the plans that have been attacked, the one whose worst case is known to be least.
    private Incumbent? safest;

    public MainProblem(Problem problem, MethodChoice choice, IMipSolver solver, CancellationToken safetyNet)
    {
        this.choice = choice;
        this.solver = solver;
        this.safetyNet = safetyNet;
        batchSolver = new BatchSolver(problem, choice, solver, safetyNet);
        batch = batchSolver.Batch;
        ranges = new StayRanges(problem, choice.Budget);
        traces = new Traces(batch);
    }

    private bool HasOneTrace => choice.Budget is 0 or 1;

    private bool IsSmall => batch.Cases.Length <= Math.Max(1, choice.ProofEffort) * LargestBatch;

    private int Seed => batch.Problem.Seed ?? 1;

    /// <param name="start">The best plan of the earlier rounds.</param>
    public MainResult Solve(IReadOnlyList<int[]> known, Plan? start, int round)
    {
        foreach (var trace in known)
        {
            traces.Add(trace);
        }

        var before = traces.Count;

        // Every trace is a problem of its own that the search can bound, and settling urgency on one settles it for
        // all.
        var price = Attack(batch.ChoicesOf(start ?? FirstAvailable.Plan(batch.Problem))).Price;
        var single = batchSolver.Search(
            traces.Loads[^1],
            choice.Effort * (HasOneTrace ? OnlyTraceEffort : TraceEffort)
        );
        Attack(single.Choices);
        if (round == 0 && !HasOneTrace && batch.Cases.Length >= SmallestPricedBatch)
        {
            SearchAtPrices(price);
        }

        var found = Safest(single.Bound);
        if (IsSmall || HasOneTrace)
        {
            var annealed = Anneal(found.Choices, new SeededRandom(unchecked(Seed + round)));
            found = ProveWhileAddingTraces(annealed with { Bound = single.Bound });
        }

        // The best plan against the traces alone is of use only with its proof.
        found = found.IsProven ? found : WithMixedBound(Safest(found.Bound));
        var solution = batchSolver.ToSolution(found, "The main problem reached its limit on work.");
        return new MainResult(solution, [.. traces.Stays.Skip(before)]);
    }

    private Finding Safest(Score bound) => new([.. safest!.Choices], traces.ScoreOf(safest.Choices), bound);

    private void SearchAtPrices(double price)
    {
        double SearchAt(double share, double effort)
        {
            var load = new PricedLoad(batch, ranges, share * price);
            var search = new PlanSearch(batch, load, Seed, choice.Effort * effort, safetyNet);
            return Attack(search.Run(safest!.Choices).Choices).AtMost;
        }

        var tries = PriceShares.Select(share => (Share: share, AtMost: SearchAt(share, PricedEffort))).ToList();
        SearchAt(tries.MinBy(tried => tried.AtMost).Share, BestPriceEffort);
    }

    private Finding Anneal(int[] choices, SeededRandom random)
    {
        var work = choice.Effort * Work;
        var spent = 0L;
        for (var added = 0; ; added++)
        {
            var best = new Incumbent(choices, traces.ScoreOf(choices));
            if (choices.Length > 0)
            {
                var affordable = work / AnnealingsPerRound / choices.Length / traces.Count;
                var sweeps = (int)Math.Clamp(affordable, FewestSweeps, MostSweeps);
                new RuinAndRecreate(batch, new WorstLoad(traces.Loads), best, random).Run(sweeps, safetyNet);
                spent += (long)sweeps * choices.Length * traces.Count;
            }

            choices = best.Choices;
            var isWorse = AddWorstFor(choices);
            if (!isWorse || spent > work || added >= MostNewTraces || safetyNet.IsCancellationRequested)
            {
                return new Finding(choices, traces.ScoreOf(choices), default);
            }
        }
    }

    private Finding ProveWhileAddingTraces(Finding found)
    {
        for (var mips = 1; mips <= MostMips && IsWorthBounding(found); mips++)
        {
            found = Prove(found);
            if (mips == MostMips || !AddWorstFor(found.Choices))
            {
                break;
            }

            found = found with { Score = traces.ScoreOf(found.Choices) };
        }

        return found;
    }

    private bool IsWorthBounding(Finding found) => found.IsUrgencyProven && !found.IsProven && !choice.SearchOnly;

    // A choice that one trace rules out is ruled out, since the worst costs at least as much.
    private Finding Prove(Finding found)
    {
        var shortlist = traces.Loads.Select(load => Shortlist.Of(batch, load, found.Score)).Aggregate(OnBoth);
        (found, shortlist) = batchSolver.Relax(found, BedScenarios.Of(batch, traces.Loads), Across.Worst, shortlist);
        var model = ScenarioMip.BuildWorst(batch, traces.Loads, shortlist, found.Choices);
        var limit = MipLimit.Of(model.Mip, choice.ProofEffort * MipWork);
        return limit is null ? found : batchSolver.Improve(found, model, new WorstLoad(traces.Loads), limit);
    }

    private static int[][] OnBoth(int[][] shortlist, int[][] other) =>
        [.. shortlist.Zip(other, (choices, others) => choices.Intersect(others).ToArray())];

    private Finding WithMixedBound(Finding found)
    {
        var enough = found.Score.Cost / (1 + choice.Gap);
        if (!IsWorthBounding(found) || HasOneTrace || found.Bound.Cost >= enough)
        {
            return found;
        }

        var bound = MixedTraces.Bound(batch, ranges, traces, found.Choices, choice.Effort, enough, safetyNet);
        return found with { Bound = found.Bound with { Cost = Math.Max(found.Bound.Cost, bound) } };
    }

    /// <returns>Whether it found stays that cost the plan more than any trace did.</returns>
    private bool AddWorstFor(int[] choices)
    {
        var known = traces.ScoreOf(choices).Cost;
        return Attack(choices).Cost > known + 1e-6;
    }

    /// <returns>
    /// The plan's cost under the worst stays found, the most that it could be, and the budget's price against it.
    /// </returns>
    private (double Cost, double AtMost, double Price) Attack(int[] choices)
    {
        var recourse = new Recourse(ranges, batch.ToPlan(choices));
        var (worst, price) = recourse.Search(solver, Recourse.GlancingEffort, safetyNet);
        traces.Add(worst.Stays);

        var weight = batch.Problem.Objective.OverflowWeight;
        var wait = batch.ScoreOf(choices);
        var atMost = wait.Plus(weight * worst.Bound);
        safest ??= new Incumbent(choices, atMost);
        safest.Consider(choices, atMost);
        return (wait.Cost + (weight * worst.Cost), atMost.Cost, price);
    }
}
