namespace SurgSched.Domain.Planning;

/// <summary>
/// What a day costs with more patients than beds (the paper's f): the square up to five extra, then 9 for each further
/// one.
/// </summary>
internal static class OverflowCost
{
    public const int Knots = 5;
    public const int SteepestRise = (2 * Knots) - 1;

    /// <param name="excess">Census less beds.</param>
    public static int Of(int excess)
    {
        if (excess <= 0)
        {
            return 0;
        }

        return excess <= Knots ? excess * excess : (Knots * Knots) + (SteepestRise * (excess - Knots));
    }

    /// <summary>What one more patient adds.</summary>
    public static int Rise(int excess) => Math.Clamp((2 * excess) + 1, 0, SteepestRise);
}
