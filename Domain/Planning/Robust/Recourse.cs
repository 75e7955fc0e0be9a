using SurgSched.Domain.Planning.Mips;

namespace SurgSched.Domain.Planning.Robust;

/// <param name="Stays">By place in the problem's cases.</param>
/// <param name="Cost">The overflow cost under those stays, unweighted.</param>
/// <param name="Overflow">The same in bed-days.</param>
/// <param name="Bound">No stays within the budget cost more.</param>
internal sealed record WorstStays(int[] Stays, int Cost, int Overflow, int Bound, bool TimedOut = false)
{
    public bool IsProven => Cost >= Bound;
}

/// <summary>Finds the stays, within the budget, that cost a plan most.</summary>
internal sealed class Recourse
{
    /// <summary>For when a proof would be welcome, but decides nothing.</summary>
    public const double LightEffort = 0.1;

    private const double MipWork = 3;

    // Keeps a solver's bound that is just short of a whole number from being rounded down past it.
    private const double SolverTolerance = 1e-4;

    private readonly StayRanges ranges;
    private readonly Admission[] patients;
    private readonly Admission[] flexible;
    private readonly int[] empty;

    public Recourse(StayRanges ranges, Plan plan)
    {
        this.ranges = ranges;
        patients = Admission.Under(ranges.Problem, plan);
        flexible = Array.FindAll(patients, patient => ranges.Share(patient.Case) > 0);
        var days = patients.Select(patient => patient.Day + ranges.High[patient.Case]).Append(0).Max();
        empty = ranges.EmptyExcess(days);
    }

    /// <summary>By local search alone, so the bound is only what every stay at its high would cost.</summary>
    public WorstStays Guess()
    {
        var stays = new Adversary(ranges, flexible, Excess(ranges.Low)).Search();
        return Judge(stays, bound: CostOf(ranges.High));
    }

    /// <param name="known">Stays within the budget that were costly for other plans.</param>
    /// <param name="enough">A bound this low is all that the caller needs, so the proof may stop at it.</param>
    public WorstStays Solve(
        IMipSolver solver,
        double effort,
        IEnumerable<int[]> known,
        double enough,
        CancellationToken safetyNet
    )
    {
        var guess = Guess();
        var costliest = known.Prepend(guess.Stays).MaxBy(CostOf)!;
        var worst = Judge(costliest, guess.Bound);
        if (worst.IsProven || effort == 0)
        {
            return worst;
        }

        var model = new RecourseMip(ranges, flexible, Excess(ranges.Low), worst.Stays);
        if (MipLimit.Of(model.Mip, effort * MipWork) is not { } limit)
        {
            return worst;
        }

        model.Mip.AllowedGap = Math.Max(0, enough - worst.Cost) / 2;
        var result = solver.Solve(model.Mip, limit, safetyNet);
        var greatestRise = Math.Floor(SolverTolerance - result.Bound);
        var bound = (int)Math.Min(worst.Bound, CostOf(ranges.Low) + greatestRise);
        var stays = worst.Stays;
        if (result.Values is { } values)
        {
            var found = model.StaysIn(values);
            if (ranges.Allows(found) && CostOf(found) > worst.Cost)
            {
                stays = found;
            }
        }

        return Judge(stays, bound) with
        {
            TimedOut = !result.IsOptimal && safetyNet.IsCancellationRequested,
        };
    }

    private WorstStays Judge(int[] stays, int bound)
    {
        var cost = CostOf(stays);
        var overflow = SumOverDays(stays, excess => Math.Max(0, excess));
        return new WorstStays(stays, cost, overflow, Math.Max(cost, bound));
    }

    private int CostOf(int[] stays) => SumOverDays(stays, OverflowCost.Of);

    // What the background would cost alone is left out, as in every method.
    private int SumOverDays(int[] stays, Func<int, int> dayCost) => Excess(stays).Sum(dayCost) - empty.Sum(dayCost);

    private int[] Excess(int[] stays)
    {
        int[] excess = [.. empty];
        foreach (var (index, start) in patients)
        {
            for (var day = Math.Max(0, start); day < start + stays[index]; day++)
            {
                excess[day]++;
            }
        }

        return excess;
    }
}
