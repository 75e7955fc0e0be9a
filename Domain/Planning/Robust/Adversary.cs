using System.Runtime.CompilerServices;

namespace SurgSched.Domain.Planning.Robust;

/// <summary>Finds costly stays for a plan by local search, in a small share of the time that proving the costliest takes.</summary>
/// <param name="flexible">The patients whose stays can vary.</param>
/// <param name="lowExcess">Census less beds, by day, with every stay at its low.</param>
internal sealed class Adversary(StayRanges ranges, Admission[] flexible, int[] lowExcess)
{
    private const int MostSteps = 3_000_000;
    private const int MovesPerPatient = 30;

    // The share of its cost that a move may lose and still be kept.
    private const double Drift = 0.02;

    private readonly int[] excess = [.. lowExcess];
    private readonly int[] stays = [.. ranges.Low];
    private readonly bool[] pinned = new bool[ranges.Low.Length];
    private double used;
    private int cost;
    private int steps;

    public int[] Search()
    {
        Array.ForEach(flexible, patient => Set(patient, ranges.High[patient.Case]));
        Settle();
        var (best, bestCost) = (stays.ToArray(), cost);

        // Stays cost most when they overlap, so a move stretches several to one day, or cuts them there, and lets the rest settle.
        var random = new SeededRandom(1);
        var (current, currentCost) = (best, cost);
        for (var move = 0; move < MovesPerPatient * flexible.Length && steps < MostSteps; move++)
        {
            var anchor = flexible[random.Next(flexible.Length)];
            var day =
                anchor.Day
                + ranges.Low[anchor.Case]
                + random.Next(ranges.High[anchor.Case] - ranges.Low[anchor.Case] + 1);
            var reach = random.NextDouble();
            foreach (var patient in flexible)
            {
                var (low, high) = (ranges.Low[patient.Case], ranges.High[patient.Case]);
                pinned[patient.Case] =
                    day - patient.Day >= low
                    && day - patient.Day <= high + 2
                    && (patient == anchor || random.NextDouble() < reach);
                Set(patient, pinned[patient.Case] ? Math.Min(high, day - patient.Day) : current[patient.Case]);
            }

            Settle();
            Array.Clear(pinned);
            Settle();
            if (cost >= currentCost - (Drift * currentCost * random.NextDouble()))
            {
                (current, currentCost) = ([.. stays], cost);
                (best, bestCost) = cost > bestCost ? (current, cost) : (best, bestCost);
            }
        }

        return best;
    }

    // Gives up the days that cost least for the allowance they free, then takes those that cost most for what is left.
    private void Settle()
    {
        while (used > ranges.Allowance && Step(-1)) { }

        while (Step(1)) { }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Step(int direction)
    {
        var (best, bestStay, bestRate) = (default(Admission), -1, direction > 0 ? 0 : double.MinValue);
        foreach (var patient in flexible)
        {
            var (index, change, share) = (patient.Case, 0, ranges.Share(patient.Case));
            for (
                int stay = stays[index] + direction, days = 1;
                !pinned[index] && stay >= ranges.Low[index] && stay <= ranges.High[index];
                stay += direction, days++, steps++
            )
            {
                if (direction > 0 && used + (days * share) > ranges.Allowance)
                {
                    break;
                }

                var day = patient.Day + (direction > 0 ? stay - 1 : stay);
                change +=
                    day < 0 ? 0
                    : direction > 0 ? OverflowCost.Rise(excess[day])
                    : -OverflowCost.Rise(excess[day] - 1);
                if (change / (days * share) > bestRate)
                {
                    (best, bestStay, bestRate) = (patient, stay, change / (days * share));
                }
            }
        }

        if (bestStay >= 0)
        {
            Set(best, bestStay);
        }

        return bestStay >= 0;
    }

    private void Set(Admission patient, int stay)
    {
        var old = stays[patient.Case];
        for (var day = Math.Max(0, patient.Day + Math.Min(old, stay)); day < patient.Day + Math.Max(old, stay); day++)
        {
            cost += stay > old ? OverflowCost.Rise(excess[day]++) : -OverflowCost.Rise(--excess[day]);
        }

        used += (stay - old) * ranges.Share(patient.Case);
        stays[patient.Case] = stay;
    }
}
