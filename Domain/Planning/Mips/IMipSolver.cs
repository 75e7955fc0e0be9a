namespace SurgSched.Domain.Planning.Mips;

internal interface IMipSolver
{
    /// <summary>
    /// Minimizes to the model's allowed gap, or until the limit or the safety net. May be called from several threads
    /// at once.
    /// </summary>
    MipResult Solve(Mip mip, MipLimit limit, CancellationToken safetyNet);

    /// <summary>For the programs that are minimum cuts, and so need no search.</summary>
    MinimumCut Cut(FlowNetwork network);
}

/// <param name="Values">The best solution, if one was found.</param>
/// <param name="Bound">No solution costs less.</param>
internal sealed record MipResult(double[]? Values, double Bound, bool IsOptimal);
