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

    /// <summary>For telling one plan from another.</summary>
    public const double GlancingEffort = 0.01;

    private const double MipWork = 3;
    private const double CutWork = 5;

    // Coefficients. Past this the solver spends its work on the first few LPs, which the cuts have solved already.
    private const int LargestMip = 8_000;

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

    /// <summary>By minimum cuts and local search, with no MIP.</summary>
    /// <returns>With the stays, what the adversary would pay for one more whole range of the budget.</returns>
    public (WorstStays Worst, double Price) Search(IMipSolver solver, double effort, CancellationToken safetyNet)
    {
        var found = new RecourseSearch(ranges, flexible, Excess(ranges.Low), solver).Run(effort, safetyNet);
        var bound = CostOf(ranges.Low) + (int)(found.GreatestRise + SolverTolerance);
        return (Judge(found.Stays, bound), found.Price);
    }

    /// <param name="effort">For the proof: by a MIP if that is small, and else by branching on cuts.</param>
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
        var (glance, _) = Search(solver, GlancingEffort, safetyNet);
        var worst = Judge(known.Prepend(glance.Stays).MaxBy(CostOf)!, glance.Bound);
        if (worst.IsProven || effort == 0 || worst.Bound <= enough)
        {
            return worst;
        }

        var model = new RecourseMip(ranges, flexible, Excess(ranges.Low), worst.Stays);
        var isSmall = model.Mip.Size <= Math.Max(1, effort) * LargestMip;
        if (isSmall && MipLimit.Of(model.Mip, effort * MipWork) is { } limit)
        {
            return Prove(worst, model, limit, solver, enough, safetyNet);
        }

        var (found, _) = Search(solver, Math.Min(1, effort * CutWork), safetyNet);
        return Judge(found.Cost > worst.Cost ? found.Stays : worst.Stays, Math.Min(found.Bound, worst.Bound));
    }

    private WorstStays Prove(
        WorstStays worst,
        RecourseMip model,
        MipLimit limit,
        IMipSolver solver,
        double enough,
        CancellationToken safetyNet
    )
    {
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
