using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SurgSched.Domain.Planning.Scenarios;

namespace SurgSched.Domain.Planning.Search;

/// <summary>The mean overflow cost over a sample, from a whole-number census for each day and scenario.</summary>
internal sealed class ScenarioLoad : BedLoad
{
    // Few enough vectors that their sum fits a short, at any vector width.
    private const int Block = 16;

    // A day this far over or under its beds stays so, whatever a batch adds.
    private const int FarthestExcess = 2 * Limits.OpenCases;

    private readonly int scenarios;

    // By case: all bits set for each day after surgery and scenario in which the patient holds a bed.
    private readonly short[][] presence;

    // By day and scenario: 2 × excess + 1, which is the rise in cost before it is clamped.
    private readonly short[] rises;

    public ScenarioLoad(Batch batch, Sample sample)
    {
        (Sample, scenarios, Weight) = (sample, sample.Count, batch.Problem.Objective.OverflowWeight / sample.Count);
        presence = new short[batch.Problem.Cases.Count][];
        Array.ForEach(batch.Cases, item => presence[item.Index] = Presence(sample.Stays[item.Index]));
        var days = batch
            .Cases.Select(item => item.LastDay + sample.Stays[item.Index].Max())
            .Concat(batch.Fixed.Select(admission => admission.Day + sample.Stays[admission.Case].Max()))
            .Append(batch.Days)
            .Max();

        var excess = new int[days * scenarios];
        for (var day = 0; day < days; day++)
        {
            var beds = batch.Problem.Unit.BedsOn(batch.DateOf(day));
            for (var scenario = 0; scenario < scenarios; scenario++)
            {
                excess[(day * scenarios) + scenario] = sample.Background(scenario, day) - beds;
            }
        }

        var cost = 0L;
        foreach (var (index, start) in batch.Fixed)
        {
            for (var scenario = 0; scenario < scenarios; scenario++)
            {
                for (var day = Math.Max(0, start); day < start + sample.Stays[index][scenario]; day++)
                {
                    cost += OverflowCost.Rise(excess[(day * scenarios) + scenario]++);
                }
            }
        }

        FixedCost = Weight * cost;
        rises = new short[excess.Length + Vector<short>.Count];
        for (var cell = 0; cell < excess.Length; cell++)
        {
            rises[cell] = (short)((2 * Math.Clamp(excess[cell], -FarthestExcess, FarthestExcess)) + 1);
        }
    }

    private ScenarioLoad(ScenarioLoad other) =>
        (Sample, scenarios, Weight, presence, FixedCost, rises) = (
            other.Sample,
            other.scenarios,
            other.Weight,
            other.presence,
            other.FixedCost,
            new short[other.rises.Length]
        );

    public Sample Sample { get; }

    /// <summary>What one unit of overflow cost in one scenario adds to the objective.</summary>
    public double Weight { get; }

    /// <summary>Census less beds.</summary>
    public int Excess(int day, int scenario) => rises[(day * scenarios) + scenario] >> 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Price(BatchCase item, int day, double limit = double.MaxValue)
    {
        if (day == Option.LeftOut)
        {
            return 0;
        }

        var present = MemoryMarshal.Cast<short, Vector<short>>(presence[item.Index].AsSpan());
        var cells = MemoryMarshal.Cast<short, Vector<short>>(rises.AsSpan(day * scenarios));
        var steepest = new Vector<short>(OverflowCost.SteepestRise);
        var total = 0L;
        for (var index = 0; index < present.Length && Weight * total <= limit; )
        {
            var sum = Vector<short>.Zero;
            for (var end = Math.Min(present.Length, index + Block); index < end; index++)
            {
                sum += Vector.Min(Vector.Max(cells[index], Vector<short>.Zero), steepest) & present[index];
            }

            total += Vector.Sum(sum);
        }

        return Weight * total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Add(BatchCase item, int day)
    {
        if (day == Option.LeftOut)
        {
            return;
        }

        var present = MemoryMarshal.Cast<short, Vector<short>>(presence[item.Index].AsSpan());
        var cells = MemoryMarshal.Cast<short, Vector<short>>(rises.AsSpan(day * scenarios));
        for (var index = 0; index < present.Length; index++)
        {
            cells[index] += present[index] & new Vector<short>(2);
        }
    }

    public override ScenarioLoad Fork(int room, BedLoad? spare)
    {
        var fork = spare as ScenarioLoad ?? new ScenarioLoad(this);
        rises.AsSpan().CopyTo(fork.rises);
        return fork;
    }

    private static short[] Presence(int[] stays)
    {
        var lanes = Vector<short>.Count;
        var present = new short[((stays.Max() * stays.Length) + lanes - 1) / lanes * lanes];
        for (var scenario = 0; scenario < stays.Length; scenario++)
        {
            for (var after = 0; after < stays[scenario]; after++)
            {
                present[(after * stays.Length) + scenario] = -1;
            }
        }

        return present;
    }
}
