namespace SurgSched.Domain.Planning.Scenarios;

/// <summary>
/// The outcomes of some scenarios. Whole numbers only, so tallies add up to the same however they are split or ordered.
/// </summary>
/// <param name="Overflows">How many scenarios had each number of overflow bed-days.</param>
internal sealed record Tally(
    IReadOnlyDictionary<int, int> Overflows,
    long Cost,
    long CostSquared,
    long PeakCensus,
    long StressedOverflow
)
{
    private const double WorstShare = 0.05;

    public static Tally Of(Problem problem, Plan plan, int firstScenario, int count)
    {
        var playthrough = new Playthrough(problem, plan, new Sampler(problem, Purpose.Evaluating));
        var overflows = new Dictionary<int, int>();
        var cost = 0L;
        var costSquared = 0L;
        var peak = 0L;
        var stressed = 0L;
        for (var scenario = firstScenario; scenario < firstScenario + count; scenario++)
        {
            var outcome = playthrough.Play(scenario);
            overflows[outcome.Overflow] = overflows.GetValueOrDefault(outcome.Overflow) + 1;
            cost += outcome.Cost;
            costSquared += (long)outcome.Cost * outcome.Cost;
            peak += outcome.PeakCensus;
            stressed += playthrough.Play(scenario, stressed: true).Overflow;
        }

        return new Tally(overflows, cost, costSquared, peak, stressed);
    }

    public static Evaluation Join(IReadOnlyList<Tally> tallies)
    {
        var bins = tallies.SelectMany(tally => tally.Overflows).OrderByDescending(bin => bin.Key).ToList();
        var scenarios = bins.Sum(bin => bin.Value);
        var worst = (int)Math.Ceiling(scenarios * WorstShare);
        var sum = 0L;
        var squares = 0L;
        var worstSum = 0L;
        var seen = 0;
        foreach (var (overflow, count) in bins)
        {
            sum += (long)overflow * count;
            squares += (long)overflow * overflow * count;
            worstSum += (long)overflow * Math.Clamp(worst - seen, 0, count);
            seen += count;
        }

        var cost = tallies.Sum(tally => tally.Cost);
        var costSquared = tallies.Sum(tally => tally.CostSquared);
        var overflowing = bins.Where(bin => bin.Key > 0).Sum(bin => bin.Value);
        return new Evaluation(
            scenarios,
            Overflow: NotNegative(Estimate.From(scenarios, sum, squares)),
            OverflowCost: NotNegative(Estimate.From(scenarios, cost, costSquared)),
            ChanceOfOverflow: (double)overflowing / scenarios,
            PeakCensus: (double)tallies.Sum(tally => tally.PeakCensus) / scenarios,
            WorstFivePercent: (double)worstSum / worst,
            Stressed: (double)tallies.Sum(tally => tally.StressedOverflow) / scenarios
        );
    }

    private static Estimate NotNegative(Estimate estimate) => estimate with { Low = Math.Max(0, estimate.Low) };
}
