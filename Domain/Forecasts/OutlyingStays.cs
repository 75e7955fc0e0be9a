namespace SurgSched.Domain.Forecasts;

/// <summary>
/// Sets aside the few stays that are far beyond all the others. Whether it is true, a wrong year or a forgotten
/// discharge, one such stay can hold a fifth of a year's bed-days, and says little of the next patient.
/// </summary>
internal static class OutlyingStays
{
    // The yardstick is the fifth longest stay, so a unit that has many long stays keeps them all.
    private const int YardstickRank = 5;
    private const double FinishedMultiple = 3;

    // Tighter, since a discharge that nobody recorded is commoner than a record stay.
    private const double StillInMultiple = 1.5;

    // No stay of up to this many days is strange in any unit.
    private const int OrdinaryDays = 60;

    public static IReadOnlyList<Observation> Without(IReadOnlyList<Observation> stays)
    {
        var finished = stays.Where(o => !o.StillIn).Select(o => o.Days).OrderDescending().ToList();
        if (finished.Count < 2 * YardstickRank)
        {
            return stays;
        }

        var yardstick = finished[YardstickRank - 1];
        bool IsKept(Observation stay)
        {
            var multiple = stay.StillIn ? StillInMultiple : FinishedMultiple;
            return stay.Days <= Math.Max(OrdinaryDays, multiple * yardstick);
        }

        return [.. stays.Where(IsKept)];
    }
}
