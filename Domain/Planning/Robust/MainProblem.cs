using SurgSched.Domain.Planning.Mips;
using SurgSched.Domain.Planning.Scenarios;
using SurgSched.Domain.Planning.Search;

namespace SurgSched.Domain.Planning.Robust;

/// <param name="NewTraces">The costly stays that it found on the way, and planned against.</param>
internal sealed record MainResult(Solution Solution, IReadOnlyList<int[]> NewTraces);

/// <summary>
/// Minimizes wait plus the worst cost over the traces found so far, which bounds the robust optimum from below.
/// A round's trip through the queue and the exact recourse are dear, so it first gathers what traces it can by local
/// search.
/// </summary>
internal sealed class MainProblem(Problem problem, MethodChoice choice, IMipSolver solver, CancellationToken safetyNet)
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

    // For the search on one trace. With a budget of 0 or 1 that trace is the whole problem, and so deserves more.
    private const double TraceEffort = 0.03;
    private const double OnlyTraceEffort = 0.3;

    private readonly BatchSolver batchSolver = new(problem, choice, solver, safetyNet);
    private readonly StayRanges ranges = new(problem, choice.Budget);
    private readonly List<int[]> traces = [];
    private readonly List<ScenarioLoad> loads = [];

    private Batch Batch => batchSolver.Batch;

    /// <param name="start">The best plan of the earlier rounds.</param>
    public MainResult Solve(IReadOnlyList<int[]> known, Plan? start, int round)
    {
        foreach (var trace in known)
        {
            Add(trace);
        }

        var before = traces.Count;

        // Every trace is a problem of its own that the search can bound, and settling urgency on one settles it for
        // all.
        var first = start ?? FirstAvailable.Plan(problem);
        Add(new Recourse(ranges, first).Guess().Stays);
        var effort = choice.Effort * (choice.Budget is 0 or 1 ? OnlyTraceEffort : TraceEffort);
        var single = batchSolver.Search(loads[^1], effort);
        var earlier = Batch.ChoicesOf(first);
        var isMoreUrgent = Batch.ScoreOf(single.Choices).Beats(Batch.ScoreOf(earlier) with { Cost = double.MinValue });
        var choices = start is null || isMoreUrgent ? single.Choices : earlier;

        var random = new SeededRandom(unchecked((problem.Seed ?? 1) + round));
        var annealed = Anneal(choices, random) with { Bound = single.Bound };
        var found = ProveWhileAddingTraces(annealed);
        var solution = batchSolver.ToSolution(found, "The main problem reached its limit on work.");
        return new MainResult(solution, traces[before..]);
    }

    private Finding Anneal(int[] choices, SeededRandom random)
    {
        var work = choice.Effort * Work;
        var spent = 0L;
        for (var added = 0; ; added++)
        {
            var load = new WorstLoad(loads);
            var best = new Incumbent(choices, load.ScoreOf(Batch, choices));
            if (choices.Length > 0)
            {
                var affordable = work / AnnealingsPerRound / choices.Length / loads.Count;
                var sweeps = (int)Math.Clamp(affordable, FewestSweeps, MostSweeps);
                new RuinAndRecreate(Batch, load, best, random).Run(sweeps, safetyNet);
                spent += (long)sweeps * choices.Length * loads.Count;
            }

            choices = best.Choices;
            var found = new Finding(choices, load.ScoreOf(Batch, choices), default);
            var mustStop = spent > work || added >= MostNewTraces || safetyNet.IsCancellationRequested;
            if (mustStop || !AddWorstFor(found))
            {
                return found;
            }
        }
    }

    private Finding ProveWhileAddingTraces(Finding found)
    {
        for (var mips = 1; IsWorthProving(found); mips++)
        {
            found = Prove(found);
            if (mips == MostMips || !AddWorstFor(found))
            {
                break;
            }

            found = found with { Score = new WorstLoad(loads).ScoreOf(Batch, found.Choices) };
        }

        return found;
    }

    private bool IsWorthProving(Finding found) =>
        found.IsUrgencyProven
        && !found.IsProven
        && Batch.Cases.Length <= Math.Max(1, choice.ProofEffort) * LargestBatch;

    // A choice that one trace rules out is ruled out, since the worst costs at least as much.
    private Finding Prove(Finding found)
    {
        var shortlist = loads.Select(load => Shortlist.Of(Batch, load, found.Score)).Aggregate(OnBoth);
        var model = ScenarioMip.BuildWorst(Batch, loads, shortlist, found.Choices);
        var limit = MipLimit.Of(model.Mip, choice.ProofEffort * MipWork);
        return limit is null ? found : batchSolver.Improve(found, model, new WorstLoad(loads), limit);
    }

    private static int[][] OnBoth(int[][] shortlist, int[][] other) =>
        [.. shortlist.Zip(other, (choices, others) => choices.Intersect(others).ToArray())];

    private bool AddWorstFor(Finding found)
    {
        var worst = new Recourse(ranges, Batch.ToPlan(found.Choices)).Guess();
        var worstCost = Batch.ScoreOf(found.Choices).Cost + (problem.Objective.OverflowWeight * worst.Cost);
        var isWorse = worstCost > found.Score.Cost + 1e-6;
        return isWorse && Add(worst.Stays);
    }

    private bool Add(int[] trace)
    {
        if (traces.Any(trace.SequenceEqual))
        {
            return false;
        }

        traces.Add(trace);
        loads.Add(new ScenarioLoad(Batch, Sample.OfTrace(problem, trace)));
        return true;
    }
}
