namespace SurgSched.Domain.Planning.Mips;

/// <summary>How far one solve may go. These are counts and not times, so that it can be replayed.</summary>
/// <param name="RootPivots">Simplex iterations for the first LP.</param>
/// <param name="NodePivots">The same for each later one.</param>
internal sealed record MipLimit(int Nodes, int RootPivots, int NodePivots)
{
    // A pivot takes time in step with the model's coefficients, plus a fixed cost worth this many.
    private const int Overhead = 2_000;

    // Past this many rows, it grows with the rows as well.
    private const double ManyRows = 4_000;

    // Pivots times coefficients in one unit of work, which takes about a second.
    private const double Unit = 1e8;

    private const double UsualRootPivotsPerRow = 1.5;
    private const int UsualNodePivots = 60;
    private const int FewestNodePivots = 500;

    /// <returns>Null if so much work would not even solve the first LP, and so would find nothing.</returns>
    public static MipLimit? Of(Mip mip, double work)
    {
        var perPivot = (mip.Size + Overhead) * Math.Max(1, mip.Rows.Count / ManyRows);
        var pivots = (int)Math.Min(int.MaxValue, work * Unit / perPivot);
        var afterRoot = pivots - (UsualRootPivotsPerRow * mip.Rows.Count);
        if (afterRoot <= 0)
        {
            return null;
        }

        var nodes = (int)Math.Ceiling(afterRoot / UsualNodePivots);
        return new MipLimit(nodes, RootPivots: pivots, NodePivots: Math.Max(FewestNodePivots, nodes));
    }
}
