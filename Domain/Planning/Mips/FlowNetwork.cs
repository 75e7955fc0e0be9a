namespace SurgSched.Domain.Planning.Mips;

/// <summary>A graph with capacities, in no solver's terms.</summary>
internal sealed class FlowNetwork
{
    public const int Source = 0;
    public const int Sink = 1;

    public List<FlowArc> Arcs { get; } = [];

    public int Nodes { get; private set; } = 2;

    public int AddNode() => Nodes++;
}

internal readonly record struct FlowArc(int From, int To, long Capacity);

/// <param name="Capacity">Of the arcs that leave the source's side.</param>
/// <param name="IsWithSource">By node. Of all minimum cuts, this one has the fewest on that side.</param>
internal sealed record MinimumCut(long Capacity, bool[] IsWithSource);
