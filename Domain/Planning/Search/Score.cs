using System.Numerics;

namespace SurgSched.Domain.Planning.Search;

/// <summary>How bad a plan, or a part of one, is. Each figure matters only when those before it tie.</summary>
/// <param name="Unplaced">
/// Cases left out. One of a higher weight counts for more than all those of lower weights together. Below them
/// all, one that is due sooner counts for more.
/// </param>
/// <param name="Lateness">Due dates missed, in the upper 32 bits, and the days by which, in the lower.</param>
/// <param name="PassedOver">The <see cref="Claim.WaitRank"/> of the cases left out. It comes before the cost.</param>
internal readonly record struct Score(BigInteger Unplaced, long Lateness, double Cost, int PassedOver = 0)
{
    /// <summary>Costs closer than this tie, so that rounding does not choose between plans.</summary>
    public const double Tolerance = 1e-8;

    private const int MissedShift = 32;

    public int Missed => (int)(Lateness >> MissedShift);

    public int DaysLate => (int)Lateness;

    public static long LateBy(int days) => days > 0 ? (1L << MissedShift) + days : 0;

    public static Score operator +(in Score a, in Score b) =>
        new(
            b.Unplaced.IsZero ? a.Unplaced : a.Unplaced + b.Unplaced,
            a.Lateness + b.Lateness,
            a.Cost + b.Cost,
            a.PassedOver + b.PassedOver
        );

    public static Score operator -(in Score a, in Score b) =>
        new(
            b.Unplaced.IsZero ? a.Unplaced : a.Unplaced - b.Unplaced,
            a.Lateness - b.Lateness,
            a.Cost - b.Cost,
            a.PassedOver - b.PassedOver
        );

    public Score Plus(double cost) => new(Unplaced, Lateness, Cost + cost, PassedOver);

    public bool AsUrgentAs(in Score other) =>
        Lateness == other.Lateness && PassedOver == other.PassedOver && Unplaced == other.Unplaced;

    public bool Beats(in Score other)
    {
        if (!(Unplaced.IsZero && other.Unplaced.IsZero) && Unplaced != other.Unplaced)
        {
            return Unplaced < other.Unplaced;
        }

        if (Lateness != other.Lateness)
        {
            return Lateness < other.Lateness;
        }

        if (PassedOver != other.PassedOver)
        {
            return PassedOver < other.PassedOver;
        }

        return Cost < other.Cost - Tolerance;
    }
}
