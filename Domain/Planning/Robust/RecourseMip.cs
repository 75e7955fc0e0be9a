using SurgSched.Domain.Planning.Mips;

namespace SurgSched.Domain.Planning.Robust;

/// <summary>
/// The recourse as a MIP that minimizes minus the rise in cost. Each patient has a chain of binaries for their extra
/// days. The cost of a day is a sum of hinges, and each hinge is either off or on; when on, it pays for each patient
/// present, one variable each. Tying those to the hinge one by one, not in sum, makes the relaxation exact but for the
/// budget row, so few nodes are needed.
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
        foreach (var patient in flexible)
        {
            AddExtraDays(patient, start[patient.Case]);
        }

        var shares = extraDays.Select(extra => (extra.Variable, ranges.Share(extra.Case)));
        Mip.Rows.Add(new MipRow([.. shares], ranges.Allowance));

        var days = extraDays.Where(extra => extra.Day >= 0).GroupBy(extra => extra.Day, extra => extra.Variable);
        foreach (var day in days)
        {
            int[] present = [.. day];
            for (var knot = 0; knot < OverflowCost.Knots; knot++)
            {
                var slope = OverflowCost.Rise(knot) - OverflowCost.Rise(knot - 1);
                AddHinge(present, free: knot - lowExcess[day.Key], slope);
            }
        }
    }

    public Mip Mip { get; } = new();

    public int[] StaysIn(double[] values)
    {
        int[] stays = [.. ranges.Low];
        foreach (var extra in extraDays)
        {
            if (values[extra.Variable] > 0.5)
            {
                stays[extra.Case]++;
            }
        }

        return stays;
    }

    private void AddExtraDays(Admission patient, int startStay)
    {
        var low = ranges.Low[patient.Case];
        for (var stay = low + 1; stay <= ranges.High[patient.Case]; stay++)
        {
            var variable = Mip.Add(new MipVariable(1, true, 0, startStay >= stay ? 1 : 0));
            extraDays.Add((patient.Case, patient.Day + stay - 1, variable));
            if (stay > low + 1)
            {
                AtMost(variable, variable - 1);
            }
        }
    }

    /// <summary>Gains slope × max(0, patients present − free).</summary>
    private void AddHinge(int[] present, int free, int slope)
    {
        if (free <= 0)
        {
            foreach (var variable in present)
            {
                Mip.AddCost(variable, -slope);
            }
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
