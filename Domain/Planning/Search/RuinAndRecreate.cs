using System.Runtime.CompilerServices;

namespace SurgSched.Domain.Planning.Search;

/// <summary>
/// Annealing over small groups of related cases, each taken out and put back greedily. A load cannot give a patient
/// back, so a sweep halves the batch again and again, adding one half in order to work on the other.
/// </summary>
internal sealed class RuinAndRecreate(Batch batch, BedLoad root, Incumbent best, SeededRandom random)
{
    private const int SmallestGroup = 4;
    private const int LargestGroup = 10;
    private const int TriesPerGroup = 3;

    // Temperatures, as shares of the cost that the mean case could still shed.
    private const double Hottest = 0.1;
    private const double Coldest = 0.001;

    // How many days apart two cases may be and still be taken for neighbours.
    private const double Spread = 20;

    // Chances: that a sweep groups by surgeon, that a case on time or late joins the group around a day it would
    // prefer, and that the first case put back is barred from its old day.
    private const double BySurgeon = 0.3;
    private const double Roam = 0.25;
    private const double RoamWhenLate = 0.5;
    private const double Skips = 0.5;

    // A sort key holds, from its top bits down, the surgeon, the day in ticks, and the case's index.
    private const int SurgeonShift = 48;
    private const int DayShift = 20;
    private const int TicksPerDay = 1024;

    private readonly BatchCase[] cases = batch.Cases;
    private readonly int[] choices = [.. best.Choices];
    private readonly Diary diary = batch.NewDiary(best.Choices);
    private readonly int[] order = new int[batch.Cases.Length];
    private readonly long[] keys = new long[batch.Cases.Length];
    private readonly BedLoad?[] spares = new BedLoad?[64];
    private readonly int[] trial = new int[LargestGroup];
    private Score score = best.Score;
    private double temperature;
    private int groupSize;

    public void Run(int sweeps, CancellationToken safetyNet)
    {
        var leastWait = 0.0;
        foreach (var (item, choice) in cases.Zip(choices))
        {
            leastWait += choice == item.LeftOut ? 0 : item.Options[0].Score.Cost;
        }

        var unavoidable = root.FixedCost + leastWait;
        var costPerCase = Math.Max(0, score.Cost - unavoidable) / cases.Length;
        for (var sweep = 0; sweep < sweeps && !safetyNet.IsCancellationRequested; sweep++)
        {
            var left = 1 - ((double)sweep / sweeps);
            temperature = costPerCase * (Coldest + ((Hottest - Coldest) * left * left));
            groupSize = SmallestGroup + random.Next(LargestGroup - SmallestGroup + 1);
            Relate();
            Halve(order, root, 0);
        }
    }

    /// <summary>Orders the cases so that neighbours compete for beds or for a surgeon.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Relate()
    {
        var bySurgeon = random.NextDouble() < BySurgeon;
        var spread = 1 + (Spread * random.NextDouble());
        for (var index = 0; index < cases.Length; index++)
        {
            // A case that is left out or late has to meet the cases that hold the days it wants.
            var item = cases[index];
            var choice = choices[index];
            if (choice == item.LeftOut)
            {
                choice = random.Next(item.LeftOut);
            }
            else if (random.NextDouble() < (item.Options[choice].Score.Lateness > 0 ? RoamWhenLate : Roam))
            {
                choice = random.Next(choice + 1);
            }

            var day = Math.Max(0, item.Options[choice].Day) + (spread * random.NextDouble());
            var ticks = (long)(day * TicksPerDay);
            long surgeon = bySurgeon ? item.Options[choice].Slot.Surgeon : 0;

            // The index makes every key different, so the order does not depend on how the runtime sorts.
            keys[index] = (surgeon << SurgeonShift) + (ticks << DayShift) + index;
            order[index] = index;
        }

        Array.Sort(keys, order);
    }

    /// <param name="load">Holds everyone but the group.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Halve(Span<int> group, BedLoad load, int depth)
    {
        if (group.Length <= groupSize)
        {
            Improve(group, load, depth);
            return;
        }

        var cut = (group.Length / 3) + random.Next((group.Length / 3) + 2);
        Halve(group[..cut], With(group[cut..], load, group.Length, depth), depth + 1);
        Halve(group[cut..], With(group[..cut], load, group.Length, depth), depth + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private BedLoad With(Span<int> others, BedLoad load, int room, int depth)
    {
        var fork = load.Fork(room, spares[depth]);
        spares[depth] = fork;
        foreach (var index in others)
        {
            fork.Add(cases[index], cases[index].Options[choices[index]].Day);
        }

        return fork;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Improve(Span<int> group, BedLoad load, int depth)
    {
        var current = default(Score);
        var fork = load.Fork(group.Length, spares[depth]);
        spares[depth] = fork;
        foreach (var index in group)
        {
            var item = cases[index];
            var option = item.Options[choices[index]];
            current += option.Score.Plus(fork.Price(item, option.Day));
            fork.Add(item, option.Day);
            diary.Release(item.Operation, option.Slot);
        }

        for (var attempt = 0; attempt < TriesPerGroup; attempt++)
        {
            var allowance = current.Plus(temperature * random.Exponential());
            if (Recreate(group, load.Fork(group.Length, fork), allowance) is { } found)
            {
                for (var place = 0; place < group.Length; place++)
                {
                    choices[group[place]] = trial[place];
                }

                score += found - current;
                current = found;
                best.Consider(choices, score);
            }
        }

        foreach (var index in group)
        {
            diary.Book(cases[index].Operation, cases[index].Options[choices[index]].Slot);
        }
    }

    /// <summary>Fills <see cref="trial"/> in a random order, and gives its score if that beats the allowance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Score? Recreate(Span<int> group, BedLoad load, Score allowance)
    {
        var total = default(Score);
        var placed = 0;
        for (; placed < group.Length && total.Beats(allowance); placed++)
        {
            var other = placed + random.Next(group.Length - placed);
            (group[placed], group[other]) = (group[other], group[placed]);
            var item = cases[group[placed]];

            // Left alone, the first case would mostly go back to where it was, and the rest would follow.
            var skip = 0UL;
            if (random.NextDouble() * (placed + 1) < Skips)
            {
                skip = (1UL << choices[group[placed]]) | (1UL << random.Next(item.Options.Length));
            }

            var (choice, added) = load.Cheapest(item, diary, skip);
            total += added;
            trial[placed] = choice;
            load.Add(item, item.Options[choice].Day);
            diary.Book(item.Operation, item.Options[choice].Slot);
        }

        for (var place = 0; place < placed; place++)
        {
            var item = cases[group[place]];
            diary.Release(item.Operation, item.Options[trial[place]].Slot);
        }

        return total.Beats(allowance) ? total : null;
    }
}
