using SurgSched.Domain.Planning.Mips;

namespace SurgSched.Domain.Planning.Robust;

/// <summary>
/// The recourse as a MIP that minimizes minus the rise in cost. Each patient has a chain of binaries for their extra days. The cost of a day
/// is a sum of hinges, and each hinge is either off or on; when on, it pays for each patient present, one variable each. Tying those
/// to the hinge one by one, not in sum, makes the relaxation exact but for the budget row, so few nodes are needed.
/// </summary>
internal sealed class RecourseMip
{
    private readonly StayRanges ranges;
    private readonly List<(int Case, int Day, int Variable)> extraDays = [];

    /// <param name="lowExcess">Census less beds, by day, with every stay at its low.</param>
    /// <param name="start">Stays within the budget.</param>
    public RecourseMip(StayRanges ranges, Admission[] flexible, int[] lowExcess, int[] start)
    {
        this.ranges = ranges;
        foreach (var (index, day) in flexible)
        {
            for (var stay = ranges.Low[index] + 1; stay <= ranges.High[index]; stay++)
            {
                var variable = Mip.Add(new MipVariable(1, true, 0, start[index] >= stay ? 1 : 0));
                extraDays.Add((index, day + stay - 1, variable));
                if (stay > ranges.Low[index] + 1)
                {
                    AtMost(variable, variable - 1);
                }
            }
        }

        Mip.Rows.Add(
            new MipRow([.. extraDays.Select(extra => (extra.Variable, ranges.Share(extra.Case)))], ranges.Allowance)
        );
        foreach (
            var present in extraDays.Where(extra => extra.Day >= 0).GroupBy(extra => extra.Day, extra => extra.Variable)
        )
        {
            for (var knot = 0; knot < OverflowCost.Knots; knot++)
            {
                AddHinge(
                    [.. present],
                    knot - lowExcess[present.Key],
                    OverflowCost.Rise(knot) - OverflowCost.Rise(knot - 1)
                );
            }
        }
    }

    public Mip Mip { get; } = new();

    public int[] StaysIn(double[] values)
    {
        int[] stays = [.. ranges.Low];
        extraDays.ForEach(extra => stays[extra.Case] += values[extra.Variable] > 0.5 ? 1 : 0);
        return stays;
    }

    /// <summary>Gains slope × max(0, patients present − free).</summary>
    private void AddHinge(int[] present, int free, int slope)
    {
        if (free <= 0)
        {
            Array.ForEach(present, variable => Mip.AddCost(variable, -slope));
        }
        else if (present.Length > free)
        {
            var isOn = present.Sum(variable => Mip.Variables[variable].Start) > free ? 1 : 0;
            var hinge = Mip.Add(new MipVariable(1, true, slope * free, isOn));
            foreach (var variable in present)
            {
                var counted = Mip.Add(new MipVariable(1, true, -slope, isOn * Mip.Variables[variable].Start));
                AtMost(counted, variable);
                AtMost(counted, hinge);
            }
        }
    }

    private void AtMost(int variable, int other) => Mip.Rows.Add(new MipRow([(variable, 1), (other, -1)], 0));
}
