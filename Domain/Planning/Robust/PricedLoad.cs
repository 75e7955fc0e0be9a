using System.Runtime.CompilerServices;
using SurgSched.Domain.Planning.Search;

namespace SurgSched.Domain.Planning.Robust;

/// <summary>
/// A stand-in for the worst case, against which a whole batch can be searched. The adversary has no limit, but pays a
/// price for each share of the budget, and picks each day's extra patients afresh. Unlike a trace, it answers every
/// move.
/// </summary>
/// <remarks>Row j holds, for each day, what the adversary would gain from one more patient beside j others.</remarks>
internal sealed class PricedLoad : BedLoad
{
    // By case and day of its longest stay: what it costs the adversary to have the patient there.
    private readonly double[][] charges;
    private readonly double weight;
    private readonly int days;
    private readonly int lastRow;
    private readonly double[] rows;
    private int room;

    /// <param name="price">Of a whole range, in units of overflow cost.</param>
    public PricedLoad(Batch batch, StayRanges ranges, double price)
    {
        double[] ChargesOf(int index) =>
            [
                .. Enumerable
                    .Range(0, ranges.High[index])
                    .Select(day => day < ranges.Low[index] ? 0 : price * ranges.Share(index)),
            ];

        charges = [.. Enumerable.Range(0, ranges.High.Length).Select(ChargesOf)];
        weight = batch.Problem.Objective.OverflowWeight;
        var lastStart = batch.Fixed.Select(admission => admission.Day).Append(batch.Days).Max();
        days = lastStart + ranges.High.Append(1).Max();
        var empty = ranges.EmptyExcess(days);
        lastRow = Math.Max(0, OverflowCost.Knots - 1 - empty.Min());
        room = batch.Fixed.Length + batch.Cases.Length;
        rows = new double[Cells(room)];
        for (var cell = 0; cell < rows.Length; cell++)
        {
            rows[cell] = OverflowCost.Rise(empty[cell % days] + (cell / days));
        }

        foreach (var (index, day) in batch.Fixed)
        {
            var ahead = charges[index].AsSpan(Math.Clamp(-day, 0, charges[index].Length));
            FixedCost += Price(ahead, Math.Max(0, day));
            Add(ahead, Math.Max(0, day));
        }
    }

    private PricedLoad(PricedLoad other, int cells)
    {
        charges = other.charges;
        weight = other.weight;
        days = other.days;
        lastRow = other.lastRow;
        FixedCost = other.FixedCost;
        rows = new double[cells];
    }

    public override double Price(BatchCase item, int day, double limit = double.MaxValue) =>
        day == Option.LeftOut ? 0 : Price(charges[item.Index], day);

    public override void Add(BatchCase item, int day)
    {
        if (day != Option.LeftOut)
        {
            Add(charges[item.Index], day);
        }
    }

    public override PricedLoad Fork(int room, BedLoad? spare)
    {
        var cells = Cells(room);
        var fork = spare is PricedLoad old && old.rows.Length >= cells ? old : new PricedLoad(this, cells);
        rows.AsSpan(0, cells).CopyTo(fork.rows);
        fork.room = room;
        return fork;
    }

    private int Cells(int patients) => (Math.Min(patients, lastRow) + 1) * days;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Price(ReadOnlySpan<double> stay, int day)
    {
        var gains = rows.AsSpan(day, stay.Length);
        var sum = 0.0;
        for (var after = 0; after < stay.Length; after++)
        {
            sum += double.MaxNative(0, gains[after] - stay[after]);
        }

        return weight * sum;
    }

    // A patient who costs less than a row's gain is surely taken, which moves it to the next row's. One who costs more
    // than the next row's is not.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(ReadOnlySpan<double> stay, int day)
    {
        var end = Math.Min(room, lastRow) * days;
        room--;
        for (var start = day; start < end; start += days)
        {
            var row = rows.AsSpan(start, stay.Length);
            var next = rows.AsSpan(start + days, stay.Length);
            for (var after = 0; after < stay.Length; after++)
            {
                row[after] += next[after] - double.MinNative(double.MaxNative(stay[after], row[after]), next[after]);
            }
        }
    }
}
