using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SurgSched.Domain.Planning.Search;

/// <summary>
/// Exact expectations over independent stays. Row j holds, for each day, the expected value of a function of the census
/// with j more patients. A patient present with chance p moves each row that share of the way to the next, so nothing
/// is ever divided, and with room for r more patients only r + 1 rows matter, however many beds there are.
/// </summary>
internal sealed class ExpectedLoad : BedLoad
{
    // A fixed width, not the machine's own, so that sums round alike everywhere.
    private const int Lanes = 4;

    // Keeps vanishing chances clear of subnormal numbers, which are many times slower.
    private const double Floor = 1e-100;

    // Anything less is the floor's doing.
    private const double LeastReal = 1e-50;

    private readonly double[][] survivals;
    private readonly double weight;
    private readonly int days;
    private readonly int lastRow;
    private readonly double[] rows;
    private int room;

    /// <param name="value">Of census less beds. Constant from <see cref="OverflowCost.Knots"/> − 1 up.</param>
    private ExpectedLoad(Batch batch, Unit unit, double weight, Func<int, double> value)
    {
        var problem = batch.Problem;
        var starts = LatestStarts(batch);
        survivals = new double[starts.Length][];
        days = 1;
        foreach (var (index, item) in problem.Cases.Index())
        {
            var survival = item.StayAsOf(problem.Today).Survival();
            survivals[index] = Padded(survival, daysGone: Math.Max(0, -starts[index]));
            days = Math.Max(days, Math.Max(0, starts[index]) + survivals[index].Length);
        }

        var beds = Enumerable.Range(0, days).Select(day => unit.BedsOn(batch.DateOf(day))).ToArray();
        this.weight = weight;
        room = batch.Fixed.Length + batch.Cases.Length;
        lastRow = beds.Max() + OverflowCost.Knots - 1;
        rows = new double[Cells(room)];
        FillEmptyUnit(unit, beds, value);
        foreach (var (index, day) in batch.Fixed)
        {
            FixedCost += Price(survivals[index], Math.Max(0, day), double.MaxValue);
            Add(survivals[index], Math.Max(0, day));
        }
    }

    private ExpectedLoad(ExpectedLoad other, int cells)
    {
        survivals = other.survivals;
        weight = other.weight;
        days = other.days;
        lastRow = other.lastRow;
        FixedCost = other.FixedCost;
        rows = new double[cells];
    }

    /// <summary>From today until the last patient could leave.</summary>
    public int Days => days;

    public static ExpectedLoad Cost(Batch batch) =>
        new(batch, batch.Problem.Unit, batch.Problem.Objective.OverflowWeight, excess => OverflowCost.Rise(excess));

    /// <summary>To be read with <see cref="Peak"/>.</summary>
    public static ExpectedLoad ChanceOfNoBed(Batch batch) =>
        new(batch, batch.Problem.Unit.AsForecast(), 1, excess => excess >= 0 ? 1 : 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Price(BatchCase item, int day, double limit = double.MaxValue) =>
        day == Option.LeftOut ? 0 : Price(survivals[item.Index], day, limit);

    public override void Add(BatchCase item, int day)
    {
        if (day != Option.LeftOut)
        {
            Add(survivals[item.Index], day);
        }
    }

    public override ExpectedLoad Fork(int room, BedLoad? spare)
    {
        var cells = Cells(room);
        var fork = spare is ExpectedLoad old && old.rows.Length >= cells ? old : new ExpectedLoad(this, cells);
        rows.AsSpan(0, cells).CopyTo(fork.rows);
        fork.room = room;
        return fork;
    }

    /// <summary>
    /// The weighted value of one more patient on a day, beside so many more who are certain to be there.
    /// </summary>
    public double Rise(int day, int patients) =>
        WithoutFloor(weight * rows[(Math.Min(patients, lastRow) * days) + day]);

    /// <summary>The largest term of the price: that of the worst day of the stay.</summary>
    public double Peak(BatchCase item, int day)
    {
        var survival = survivals[item.Index];
        var peak = 0.0;
        for (var after = 0; after < survival.Length; after++)
        {
            peak = Math.Max(peak, survival[after] * rows[day + after]);
        }

        return WithoutFloor(peak);
    }

    /// <summary>The largest value on the day of surgery, or a later one that the patient is likely to stay.</summary>
    public double PeakWhileLikelyIn(BatchCase item, int day)
    {
        var survival = survivals[item.Index];
        var peak = 0.0;
        for (var after = 0; after < survival.Length && (after == 0 || survival[after] >= 0.5); after++)
        {
            peak = Math.Max(peak, rows[day + after]);
        }

        return WithoutFloor(peak);
    }

    private static double WithoutFloor(double value) => value < LeastReal ? 0 : value;

    /// <summary>The last day on which each of the problem's cases could be admitted.</summary>
    private static int[] LatestStarts(Batch batch)
    {
        var starts = new int[batch.Problem.Cases.Count];
        foreach (var (index, day) in batch.Fixed)
        {
            starts[index] = day;
        }

        foreach (var item in batch.Cases)
        {
            starts[item.Index] = Math.Max(0, item.LastDay);
        }

        return starts;
    }

    private static double[] Padded(double[] survival, int daysGone)
    {
        var ahead = survival.AsSpan(Math.Min(daysGone, survival.Length));
        var padded = new double[(ahead.Length + Lanes - 1) / Lanes * Lanes];
        ahead.CopyTo(padded);
        return padded;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector256<double>> Vectors(double[] values, int start, int length) =>
        MemoryMarshal.Cast<double, Vector256<double>>(values.AsSpan(start, length));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Sum(Vector256<double> lanes) => lanes[0] + lanes[1] + (lanes[2] + lanes[3]);

    private int Cells(int patients) => (Math.Min(patients, lastRow) + 1) * days;

    private void FillEmptyUnit(Unit unit, int[] beds, Func<int, double> value)
    {
        double[] byExcess = [.. Enumerable.Range(0, OverflowCost.Knots).Select(value)];

        // Once the background has settled, days repeat week by week.
        Dictionary<(double Background, int Beds), double[]> columns = [];
        for (var day = 0; day < days; day++)
        {
            var alike = (unit.BackgroundOn(day), beds[day]);
            if (!columns.TryGetValue(alike, out var column))
            {
                column = Column(unit.BackgroundOn(day), beds[day], byExcess);
                columns.Add(alike, column);
            }

            for (var row = 0; row < column.Length; row++)
            {
                rows[(row * days) + day] = column[row];
            }
        }
    }

    private double[] Column(double meanBackground, int beds, double[] byExcess)
    {
        var background = Poisson.Probabilities(meanBackground);
        var column = new double[rows.Length / days];
        for (var row = 0; row < column.Length; row++)
        {
            var sum = Floor;
            for (var count = Math.Max(0, beds - row); count < background.Length; count++)
            {
                sum += background[count] * byExcess[Math.Min(row + count - beds, byExcess.Length - 1)];
            }

            column[row] = sum;
        }

        return column;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Price(double[] survival, int day, double limit)
    {
        var chances = Vectors(survival, 0, survival.Length);
        var values = Vectors(rows, day, survival.Length);
        var sum = Vector256<double>.Zero;
        for (var index = 0; index < chances.Length; index++)
        {
            sum += chances[index] * values[index];

            // Most of a stay lies in its first days, and they rule out most dates.
            if ((index & 7) == 2 && weight * Sum(sum) > limit)
            {
                break;
            }
        }

        return WithoutFloor(weight * Sum(sum));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(double[] survival, int day)
    {
        var chances = Vectors(survival, 0, survival.Length);
        var end = Math.Min(room, lastRow) * days;
        room--;
        for (var start = day; start < end; start += days)
        {
            var row = Vectors(rows, start, survival.Length);
            var next = Vectors(rows, start + days, survival.Length);
            for (var index = 0; index < chances.Length; index++)
            {
                row[index] += chances[index] * (next[index] - row[index]);
            }
        }
    }
}
