using System.Collections.Immutable;
using SurgSched.Domain.Planning.Mips;

namespace SurgSched.Domain.Planning.Robust;

/// <param name="Under">Stays within the budget.</param>
/// <param name="Over">Stays past it, unless all fit. The costliest that fit are usually between the two.</param>
/// <param name="GreatestRise">No stays within the budget add more to the cost of every stay at its low.</param>
/// <param name="Price">Of the budget, at which the two are as good as each other.</param>
/// <param name="Hinge">
/// One that is on for the stays over the budget and off for those under it, if there is any.
/// </param>
internal sealed record Bracket(int[] Under, int[] Over, double GreatestRise, double Price = 0, int? Hinge = null);

/// <summary>
/// The recourse with a price on its budget in place of the limit. Extra days only ever make each other dearer, so the
/// best stays at a price are a minimum cut. Any price gives a bound, and the best gives that of
/// <see cref="RecourseMip"/>'s LP.
/// </summary>
internal sealed class RecourseCut
{
    // Capacities are whole numbers, of this many to a unit of cost.
    private const long Scale = 1 << 20;
    private const long Unbreakable = 1L << 48;
    private const int MostCutsOfABracket = 30;
    private const double CloseEnough = 0.05;

    private readonly StayRanges ranges;
    private readonly IMipSolver solver;

    // A node on the source's side is an extra day that is taken, or a hinge of a day's cost that is on.
    private readonly FlowNetwork network = new();
    private readonly List<ExtraDay> extraDays = [];
    private readonly List<int> hinges = [];
    private readonly int gainArcs;
    private long allGains;

    /// <param name="lowExcess">Census less beds, by day, with every stay at its low.</param>
    public RecourseCut(StayRanges ranges, Admission[] flexible, int[] lowExcess, IMipSolver solver)
    {
        this.ranges = ranges;
        this.solver = solver;
        foreach (var patient in flexible)
        {
            AddExtraDays(patient);
        }

        foreach (var day in extraDays.Where(extra => extra.Day >= 0).GroupBy(extra => extra.Day, extra => extra.Node))
        {
            AddDay([.. day], lowExcess[day.Key]);
        }

        gainArcs = network.Arcs.Count;
    }

    /// <summary>Arcs, summed over the cuts so far.</summary>
    public long Work { get; private set; }

    /// <param name="held">Hinges that must be on, or off.</param>
    /// <param name="enough">Once the rise is known to be no more than this, no better bound is sought.</param>
    public Bracket Solve(ImmutableDictionary<int, bool> held, double enough)
    {
        var under = LineOf(node => held.GetValueOrDefault(node, node == FlowNetwork.Source));
        var over = LineOf(node => held.GetValueOrDefault(node, node != FlowNetwork.Sink));
        var bound = over.Rise;
        if (over.Used <= ranges.Allowance)
        {
            return new Bracket(over.Stays, over.Stays, bound);
        }

        // The bound is convex in the price, and each cut gives a tangent. The next price is where the two nearest
        // cross.
        var price = 0.0;
        for (var cuts = 0; cuts < MostCutsOfABracket && bound > enough; cuts++)
        {
            price = Math.Max(0, (over.Rise - under.Rise) / (over.Used - under.Used));
            var cut = CutAt(price, held);
            var profit = (double)(allGains - cut.Capacity) / Scale;
            bound = Math.Min(bound, profit + (price * ranges.Allowance));
            if (profit <= under.Rise - (price * under.Used) + CloseEnough)
            {
                break;
            }

            var line = LineOf(node => cut.IsWithSource[node]);
            (under, over) = line.Used <= ranges.Allowance ? (line, over) : (under, line);
        }

        var undecided = hinges.FindAll(hinge => over.IsOn(hinge) && !under.IsOn(hinge));
        int? middle = undecided.Count == 0 ? null : undecided[undecided.Count / 2];
        return new Bracket(under.Stays, over.Stays, bound, price, middle);
    }

    private MinimumCut CutAt(double price, ImmutableDictionary<int, bool> held)
    {
        var arcs = network.Arcs;
        arcs.RemoveRange(gainArcs, arcs.Count - gainArcs);
        foreach (var extra in extraDays)
        {
            // Rounded down, so that the profit is never understated.
            arcs.Add(new FlowArc(extra.Node, FlowNetwork.Sink, (long)(price * ranges.Share(extra.Case) * Scale)));
        }

        foreach (var (hinge, isOn) in held)
        {
            arcs.Add(isOn ? new(FlowNetwork.Source, hinge, Unbreakable) : new(hinge, FlowNetwork.Sink, Unbreakable));
        }

        Work += arcs.Count;
        return solver.Cut(network);
    }

    private Line LineOf(Func<int, bool> isOn)
    {
        bool[] sides = [.. Enumerable.Range(0, network.Nodes).Select(isOn)];
        var lost = network.Arcs.Take(gainArcs).Sum(arc => sides[arc.From] && !sides[arc.To] ? arc.Capacity : 0);
        int[] stays = [.. ranges.Low];
        foreach (var extra in extraDays.Where(extra => sides[extra.Node]))
        {
            stays[extra.Case]++;
        }

        return new Line(stays, (double)(allGains - lost) / Scale, ranges.Used(stays), isOn);
    }

    private void AddExtraDays(Admission patient)
    {
        var low = ranges.Low[patient.Case];
        for (var stay = low + 1; stay <= ranges.High[patient.Case]; stay++)
        {
            var node = network.AddNode();
            extraDays.Add(new ExtraDay(patient.Case, patient.Day + stay - 1, node));
            if (stay > low + 1)
            {
                network.Arcs.Add(new FlowArc(node, node - 1, Unbreakable));
            }
        }
    }

    // A hinge gains slope × (present − free) if all are there, and loses the slope for each who is not.
    private void AddDay(int[] present, int lowExcess)
    {
        foreach (var node in present)
        {
            Gain(node, OverflowCost.Rise(lowExcess));
        }

        var end = Math.Min(present.Length, OverflowCost.Knots - lowExcess);
        for (var free = Math.Max(1, -lowExcess); free < end; free++)
        {
            var slope = OverflowCost.Rise(lowExcess + free) - OverflowCost.Rise(lowExcess + free - 1);
            var hinge = network.AddNode();
            hinges.Add(hinge);
            Gain(hinge, slope * (present.Length - free));
            network.Arcs.AddRange(present.Select(node => new FlowArc(hinge, node, slope * Scale)));
        }
    }

    private void Gain(int node, int gain)
    {
        if (gain > 0)
        {
            network.Arcs.Add(new FlowArc(FlowNetwork.Source, node, gain * Scale));
            allGains += gain * Scale;
        }
    }

    private readonly record struct ExtraDay(int Case, int Day, int Node);

    private sealed record Line(int[] Stays, double Rise, double Used, Func<int, bool> IsOn);
}
