using System.Collections.Immutable;
using SurgSched.Domain.Planning.Mips;

namespace SurgSched.Domain.Planning.Robust;

/// <param name="GreatestRise">No stays within the budget add more to the cost of every stay at its low.</param>
/// <param name="Price">What the adversary would pay for one more whole range of the budget.</param>
internal sealed record FoundStays(int[] Stays, double GreatestRise, double Price);

/// <summary>
/// Branch and bound on <see cref="RecourseCut"/>. Where a few crowded weeks each take much of the budget, a price alone
/// buys a fraction of one. Holding a day in it to be full, or not, rules that out.
/// </summary>
/// <param name="lowExcess">Census less beds, by day, with every stay at its low.</param>
internal sealed class RecourseSearch(StayRanges ranges, Admission[] flexible, int[] lowExcess, IMipSolver solver)
{
    private const long Work = 2_000_000;

    // A bound this close to the stays found is not worth a branch.
    private const double Tolerance = 0.003;

    private readonly RecourseCut cut = new(ranges, flexible, lowExcess, solver);
    private readonly Adversary adversary = new(ranges, flexible, lowExcess);
    private readonly PriorityQueue<(ImmutableDictionary<int, bool> Held, Bracket Bracket), double> open = new();

    private double Enough => Math.Max(adversary.BestRise + 0.5, adversary.BestRise * (1 + Tolerance));

    /// <param name="effort">For branching. Local search follows in any case.</param>
    public FoundStays Run(double effort, CancellationToken safetyNet)
    {
        var root = Open(ImmutableDictionary<int, bool>.Empty, double.MaxValue);
        var settledRise = 0.0;
        while (cut.Work < effort * Work && !safetyNet.IsCancellationRequested && open.TryPeek(out var next, out _))
        {
            if (next.Bracket.GreatestRise <= Enough)
            {
                break;
            }

            var (held, bracket) = open.Dequeue();
            if (bracket.Hinge is { } hinge)
            {
                Open(held.Add(hinge, true), bracket.GreatestRise);
                Open(held.Add(hinge, false), bracket.GreatestRise);
            }
            else
            {
                settledRise = Math.Max(settledRise, bracket.GreatestRise);
            }
        }

        var greatestRise = Math.Max(settledRise, open.TryPeek(out var top, out _) ? top.Bracket.GreatestRise : 0);
        adversary.Improve(greatestRise);
        return new FoundStays(adversary.Best, greatestRise, root.Price);
    }

    private Bracket Open(ImmutableDictionary<int, bool> held, double parentRise)
    {
        var bracket = cut.Solve(held, enough: held.IsEmpty ? 0 : Enough);
        bracket = bracket with { GreatestRise = Math.Min(bracket.GreatestRise, parentRise) };
        adversary.Try(bracket.Under);
        adversary.Try(bracket.Over);
        open.Enqueue((held, bracket), -bracket.GreatestRise);
        return bracket;
    }
}
