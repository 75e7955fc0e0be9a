namespace SurgSched.Domain.Planning.Search;

/// <summary>What one date would cost a case, with everyone else where the plan has them.</summary>
/// <param name="WaitCost">Includes the cost of moving a proposal.</param>
/// <param name="OverflowCost">
/// What the planner charges for the beds: the exact expected rise in overflow cost and the toll, times the overflow
/// weight.
/// </param>
/// <param name="ChanceOfOverflow">
/// On the riskiest day of the stay, the chance that the patient is in the unit and finds no bed, counting everyone who
/// will come.
/// </param>
/// <param name="ChanceOfFullUnit">
/// That the others fill every bed, on the worst of the days that the patient is likely to be there.
/// </param>
internal sealed record DatePrice(
    DateOnly Date,
    bool Legal,
    double WaitCost,
    double OverflowCost,
    double ChanceOfOverflow,
    double ChanceOfFullUnit
)
{
    public double Cost => WaitCost + OverflowCost;
}

/// <summary>Prices every date of a waiting case's window, from today on.</summary>
internal static class DatePrices
{
    /// <summary>For each of these waiting cases. The plan need be neither legal nor complete.</summary>
    public static IReadOnlyDictionary<string, IReadOnlyList<DatePrice>> For(
        Problem problem,
        Plan plan,
        IEnumerable<string> ids
    )
    {
        var wanted = ids.ToHashSet();
        var assignments = plan.Assignments.ToDictionary(assignment => assignment.Case);
        var batch = new Batch(WithOthersBooked(problem, wanted, assignments));
        PlacedCase Place(BatchCase item) =>
            new(item, PlannedSlot(batch, item, assignments.GetValueOrDefault(item.Source.Id)));

        var placed = Array.ConvertAll(batch.Cases, Place);
        var diary = batch.NewDiary();
        foreach (var (item, slot) in placed)
        {
            diary.Book(item.Operation, slot);
        }

        var prices = new Dictionary<string, IReadOnlyList<DatePrice>>();
        if (placed.Length > 0)
        {
            LeaveEachOut(placed, ExpectedLoad.Cost(batch), ExpectedLoad.ChanceOfNoBed(batch));
        }

        return prices;

        // A patient cannot be divided back out of a census accurately, so each half is priced with the other half
        // added.
        void LeaveEachOut(PlacedCase[] group, ExpectedLoad cost, ExpectedLoad full)
        {
            if (group is [var (only, slot)])
            {
                diary.Release(only.Operation, slot);
                prices[only.Source.Id] = Window(batch, only, diary, cost, full);
                diary.Book(only.Operation, slot);
                return;
            }

            var first = group[..(group.Length / 2)];
            var second = group[(group.Length / 2)..];
            LeaveEachOut(first, With(cost, second, group.Length), With(full, second, group.Length));
            LeaveEachOut(second, With(cost, first, group.Length), With(full, first, group.Length));
        }
    }

    /// <summary>
    /// Only the wanted cases still wait. The others are booked on their dates, or dropped if they have none.
    /// </summary>
    private static Problem WithOthersBooked(
        Problem problem,
        HashSet<string> wanted,
        Dictionary<string, Assignment> assignments
    )
    {
        var cases = new List<ProblemCase>();
        foreach (var item in problem.Cases)
        {
            if (!item.IsWaiting || wanted.Contains(item.Id))
            {
                cases.Add(item);
            }
            else if (assignments.TryGetValue(item.Id, out var assignment))
            {
                cases.Add(item.FixedBy(assignment));
            }
        }

        return problem with
        {
            Cases = cases,
        };
    }

    /// <summary>A date outside the case's window counts as none.</summary>
    private static Slot PlannedSlot(Batch batch, BatchCase item, Assignment? assignment)
    {
        var slot = batch.SlotOf(item, assignment);
        return slot.Day >= item.FirstDay && slot.Day <= item.LastDay ? slot : item.NoSlot;
    }

    private static ExpectedLoad With(ExpectedLoad load, PlacedCase[] others, int room)
    {
        var fork = load.Fork(room, null);
        foreach (var (item, slot) in others)
        {
            fork.Add(item, slot.Day);
        }

        return fork;
    }

    private static DatePrice[] Window(Batch batch, BatchCase item, Diary diary, ExpectedLoad cost, ExpectedLoad full)
    {
        var days = Math.Max(0, item.LastDay - item.FirstDay + 1);
        return [.. Enumerable.Range(item.FirstDay, days).Select(PriceOn)];

        DatePrice PriceOn(int day) =>
            new(
                batch.DateOf(day),
                Legal: item.CanCome(day) && item.FitsOn(day, diary),
                WaitCost: item.WaitCost(day),
                OverflowCost: cost.Price(item, day) + item.TollOn(day),
                ChanceOfOverflow: full.Peak(item, day),
                ChanceOfFullUnit: full.PeakWhileLikelyIn(item, day)
            );
    }

    private readonly record struct PlacedCase(BatchCase Case, Slot Slot);
}
