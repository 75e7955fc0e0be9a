using System.Runtime.CompilerServices;

namespace SurgSched.Domain.Planning.Robust;

/// <summary>
/// Finds costly stays for a plan by local search, in a small share of the time that proving the costliest takes.
/// </summary>
/// <param name="flexible">The patients whose stays can vary.</param>
/// <param name="lowExcess">Census less beds, by day, with every stay at its low.</param>
internal sealed class Adversary(StayRanges ranges, Admission[] flexible, int[] lowExcess)
{
    private const int MostSteps = 3_000_000;
    private const int MovesPerPatient = 30;

    // The share of its cost that a move may lose and still be kept.
    private const double Drift = 0.02;

    // A move also stretches the stays whose high falls up to this many days short of its day.
    private const int NearMiss = 2;

    private readonly int[] excess = [.. lowExcess];
    private readonly int[] stays = [.. ranges.Low];
    private readonly bool[] pinned = new bool[ranges.Low.Length];
    private double used;
    private int cost;
    private long steps;

    /// <summary>The costliest stays within the budget so far.</summary>
    public int[] Best { get; private set; } = ranges.Low;

    /// <summary>What they add to the cost of every stay at its low.</summary>
    public int BestRise { get; private set; }

    /// <summary>Fits these stays to the budget, and keeps them if they are then the costliest.</summary>
    public void Try(int[] start)
    {
        foreach (var patient in flexible)
        {
            Set(patient, start[patient.Case]);
        }

        Settle();
        KeepIfBest();
    }

    /// <param name="greatestRise">A bound, at which the search may stop.</param>
    public void Improve(double greatestRise)
    {
        var current = Best;
        var currentCost = BestRise;
        var random = new SeededRandom(1);
        var moves = MovesPerPatient * flexible.Length;
        var lastStep = steps + MostSteps;
        for (var move = 0; move < moves && steps < lastStep && BestRise + 1 <= greatestRise; move++)
        {
            MoveFrom(current, random);
            var leastKept = currentCost - (Drift * currentCost * random.NextDouble());
            if (cost < leastKept)
            {
                continue;
            }

            current = [.. stays];
            currentCost = cost;
            KeepIfBest();
        }
    }

    private void KeepIfBest()
    {
        if (cost > BestRise)
        {
            Best = [.. stays];
            BestRise = cost;
        }
    }

    // Stays cost most when they overlap, so a move stretches several to one day, or cuts them there, and lets the rest
    // settle.
    private void MoveFrom(int[] current, SeededRandom random)
    {
        var anchor = flexible[random.Next(flexible.Length)];
        var extraDays = random.Next(ranges.High[anchor.Case] - ranges.Low[anchor.Case] + 1);
        var day = anchor.Day + ranges.Low[anchor.Case] + extraDays;
        var reach = random.NextDouble();
        foreach (var patient in flexible)
        {
            var index = patient.Case;
            var stay = day - patient.Day;
            var isNear = stay >= ranges.Low[index] && stay <= ranges.High[index] + NearMiss;
            pinned[index] = isNear && (patient == anchor || random.NextDouble() < reach);
            Set(patient, pinned[index] ? Math.Min(ranges.High[index], stay) : current[index]);
        }

        Settle();
        Array.Clear(pinned);
        Settle();
    }

    // Gives up the days that cost least for the allowance they free, then takes those that cost most for what is left.
    private void Settle()
    {
        while (used > ranges.Allowance && Step(-1)) { }

        while (Step(1)) { }
    }

    /// <summary>Makes the best change to one stay, longer for 1 and shorter for −1. False if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Step(int direction)
    {
        var best = default(Admission);
        var bestStay = -1;
        var bestRate = direction > 0 ? 0 : double.MinValue;
        foreach (var patient in flexible)
        {
            var index = patient.Case;
            if (pinned[index])
            {
                continue;
            }

            var low = ranges.Low[index];
            var high = ranges.High[index];
            var share = ranges.Share(index);
            var change = 0;
            var days = 0;
            for (var stay = stays[index] + direction; stay >= low && stay <= high; stay += direction)
            {
                days++;
                if (direction > 0 && used + (days * share) > ranges.Allowance)
                {
                    break;
                }

                steps++;
                var day = patient.Day + (direction > 0 ? stay - 1 : stay);
                if (day >= 0)
                {
                    change += direction > 0 ? OverflowCost.Rise(excess[day]) : -OverflowCost.Rise(excess[day] - 1);
                }

                var rate = change / (days * share);
                if (rate > bestRate)
                {
                    best = patient;
                    bestStay = stay;
                    bestRate = rate;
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
        var first = Math.Max(0, patient.Day + Math.Min(old, stay));
        var end = patient.Day + Math.Max(old, stay);
        for (var day = first; day < end; day++)
        {
            if (stay > old)
            {
                cost += OverflowCost.Rise(excess[day]);
                excess[day]++;
            }
            else
            {
                excess[day]--;
                cost -= OverflowCost.Rise(excess[day]);
            }
        }

        used += (stay - old) * ranges.Share(patient.Case);
        stays[patient.Case] = stay;
    }
}
