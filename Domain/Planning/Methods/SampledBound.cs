using SurgSched.Domain.Planning.Mips;
using SurgSched.Domain.Planning.Proofs;
using SurgSched.Domain.Planning.Scenarios;
using SurgSched.Domain.Planning.Search;

namespace SurgSched.Domain.Planning.Methods;

/// <summary>
/// Estimates how far a plan is from the best for a distribution of stays. A sample's optimum is on average below the
/// true one, so the mean of bounds on several samples is too.
/// </summary>
/// <remarks>
/// Three things keep the noise down. Only waiting cases' stays are drawn, and everyone else counts exactly. Each case's
/// draws are spread evenly over its distribution. And each bound is measured from the plan's cost on the same sample.
/// </remarks>
internal static class SampledBound
{
    private const int Samples = 4;

    // Student's t for a 95% interval from that many.
    private const double StandardErrors = 3.182;
    private const int Scenarios = 100;
    private const int Steps = 400;
    private const int LargestSearched = 20;
    private const double SearchEffort = 0.2;

    /// <returns>Null where the solution's certain bound is the one that counts.</returns>
    public static SamplingGap? Of(Problem problem, Solution solution, CancellationToken safetyNet)
    {
        var isWanted = solution.Method switch
        {
            Method.Expected => solution.Status != SolutionStatus.Optimal,
            Method.Standard or Method.Conservative => problem.Scenarios is not { Count: > 0 },
            _ => false,
        };
        return isWanted ? Of(problem, solution.Plan, solution.Method == Method.Conservative, safetyNet) : null;
    }

    /// <returns>Null if time ran out, since bounds that were cut short would say nothing.</returns>
    private static SamplingGap? Of(Problem problem, Plan plan, bool atLeastPoint, CancellationToken safetyNet)
    {
        var batch = new Batch(problem);
        var staysBatch = atLeastPoint ? new Batch(WithStaysAtLeastPoint(problem)) : batch;
        var load = ExpectedLoad.Cost(staysBatch);
        var choices = batch.ChoicesOf(plan);
        var exact = load.ScoreOf(batch, choices);
        var shortlist = Shortlist.Of(batch, load, exact);
        var seedKey = SeededRandom.Branch(0, problem.Seed ?? 1);
        var random = new SeededRandom(SeededRandom.Branch(seedKey, (int)Purpose.Bounding));

        List<(double Cost, double Bound)> samples = [];
        while (samples.Count < Samples)
        {
            var scenarios = BedScenarios.Of(batch, load, Draw(staysBatch, random));
            var onSample = batch.ScoreOf(choices).Cost + scenarios.MeanCost(batch.DaysOf(choices));
            var relaxation = new Relaxation(batch, scenarios, Across.Mean, shortlist, choices, onSample);
            relaxation.Run(Steps, safetyNet);
            samples.Add((onSample, Math.Min(onSample, relaxation.Bound)));
        }

        // What the samples missed of the plan's cost, such as a rare long stay, the best plan might avoid.
        var seen = Math.Min(exact.Cost, samples.Average(sample => sample.Cost));
        var certain = CertainBounds(batch, load, choices, exact, safetyNet);
        var bounds = samples.ConvertAll(sample =>
            Math.Clamp(seen - (sample.Cost - sample.Bound), certain.Lower, certain.Upper)
        );
        var lower = Estimate.From(Samples, bounds.Sum(), bounds.Sum(bound => bound * bound), StandardErrors);
        var upper = new Estimate(exact.Cost, exact.Cost, exact.Cost);
        return safetyNet.IsCancellationRequested ? null : new SamplingGap(Samples, lower, upper);
    }

    // A small batch's optimum can often be proven, and then no estimate should say otherwise.
    private static Bounds CertainBounds(
        Batch batch,
        ExpectedLoad load,
        int[] choices,
        Score exact,
        CancellationToken safetyNet
    )
    {
        if (batch.Cases.Length > LargestSearched)
        {
            return new Bounds(0, exact.Cost);
        }

        var found = new PlanSearch(batch, load, seed: 1, SearchEffort, safetyNet).Run(choices);
        return found.Bound.AsUrgentAs(exact)
            ? new Bounds(Math.Min(found.Bound.Cost, found.Score.Cost), found.Score.Cost)
            : new Bounds(0, exact.Cost);
    }

    private static Problem WithStaysAtLeastPoint(Problem problem) =>
        problem with
        {
            Cases = [.. problem.Cases.Select(item => item with { Stay = item.StayAsOf(problem.Today).AtLeastPoint() })],
        };

    // A Latin hypercube: each case has one stay from each slice of its distribution, in an order of its own.
    private static int[][] Draw(Batch batch, SeededRandom random)
    {
        int[][] stays = [.. Enumerable.Range(0, Scenarios).Select(_ => new int[batch.Cases.Length])];
        foreach (var (place, item) in batch.Cases.Index())
        {
            var survival = item.Source.Stay.Survival();
            for (var slice = 0; slice < Scenarios; slice++)
            {
                var draw = (slice + random.NextDouble()) / Scenarios;
                var scenario = random.Next(slice + 1);
                stays[slice][place] = stays[scenario][place];
                stays[scenario][place] = survival.TakeWhile(longer => longer > draw).Count();
            }
        }

        return stays;
    }
}
