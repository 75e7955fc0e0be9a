using SurgSched.Domain.Planning.Search;

namespace SurgSched.Domain.Planning.Proofs;

/// <param name="Stays">By place in <see cref="Batch.Cases"/>.</param>
/// <param name="CurveOn">Where a day's curve starts in <see cref="BedScenarios.Rises"/>.</param>
/// <param name="FixedCost">The weighted overflow cost with no waiting case in the unit.</param>
internal sealed record BedScenario(int[] Stays, Func<int, int> CurveOn, double FixedCost);

/// <summary>What the waiting cases' beds cost, day by day, in each of some scenarios.</summary>
/// <param name="Rises">
/// Curves, each giving the weighted cost of a day's first, second, third… waiting case. None falls, and each is longer
/// than the batch.
/// </param>
internal sealed record BedScenarios(double[] Rises, IReadOnlyList<BedScenario> Each)
{
    public static BedScenarios Of(Batch batch, IEnumerable<ScenarioLoad> loads)
    {
        // A day this far under its beds stays free whatever the batch adds.
        var emptiest = -batch.Cases.Length - 1;
        var weight = batch.Problem.Objective.OverflowWeight;
        var excesses = Enumerable.Range(emptiest, OverflowCost.Knots - (2 * emptiest) + 1);

        BedScenario ScenarioOf(ScenarioLoad load, int scenario) =>
            new(
                Array.ConvertAll(batch.Cases, item => load.Sample.Stays[item.Index][scenario]),
                day => Math.Clamp(load.Excess(day, scenario), emptiest, OverflowCost.Knots) - emptiest,
                load.FixedCost
            );

        var each = loads.SelectMany(load => Enumerable.Range(0, load.Sample.Count), ScenarioOf);
        return new BedScenarios([.. excesses.Select(excess => weight * OverflowCost.Rise(excess))], [.. each]);
    }

    /// <summary>Only the waiting cases' stays are sampled. Everyone else enters by exact expectation.</summary>
    /// <param name="stays">By scenario, then by place in <see cref="Batch.Cases"/>.</param>
    public static BedScenarios Of(Batch batch, ExpectedLoad load, IEnumerable<int[]> stays)
    {
        var length = batch.Cases.Length + 1;
        var rises = new double[load.Days * length];
        for (var cell = 0; cell < rises.Length; cell++)
        {
            rises[cell] = load.Rise(day: cell / length, patients: cell % length);
        }

        return new BedScenarios(
            rises,
            [.. stays.Select(each => new BedScenario(each, day => day * length, load.FixedCost))]
        );
    }

    /// <summary>The mean weighted overflow cost of a plan.</summary>
    /// <param name="days">By case. A negative one is none.</param>
    public double MeanCost(int[] days) => Each.Average(scenario => CostIn(scenario, days));

    private double CostIn(BedScenario scenario, int[] days)
    {
        var cost = scenario.FixedCost;
        Dictionary<int, int> patients = [];
        foreach (var (first, stay) in days.Zip(scenario.Stays).Where(admission => admission.First >= 0))
        {
            foreach (var day in Enumerable.Range(first, stay))
            {
                var before = patients.GetValueOrDefault(day);
                cost += Rises[scenario.CurveOn(day) + before];
                patients[day] = before + 1;
            }
        }

        return cost;
    }
}
