using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SurgSched.Domain.Planning.Proofs;

/// <summary>
/// A price on a bed for each day of each scenario. At any prices, a plan's overflow cost is at least what its patients
/// pay, less a rebate that does not depend on the plan: the most that each day could earn above its cost.
/// </summary>
/// <remarks>
/// A price is kept as a level on its day's curve, so that at level 2.5 it lies halfway from the third patient's cost to
/// the fourth's. One size of step then suits every day, however steep its curve.
/// </remarks>
internal sealed class BedPrices
{
    /// <summary>Dates are priced this many at a time. Lanes run across dates, so their width changes no sum.</summary>
    public static readonly int Block = 4 * Vector<double>.Count;

    private readonly IReadOnlyList<BedScenario> scenarios;
    private readonly double[] rises;
    private readonly double[] risesBefore;
    private readonly int cases;

    // A cell is a day of a scenario. Each scenario has cells until its last patient could leave, and one more.
    private readonly int[] firstCells;
    private readonly int[] curves;
    private readonly double[] levels;
    private readonly int[] arrivals;

    // By cell: the weighted prices of its scenario's earlier days, so that a stay's price is one difference.
    private readonly double[] paidBefore;

    // By case and scenario: the cell in which it would leave if it came today.
    private readonly int[][] leavingCells;

    // By day: the sum of paidBefore over the scenarios.
    private readonly double[] allPaidBefore;

    /// <param name="lastDays">By case: the last day that will be priced.</param>
    public BedPrices(BedScenarios beds, int[] lastDays)
    {
        scenarios = beds.Each;
        rises = beds.Rises;
        cases = lastDays.Length;
        risesBefore = new double[rises.Length + 1];
        for (var place = 0; place < rises.Length; place++)
        {
            risesBefore[place + 1] = risesBefore[place] + rises[place];
        }

        firstCells = new int[scenarios.Count + 1];
        List<int> cellCurves = [];
        foreach (var (index, scenario) in scenarios.Index())
        {
            var days = lastDays.Zip(scenario.Stays, (last, stay) => last + stay).Append(0).Max();
            cellCurves.AddRange(Enumerable.Range(0, days).Select(scenario.CurveOn).Append(0));
            firstCells[index + 1] = cellCurves.Count;
        }

        curves = [.. cellCurves];
        levels = new double[curves.Length];
        arrivals = new int[curves.Length];
        paidBefore = new double[curves.Length + Block];
        allPaidBefore = new double[lastDays.Append(0).Max() + 1 + Block];
        Costs = new double[scenarios.Count];
        leavingCells = new int[cases][];
        for (var place = 0; place < cases; place++)
        {
            leavingCells[place] = [.. scenarios.Select((scenario, index) => firstCells[index] + scenario.Stays[place])];
        }
    }

    /// <summary>The weighted cost of the fixed patients, less the rebate.</summary>
    public double Constant { get; private set; }

    /// <summary>By scenario: what the last plan to be followed paid, with the scenario's own constant.</summary>
    public double[] Costs { get; }

    /// <summary>
    /// Starts each price between what this plan's last patient on that day costs, and the next would.
    /// </summary>
    public void StartFrom(int[] days, double[] weights)
    {
        Admit(days);
        var patients = 0;
        for (var cell = 0; cell < levels.Length; cell++)
        {
            patients += arrivals[cell];
            levels[cell] = Math.Max(0, patients - 0.5);
        }

        Move(step: 0, weights);
    }

    /// <summary>Raises the prices of days that this plan fills past their levels, and lowers the others.</summary>
    /// <param name="days">By case. A negative one is none.</param>
    public void Follow(int[] days, double step, double[] weights)
    {
        Admit(days);
        Move(step, weights);
    }

    /// <summary>What a case would pay on each day from the first to the last.</summary>
    /// <param name="prices">By day, with room for a <see cref="Block"/> past the last.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Price(int place, int firstDay, int lastDay, double[] prices)
    {
        var lanes = Vector<double>.Count;
        for (var day = firstDay; day <= lastDay; day += Block)
        {
            var first = -new Vector<double>(allPaidBefore, day);
            var second = -new Vector<double>(allPaidBefore, day + lanes);
            var third = -new Vector<double>(allPaidBefore, day + (2 * lanes));
            var fourth = -new Vector<double>(allPaidBefore, day + (3 * lanes));
            foreach (var cell in leavingCells[place])
            {
                var paid = MemoryMarshal.Cast<double, Vector<double>>(paidBefore.AsSpan(cell + day, 4 * lanes));
                first += paid[0];
                second += paid[1];
                third += paid[2];
                fourth += paid[3];
            }

            first.CopyTo(prices, day);
            second.CopyTo(prices, day + lanes);
            third.CopyTo(prices, day + (2 * lanes));
            fourth.CopyTo(prices, day + (3 * lanes));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Admit(int[] days)
    {
        for (var place = 0; place < cases; place++)
        {
            var day = days[place];
            var leaving = leavingCells[place];
            for (var scenario = 0; day >= 0 && scenario < leaving.Length; scenario++)
            {
                arrivals[firstCells[scenario] + day]++;
                arrivals[leaving[scenario] + day]--;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(double step, double[] weights)
    {
        Array.Clear(allPaidBefore);
        Constant = 0;
        for (var scenario = 0; scenario < weights.Length; scenario++)
        {
            var weight = weights[scenario];
            var first = firstCells[scenario];
            var patients = 0;
            var paid = 0.0;
            var earned = 0.0;
            var rebate = 0.0;
            for (var cell = first; cell < firstCells[scenario + 1]; cell++)
            {
                patients += arrivals[cell];
                arrivals[cell] = 0;
                var level = levels[cell];
                var curve = curves[cell];
                var price = rises[curve];
                if (level > 0 || patients > 0)
                {
                    level = Math.Clamp(level + (step * (patients - Math.Ceiling(level))), 0, cases);
                    levels[cell] = level;
                    var wanted = (int)Math.Ceiling(level);
                    price = rises[curve + wanted];
                    if (wanted > 0)
                    {
                        price -= (wanted - level) * (price - rises[curve + wanted - 1]);
                    }

                    rebate += (price * wanted) - (risesBefore[curve + wanted] - risesBefore[curve]);
                    earned += price * patients;
                }

                paidBefore[cell] = paid;
                paid += weight * price;
            }

            for (var day = 0; day < allPaidBefore.Length; day++)
            {
                allPaidBefore[day] += paidBefore[Math.Min(first + day, firstCells[scenario + 1] - 1)];
            }

            var constant = scenarios[scenario].FixedCost - rebate;
            Costs[scenario] = constant + earned;
            Constant += weight * constant;
        }
    }
}
