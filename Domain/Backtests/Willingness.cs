using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Backtests;

/// <summary>Supposes who would come at short notice, for a history that does not say.</summary>
internal static class Willingness
{
    /// <summary>Each draw goes by the case's id, so it does not depend on which other cases there are.</summary>
    public static IReadOnlyList<Case> Supposed(IEnumerable<Case> cases, double share, int seed)
    {
        bool IsWilling(Case c)
        {
            var key = c.Id.Aggregate((ulong)seed, (branch, letter) => SeededRandom.Branch(branch, letter));
            return SeededRandom.At(key, 0) < share;
        }

        return [.. cases.Select(c => c with { ShortNotice = !c.Emergency && IsWilling(c) })];
    }
}
