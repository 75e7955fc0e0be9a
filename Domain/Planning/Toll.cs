namespace SurgSched.Domain.Planning;

/// <summary>
/// A price on each bed-day in the future. Far days look empty only because their patients are not listed yet, and
/// without it a plan pushes long stays into them. It makes delay dearer, so like the wait it counts the case's weight.
/// </summary>
internal sealed class Toll
{
    private const int FreeDays = 7;
    private const int FullFromDay = 56;

    // By day of surgery. From the last on, every day of the stay pays in full.
    private readonly double[] prices;

    public Toll(Objective objective, ProblemCase item)
    {
        var fullPrice = objective.OverflowWeight * objective.Toll * item.Weight;
        if (fullPrice == 0)
        {
            prices = [0];
            return;
        }

        var survival = item.Stay.Survival();
        prices = new double[FullFromDay + 1];
        prices[^1] = fullPrice * survival.Sum();
        for (var day = 0; day < FullFromDay; day++)
        {
            var waived = 0.0;
            for (var after = 0; after < Math.Min(survival.Length, FullFromDay - day); after++)
            {
                waived += survival[after] * (1 - ShareOn(day + after));
            }

            prices[day] = Math.Max(0, prices[^1] - (fullPrice * waived));
        }
    }

    /// <summary>For the case's whole stay, with surgery so many days from today.</summary>
    public double On(int day) => prices[Math.Min(day, prices.Length - 1)];

    private static double ShareOn(int day) => Math.Clamp((double)(day - FreeDays) / (FullFromDay - FreeDays), 0, 1);
}
