namespace SurgSched.Domain.Planning;

/// <summary>Says how near a plan is known to be to the best for its method's own cost.</summary>
internal static class Closeness
{
    // Past this, a share says nothing that a reader could use.
    private const double Useless = 1;

    public static string InWords(Solution solution)
    {
        var basis = solution switch
        {
            { Gap: not null } => ", by sampling",
            { Method: Method.Standard or Method.Conservative } => " for its sample",
            _ => "",
        };
        if (solution is { Status: SolutionStatus.Optimal, Gap: null })
        {
            return $"the best possible{basis}";
        }

        var bounds = BoundsOf(solution);
        if (!bounds.AreWithin(Useless))
        {
            return "not known to be near the best possible";
        }

        var share = bounds.Lower > 0 ? (bounds.Upper - bounds.Lower) / bounds.Lower : 0;
        var percent = Math.Max(1, Math.Ceiling((100 * share) - 1e-9));
        return $"within {percent:0}% of the best possible{basis}";
    }

    // A sampled bound is taken at the far end of its interval.
    private static Bounds BoundsOf(Solution solution) =>
        solution switch
        {
            { Gap: { } gap } => new(gap.Lower.Low, gap.Upper.High),
            { Rounds: [.., var last] } => last,
            _ => new(solution.LowerBound ?? 0, solution.Objective),
        };
}
