using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Advice;

/// <summary>The bookings that a person might move this morning. The route and the backtests both ask here.</summary>
internal sealed record Moves(IReadOnlyList<AdvisedMove> Offers, IReadOnlyList<AdvisedMove> Postponements)
{
    /// <summary>Makes the moves on the board as it finds them.</summary>
    /// <param name="movable">The rest of the board keep their dates.</param>
    public static Moves Among(IReadOnlyList<Case> movable, Board board)
    {
        var postponements = Advice.Postponements.Among(movable, board);
        var others = movable.ExceptBy(postponements.Select(move => move.Key), c => c.Key);
        return new Moves(Advice.Offers.Among(others, board), postponements);
    }
}
