namespace SurgSched.Domain.Planning.Scenarios;

/// <summary>The outcomes of some scenarios. Whole numbers only, so tallies add up to the same however they are split or ordered.</summary>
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
        long cost = 0,
            costSquared = 0,
            peak = 0,
            stressed = 0;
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
        long sum = 0,
            squares = 0,
            worstSum = 0;
        var bins = tallies.SelectMany(tally => tally.Overflows).OrderByDescending(bin => bin.Key).ToList();
        var scenarios = bins.Sum(bin => bin.Value);
        var worst = (int)Math.Ceiling(scenarios * WorstShare);
        var seen = 0;
        foreach (var (overflow, count) in bins)
        {
            sum += (long)overflow * count;
            squares += (long)overflow * overflow * count;
            worstSum += (long)overflow * Math.Clamp(worst - seen, 0, count);
            seen += count;
        }

        return new Evaluation(
            scenarios,
            NotNegative(Estimate.From(scenarios, sum, squares)),
            NotNegative(
                Estimate.From(scenarios, tallies.Sum(tally => tally.Cost), tallies.Sum(tally => tally.CostSquared))
            ),
            (double)bins.Where(bin => bin.Key > 0).Sum(bin => bin.Value) / scenarios,
            (double)tallies.Sum(tally => tally.PeakCensus) / scenarios,
            (double)worstSum / worst,
            (double)tallies.Sum(tally => tally.StressedOverflow) / scenarios
        );
    }

    private static Estimate NotNegative(Estimate estimate) => estimate with { Low = Math.Max(0, estimate.Low) };
}
