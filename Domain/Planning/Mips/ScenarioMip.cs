using System.Runtime.InteropServices;
using SurgSched.Domain.Planning.Search;

namespace SurgSched.Domain.Planning.Mips;

/// <summary>
/// Wait plus mean overflow cost as a MIP. The paper has a variable for each patient, day and scenario. Here a day of a
/// scenario needs a row only if its cost bends within reach of the waiting cases, and days reached by the same choices
/// share that row.
/// </summary>
internal static class ScenarioMip
{
    /// <summary>Admits only plans as urgent as <paramref name="start"/>.</summary>
    public static RulesMip Build(Batch batch, ScenarioLoad load, int[][] shortlist, int[] start)
    {
        var rules = WithWait(batch, shortlist, start);
        rules.Mip.Offset = AddOverflow(rules, load, shortlist, rules.Mip.AddCost);
        return rules;
    }

    /// <summary>The robust main problem: wait plus the largest of the loads' overflow costs.</summary>
    public static RulesMip BuildWorst(Batch batch, IEnumerable<ScenarioLoad> loads, int[][] shortlist, int[] start)
    {
        var rules = WithWait(batch, shortlist, start);
        var mip = rules.Mip;
        var worst = mip.Add(new MipVariable(double.PositiveInfinity, false, 1, 0));
        foreach (var load in loads)
        {
            var costs = new OrderedDictionary<int, double>();
            void Charge(int variable, double cost) => costs[variable] = costs.GetValueOrDefault(variable) + cost;

            var constant = AddOverflow(rules, load, shortlist, Charge);
            var terms = costs.Where(cost => cost.Value != 0).Select(cost => (cost.Key, cost.Value));
            mip.Rows.Add(new MipRow([(worst, -1), .. terms], -constant));

            var costAtStart = constant + costs.Sum(cost => cost.Value * mip.Variables[cost.Key].Start);
            var worstAtStart = Math.Max(mip.Variables[worst].Start, costAtStart);
            mip.Variables[worst] = mip.Variables[worst] with { Start = worstAtStart };
        }

        return rules;
    }

    /// <summary>The legal plans that are as urgent as <paramref name="start"/>, with no beds in their cost.</summary>
    public static RulesMip WithWait(Batch batch, int[][] shortlist, int[] start)
    {
        var rules = new RulesMip(batch, shortlist, start);
        foreach (var level in Urgency.Levels(batch))
        {
            rules.HoldTo(level, start);
        }

        foreach (var (variable, pick) in rules.Picks.Index())
        {
            rules.Mip.AddCost(variable, pick.Score.Cost);
        }

        return rules;
    }

    /// <param name="charge">Takes each variable's share of the overflow cost.</param>
    /// <returns>The part of that cost which no choice changes.</returns>
    private static double AddOverflow(RulesMip rules, ScenarioLoad load, int[][] shortlist, Action<int, double> charge)
    {
        var constant = load.FixedCost;
        var curves = new OrderedDictionary<int[], long[]>(new SameVariables());
        for (var scenario = 0; scenario < load.Sample.Count; scenario++)
        {
            foreach (var (day, present) in Presence(rules.Picks, load, scenario))
            {
                var excess = load.Excess(day, scenario);
                var (variables, certain, uncertain) = WithoutCertain(present, rules.Picks, shortlist);
                constant += load.Weight * (OverflowCost.Of(excess + certain) - OverflowCost.Of(excess));
                if (uncertain == 0 || excess + certain + uncertain <= 0)
                {
                    continue;
                }

                if (!curves.TryGetValue(variables, out var rises))
                {
                    rises = new long[uncertain];
                    curves[variables] = rises;
                }

                for (var patient = 0; patient < uncertain; patient++)
                {
                    rises[patient] += OverflowCost.Rise(excess + certain + patient);
                }
            }
        }

        foreach (var (variables, rises) in curves)
        {
            AddCurve(rules.Mip, variables, rises, load.Weight, charge);
        }

        return constant;
    }

    /// <summary>For each day, the picks that put a patient in the unit.</summary>
    private static OrderedDictionary<int, List<int>> Presence(Pick[] picks, ScenarioLoad load, int scenario)
    {
        var days = new OrderedDictionary<int, List<int>>();
        for (var variable = 0; variable < picks.Length; variable++)
        {
            var pick = picks[variable];
            var leaves = pick.Day + load.Sample.Stays[pick.Case.Index][scenario];
            for (var day = pick.Day; day >= 0 && day < leaves; day++)
            {
                if (!days.TryGetValue(day, out var present))
                {
                    present = [];
                    days[day] = present;
                }

                present.Add(variable);
            }
        }

        return days;
    }

    /// <summary>A patient who is there whichever choice is made is a constant. The counts are of patients.</summary>
    private static (int[] Variables, int Certain, int Uncertain) WithoutCertain(
        List<int> present,
        Pick[] picks,
        int[][] shortlist
    )
    {
        var variables = new List<int>();
        var certain = 0;
        var uncertain = 0;
        var end = 0;
        while (end < present.Count)
        {
            var first = end;
            var place = picks[present[first]].Place;
            while (end < present.Count && picks[present[end]].Place == place)
            {
                end++;
            }

            if (end - first == shortlist[place].Length)
            {
                certain++;
            }
            else
            {
                uncertain++;
                variables.AddRange(CollectionsMarshal.AsSpan(present)[first..end]);
            }
        }

        return ([.. variables], certain, uncertain);
    }

    /// <param name="rises">
    /// What the first, second, third… of these patients adds. They never fall, so the pieces fill in order.
    /// </param>
    private static void AddCurve(Mip mip, int[] variables, long[] rises, double weight, Action<int, double> charge)
    {
        foreach (var variable in variables)
        {
            charge(variable, weight * rises[0]);
        }

        var straight = rises.Count(rise => rise == rises[0]);
        if (straight == rises.Length)
        {
            return;
        }

        var terms = variables.Select(variable => (variable, 1.0)).ToList();
        var beyond = variables.Sum(variable => mip.Variables[variable].Start) - straight;
        foreach (var (rise, patients) in rises.Skip(straight).CountBy(rise => rise))
        {
            var piece = mip.Add(new MipVariable(patients, false, 0, Math.Clamp(beyond, 0, patients)));
            charge(piece, weight * (rise - rises[0]));
            terms.Add((piece, -1));
            beyond -= patients;
        }

        mip.Rows.Add(new MipRow(terms, straight));
    }

    private sealed class SameVariables : IEqualityComparer<int[]>
    {
        public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(int[] variables)
        {
            var hash = default(HashCode);
            hash.AddBytes(MemoryMarshal.AsBytes(variables.AsSpan()));
            return hash.ToHashCode();
        }
    }
}
