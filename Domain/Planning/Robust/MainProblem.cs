using SurgSched.Domain.Planning.Mips;
using SurgSched.Domain.Planning.Scenarios;
using SurgSched.Domain.Planning.Search;

namespace SurgSched.Domain.Planning.Robust;

/// <param name="NewTraces">The costly stays that it found on the way, and planned against.</param>
internal sealed record MainResult(Solution Solution, IReadOnlyList<int[]> NewTraces);

/// <summary>
/// Minimizes wait plus the worst cost over the traces found so far, which bounds the robust optimum from below.
/// A round's trip through the queue and the exact recourse are dear, so it first gathers what traces it can by local search.
/// </summary>
internal sealed class MainProblem(Problem problem, MethodChoice choice, IMipSolver solver, CancellationToken safetyNet)
{
    // Case-sweeps, summed over traces, that one round may spend on annealing.
    private const int Work = 60_000;
    private const int Sweeps = 40;
    private const int MostNewTraces = 40;
    private const int MostMips = 3;
    private const double MipWork = 0.7;
    private const int LargestBatch = 16;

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

        // Every trace is a problem of its own that the search can bound, and settling urgency on one settles it for all.
        var first = start ?? FirstAvailable.Plan(problem);
        Add(new Recourse(ranges, first).Guess().Stays);
        var single = batchSolver.Search(loads[^1], choice.Effort * (choice.Budget is 0 or 1 ? 0.3 : 0.03));
        var earlier = Batch.ChoicesOf(first);
        var isMoreUrgent = Batch.ScoreOf(single.Choices).Beats(Batch.ScoreOf(earlier) with { Cost = double.MinValue });
        var choices = start is null || isMoreUrgent ? single.Choices : earlier;

        var found = Anneal(choices, new SeededRandom(unchecked((problem.Seed ?? 1) + round))) with
        {
            Bound = single.Bound,
        };
        for (
            var mips = 0;
            mips < MostMips
                && found.IsUrgencyProven
                && !found.IsProven
                && Batch.Cases.Length <= Math.Max(1, choice.ProofEffort) * LargestBatch;
            mips++
        )
        {
            found = Prove(found);
            if (mips == MostMips - 1 || !AddWorstFor(found))
            {
                break;
            }

            found = found with { Score = new WorstLoad(loads).ScoreOf(Batch, found.Choices) };
        }

        return new MainResult(
            batchSolver.ToSolution(found, "The main problem reached its limit on work."),
            traces[before..]
        );
    }

    private Finding Anneal(int[] choices, SeededRandom random)
    {
        var (spent, added) = (0L, 0);
        while (true)
        {
            var load = new WorstLoad(loads);
            var best = new Incumbent(choices, load.ScoreOf(Batch, choices));
            if (choices.Length > 0)
            {
                var sweeps = (int)Math.Clamp(choice.Effort * Work / 4 / choices.Length / loads.Count, 2, Sweeps);
                new RuinAndRecreate(Batch, load, best, random).Run(sweeps, safetyNet);
                spent += (long)sweeps * choices.Length * loads.Count;
            }

            choices = best.Choices;
            var found = new Finding(choices, load.ScoreOf(Batch, choices), default);
            if (
                spent > choice.Effort * Work
                || ++added > MostNewTraces
                || safetyNet.IsCancellationRequested
                || !AddWorstFor(found)
            )
            {
                return found;
            }
        }
    }

    // A choice that one trace rules out is ruled out, since the worst costs at least as much.
    private Finding Prove(Finding found)
    {
        var shortlist = loads
            .Select(load => Shortlist.Of(Batch, load, found.Score))
            .Aggregate((kept, next) => [.. kept.Zip(next, (a, b) => a.Intersect(b).ToArray())]);
        var model = ScenarioMip.BuildWorst(Batch, loads, shortlist, found.Choices);
        var limit = MipLimit.Of(model.Mip, choice.ProofEffort * MipWork);
        return limit is null ? found : batchSolver.Improve(found, model, new WorstLoad(loads), limit);
    }

    private bool AddWorstFor(Finding found)
    {
        var worst = new Recourse(ranges, Batch.ToPlan(found.Choices)).Guess();
        var isWorse =
            Batch.ScoreOf(found.Choices).Cost + (problem.Objective.OverflowWeight * worst.Cost)
            > found.Score.Cost + 1e-6;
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
