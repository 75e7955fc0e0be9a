using System.Runtime.CompilerServices;
using SurgSched.Domain.Planning.Search;

namespace SurgSched.Domain.Planning.Robust;

/// <summary>
/// The largest of several loads' costs. Its prices add up to a plan's true cost, so it suits greedy insertion and
/// annealing. But one patient can make another cheaper here, so it gives no bounds, and must never reach branch and
/// bound.
/// </summary>
internal sealed class WorstLoad : BedLoad
{
    private readonly BedLoad[] loads;

    // How far each load's cost is below the largest.
    private readonly double[] slack;

    public WorstLoad(IEnumerable<BedLoad> parts)
    {
        loads = [.. parts];
        FixedCost = loads.Max(load => load.FixedCost);
        slack = Array.ConvertAll(loads, load => FixedCost - load.FixedCost);
    }

    private WorstLoad(int count, double fixedCost)
    {
        loads = new BedLoad[count];
        slack = new double[count];
        FixedCost = fixedCost;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Price(BatchCase item, int day, double limit = double.MaxValue)
    {
        var price = 0.0;
        for (var index = loads.Length - 1; index >= 0 && price <= limit; index--)
        {
            price = Math.Max(price, loads[index].Price(item, day) - slack[index]);
        }

        return price;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Add(BatchCase item, int day)
    {
        var least = double.MaxValue;
        for (var index = 0; index < loads.Length; index++)
        {
            slack[index] -= loads[index].Price(item, day);
            least = Math.Min(least, slack[index]);
            loads[index].Add(item, day);
        }

        for (var index = 0; index < loads.Length; index++)
        {
            slack[index] -= least;
        }
    }

    public override WorstLoad Fork(int room, BedLoad? spare)
    {
        var fork = spare as WorstLoad ?? new WorstLoad(loads.Length, FixedCost);
        for (var index = 0; index < loads.Length; index++)
        {
            fork.loads[index] = loads[index].Fork(room, fork.loads[index]);
            fork.slack[index] = slack[index];
        }

        return fork;
    }
}
