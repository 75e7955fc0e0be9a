using System.Runtime.CompilerServices;

namespace SurgSched.Domain.Planning.Search;

/// <summary>What a case takes from the diary.</summary>
internal readonly record struct Operation(int Minutes, bool IsLong);

/// <summary>One surgeon's day.</summary>
/// <param name="Surgeon">
/// A place in <see cref="Problem.Surgeons"/>, or one past the last for a case with no surgeon.
/// </param>
internal readonly record struct Slot(int Surgeon, int Day);

/// <summary>The time that surgeons and theatres have left on each day from today.</summary>
internal sealed class Diary
{
    private const int Closed = -(1 << 30);
    private const int Unlimited = 1 << 30;

    private readonly int days;
    private readonly bool[] takesLongCases;
    private readonly int[] surgeonMinutes;
    private readonly int[] theatreMinutes;
    private readonly int[] longCasesNear;

    /// <summary>With nothing booked, not even the fixed cases.</summary>
    public Diary(Problem problem, int days)
    {
        this.days = days;
        var slots = (problem.Surgeons.Count + 1) * days;
        takesLongCases = new bool[slots];
        surgeonMinutes = new int[slots];
        longCasesNear = new int[slots];
        theatreMinutes = new int[days];
        Array.Fill(surgeonMinutes, Closed);
        Array.Fill(theatreMinutes, Unlimited);
        for (var surgeon = 0; surgeon < problem.Surgeons.Count; surgeon++)
        {
            foreach (var open in problem.Surgeons[surgeon].Days)
            {
                var day = open.Date.DaysAfter(problem.Today);
                if (Covers(day))
                {
                    var slot = (surgeon * days) + day;
                    surgeonMinutes[slot] = Minutes(open.Hours);
                    takesLongCases[slot] = open.LongCases;
                }
            }
        }

        foreach (var limit in problem.Theatres ?? [])
        {
            var day = limit.Date.DaysAfter(problem.Today);
            if (Covers(day))
            {
                theatreMinutes[day] = Minutes(limit.Hours);
            }
        }
    }

    private Diary(Diary other)
    {
        days = other.days;
        takesLongCases = other.takesLongCases;
        surgeonMinutes = [.. other.surgeonMinutes];
        theatreMinutes = [.. other.theatreMinutes];
        longCasesNear = [.. other.longCasesNear];
    }

    public int Days => days;

    public static int Minutes(double hours) => (int)Math.Min(Unlimited, Math.Round(hours * 60));

    public Diary Copy() => new(this);

    /// <summary>Negative on a day that the surgeon does not work, or that is overbooked.</summary>
    public int SurgeonMinutes(Slot slot) => surgeonMinutes[PlaceOf(slot)];

    public int TheatreMinutes(int day) => theatreMinutes[day];

    public bool TakesLongCases(Slot slot) => takesLongCases[PlaceOf(slot)];

    public bool IsRested(Slot slot) => longCasesNear[PlaceOf(slot)] == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(Operation operation, Slot slot) =>
        slot.Day == Option.LeftOut
        || (
            operation.Minutes <= SurgeonMinutes(slot)
            && operation.Minutes <= theatreMinutes[slot.Day]
            && (!operation.IsLong || (TakesLongCases(slot) && IsRested(slot)))
        );

    public void Book(Operation operation, Slot slot) => Change(operation, slot, 1);

    public void Release(Operation operation, Slot slot) => Change(operation, slot, -1);

    private int PlaceOf(Slot slot) => (slot.Surgeon * days) + slot.Day;

    private bool Covers(int day) => (uint)day < (uint)days;

    private void Change(Operation operation, Slot slot, int count)
    {
        var (surgeon, day) = slot;
        if (Covers(day))
        {
            surgeonMinutes[(surgeon * days) + day] -= count * operation.Minutes;
            theatreMinutes[day] -= count * operation.Minutes;
        }

        if (!operation.IsLong)
        {
            return;
        }

        for (var near = day - 1; near <= day + 1; near++)
        {
            if (Covers(near))
            {
                longCasesNear[(surgeon * days) + near] += count;
            }
        }
    }
}
