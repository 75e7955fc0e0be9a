using SurgSched.Domain.Planning.Mips;
using SurgSched.Domain.Planning.Robust;
using SurgSched.Domain.Planning.Search;

namespace SurgSched.Domain.Planning.Methods;

/// <summary>
/// Column-and-constraint generation as tasks. Each round is a main problem, then the recourse for its plan; whether
/// another follows depends on their results alone.
/// </summary>
internal sealed class RobustRounds(
    Problem problem,
    MethodChoice choice,
    IReadOnlyDictionary<string, TaskResult> results,
    IMipSolver solver
)
{
    public IEnumerable<PlanningTask> Tasks()
    {
        var rounds = Finished();
        var isOver = rounds.Count > 0 && WhyStop(rounds) is not null;
        var known = isOver ? rounds.Count : rounds.Count + 1;
        foreach (var number in Enumerable.Range(1, known))
        {
            var earlier = rounds[..(number - 1)];
            var main = MainName(number);
            IReadOnlyList<string> needs = number == 1 ? [] : [RecourseName(number - 1)];
            yield return new(main, needs, safetyNet => SolveMain(earlier, safetyNet));
            yield return new(RecourseName(number), [main], safetyNet =>
                SolveRecourse(results[main], earlier, safetyNet)
            );
        }

        // While there is a round to come this needs that round, so it starts only once they are over.
        yield return new(choice.Label, [RecourseName(known)], _ => new TaskResult { Solution = Join(rounds) });
    }

    public IReadOnlyList<Bounds> BoundsSoFar()
    {
        var rounds = Finished();
        return [.. rounds.Select((_, index) => BoundsAfter(rounds[..(index + 1)]))];
    }

    private string MainName(int round) => $"{choice.Label}.main-{round}";

    private string RecourseName(int round) => $"{choice.Label}.recourse-{round}";

    private List<Round> Finished()
    {
        List<Round> rounds = [];
        while (FinishedRound(rounds.Count + 1) is { } round)
        {
            rounds.Add(round);
        }

        return rounds;
    }

    private Round? FinishedRound(int number)
    {
        if (results.GetValueOrDefault(RecourseName(number)) is not { Worst: { } worst, Solution: { } judged })
        {
            return null;
        }

        if (results.GetValueOrDefault(MainName(number)) is not { } main)
        {
            return null;
        }

        return new Round(main.Solution!, main.Traces!, judged, worst, problem.Objective.OverflowWeight);
    }

    private static Bounds BoundsAfter(List<Round> rounds)
    {
        var upper = rounds.Min(round => round.Upper);
        var lower = rounds.Max(round => round.Main.LowerBound ?? 0);
        return new Bounds(Math.Min(upper, lower), upper);
    }

    private static List<int[]> TracesOf(List<Round> rounds) =>
        [.. rounds.SelectMany(round => round.Traces.Append(round.Worst.Stays))];

    private TaskResult SolveMain(List<Round> earlier, CancellationToken safetyNet)
    {
        var start = earlier.Count == 0 ? null : Best(earlier).Judged.Plan;
        var main = new MainProblem(problem, choice, solver, safetyNet).Solve(TracesOf(earlier), start, earlier.Count);
        return new TaskResult { Solution = main.Solution, Traces = main.NewTraces };
    }

    private TaskResult SolveRecourse(TaskResult mainResult, List<Round> earlier, CancellationToken safetyNet)
    {
        var main = mainResult.Solution!;
        List<int[]> traces = [.. TracesOf(earlier), .. mainResult.Traces!];
        var batch = new Batch(problem);
        var wait = batch.ScoreOf(batch.ChoicesOf(main.Plan)).Cost;
        var weight = problem.Objective.OverflowWeight;
        var lower = main.LowerBound ?? 0;

        // While the main problem's own bound is loose, no proof here could close the gap.
        var isTight = new Bounds(lower, main.Objective).AreWithin(choice.Gap);
        var effort = choice.ProofEffort * (isTight ? 1 : Recourse.LightEffort);
        var enough = weight > 0 ? (((1 + choice.Gap) * lower) - wait) / weight : 0;
        var recourse = new Recourse(new StayRanges(problem, choice.Budget), main.Plan);
        var worst = recourse.Solve(solver, effort, traces, enough, safetyNet);
        return new TaskResult { Worst = worst, Solution = main with { Objective = wait + (weight * worst.Cost) } };
    }

    private string? WhyStop(List<Round> rounds)
    {
        var last = rounds[^1];
        if (BoundsAfter(rounds).AreWithin(choice.Gap))
        {
            return $"The bounds closed to within {choice.Gap:0.##%}.";
        }

        if (last.TimedOut)
        {
            return "Time ran out, so this is the best plan found by then.";
        }

        var hasConverged = new Bounds(last.Main.Objective, Best(rounds).Judged.Objective).AreWithin(choice.Gap);
        if (hasConverged && !last.IsExact)
        {
            return "Another round would find no better plan, and the problem is too large to prove this one best.";
        }

        if (HasStalled(rounds))
        {
            return "The last round gained next to nothing, and the problem is too large to prove this plan best.";
        }

        return rounds.Count >= choice.Rounds ? $"The bounds had not closed after {rounds.Count} rounds." : null;
    }

    // Exact rounds close the gap in the end, however slowly. Those that stop at their limits on work need not.
    private bool HasStalled(List<Round> rounds)
    {
        if (rounds.Count < 2 || choice.Gap == 0 || rounds[^1].IsExact)
        {
            return false;
        }

        var before = BoundsAfter(rounds[..^1]);
        var after = BoundsAfter(rounds);
        var cost = Best(rounds).Judged.Objective;
        var planGain = Best(rounds[..^1]).Judged.Objective - cost;
        var boundsGain = before.Upper - before.Lower - (after.Upper - after.Lower);
        return Math.Max(planGain, boundsGain) <= choice.Gap * cost;
    }

    private Round Best(List<Round> rounds)
    {
        // Rounds can differ in urgency only when it is unproven, and a later one is never less urgent.
        var mayDiffer = rounds[^1].Main.LowerBound == 0 && rounds.Count > 1;
        var open = mayDiffer ? AsUrgentAsLast(rounds) : rounds;
        return open.MinBy(round => (round.Upper, round.Judged.Objective))!;
    }

    private List<Round> AsUrgentAsLast(List<Round> rounds)
    {
        var batch = new Batch(problem);
        Score ScoreOf(Round round) => batch.ScoreOf(batch.ChoicesOf(round.Main.Plan));

        var last = ScoreOf(rounds[^1]);
        return rounds.FindAll(round => ScoreOf(round).AsUrgentAs(last));
    }

    private Solution Join(List<Round> rounds)
    {
        var best = Best(rounds);
        var bounds = BoundsAfter(rounds);
        var proven =
            best.Worst.IsProven
            && (bounds with { Upper = best.Upper }).AreWithin(0)
            && (bounds.Lower > 0 || best.Main.Status == SolutionStatus.Optimal);
        var caveat = best.Worst.IsProven ? "" : " Its objective is that of the worst stays found; worse may exist.";
        return best.Judged with
        {
            Status = proven ? SolutionStatus.Optimal : SolutionStatus.Feasible,
            LowerBound = Math.Min(bounds.Lower, best.Judged.Objective),
            Note = proven ? null : WhyStop(rounds) + caveat,
            TimedOut = rounds.Any(round => round.TimedOut),
            Rounds = BoundsSoFar(),
        };
    }

    /// <param name="Judged">The main problem's plan, with its cost under the worst stays as its objective.</param>
    private sealed record Round(
        Solution Main,
        IReadOnlyList<int[]> Traces,
        Solution Judged,
        WorstStays Worst,
        double OverflowWeight
    )
    {
        public double Upper => Judged.Objective + (OverflowWeight * (Worst.Bound - Worst.Cost));

        public bool IsExact => Main.Status == SolutionStatus.Optimal && Worst.IsProven;

        public bool TimedOut => Main.TimedOut || Worst.TimedOut;
    }
}
