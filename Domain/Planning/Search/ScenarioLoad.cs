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
        Sample = sample;
        scenarios = sample.Count;
        Weight = batch.Problem.Objective.OverflowWeight / sample.Count;
        presence = new short[batch.Problem.Cases.Count][];
        foreach (var item in batch.Cases)
        {
            presence[item.Index] = Presence(sample.Stays[item.Index]);
        }

        var excess = EmptyExcess(batch, sample);
        var cost = AdmitFixed(batch, sample, excess);
        FixedCost = Weight * cost;
        rises = new short[excess.Length + Vector<short>.Count];
        for (var cell = 0; cell < excess.Length; cell++)
        {
            rises[cell] = (short)((2 * Math.Clamp(excess[cell], -FarthestExcess, FarthestExcess)) + 1);
        }
    }

    private ScenarioLoad(ScenarioLoad other)
    {
        Sample = other.Sample;
        scenarios = other.scenarios;
        Weight = other.Weight;
        presence = other.presence;
        FixedCost = other.FixedCost;
        rises = new short[other.rises.Length];
    }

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

    /// <summary>Background less beds, by day and scenario, until the last patient could leave.</summary>
    private static int[] EmptyExcess(Batch batch, Sample sample)
    {
        var waitingLeave = batch.Cases.Select(item => item.LastDay + sample.Stays[item.Index].Max());
        var fixedLeave = batch.Fixed.Select(admission => admission.Day + sample.Stays[admission.Case].Max());
        var days = waitingLeave.Concat(fixedLeave).Append(batch.Days).Max();

        var excess = new int[days * sample.Count];
        for (var day = 0; day < days; day++)
        {
            var beds = batch.Problem.Unit.BedsOn(batch.DateOf(day));
            for (var scenario = 0; scenario < sample.Count; scenario++)
            {
                excess[(day * sample.Count) + scenario] = sample.Background(scenario, day) - beds;
            }
        }

        return excess;
    }

    /// <summary>Adds the fixed patients to the excess, and gives their overflow cost over all scenarios.</summary>
    private static long AdmitFixed(Batch batch, Sample sample, int[] excess)
    {
        var cost = 0L;
        foreach (var (index, start) in batch.Fixed)
        {
            for (var scenario = 0; scenario < sample.Count; scenario++)
            {
                for (var day = Math.Max(0, start); day < start + sample.Stays[index][scenario]; day++)
                {
                    var cell = (day * sample.Count) + scenario;
                    cost += OverflowCost.Rise(excess[cell]);
                    excess[cell]++;
                }
            }
        }

        return cost;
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
