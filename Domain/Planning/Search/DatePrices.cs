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
        var dates = plan.Assignments.ToDictionary(assignment => assignment.Case, assignment => assignment.Date);
        var batch = new Batch(WithOthersBooked(problem, wanted, dates));
        PlacedCase Place(BatchCase item) => new(item, PlannedDay(item, dates, problem.Today));

        var placed = Array.ConvertAll(batch.Cases, Place);
        var diary = batch.NewDiary();
        foreach (var (item, day) in placed)
        {
            diary.Book(item.Operation, day);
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
            if (group is [var (only, day)])
            {
                diary.Release(only.Operation, day);
                prices[only.Source.Id] = Window(batch, only, diary, cost, full);
                diary.Book(only.Operation, day);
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
    private static Problem WithOthersBooked(Problem problem, HashSet<string> wanted, Dictionary<string, DateOnly> dates)
    {
        var cases = new List<ProblemCase>();
        foreach (var item in problem.Cases)
        {
            if (!item.IsWaiting || wanted.Contains(item.Id))
            {
                cases.Add(item);
            }
            else if (dates.TryGetValue(item.Id, out var date))
            {
                cases.Add(item with { Status = CaseStatus.Booked, Date = date });
            }
        }

        return problem with
        {
            Cases = cases,
        };
    }

    /// <summary>A date outside the case's window counts as none.</summary>
    private static int PlannedDay(BatchCase item, Dictionary<string, DateOnly> dates, DateOnly today)
    {
        if (!dates.TryGetValue(item.Source.Id, out var date))
        {
            return Option.LeftOut;
        }

        var day = date.DaysAfter(today);
        return day >= item.FirstDay && day <= item.LastDay ? day : Option.LeftOut;
    }

    private static ExpectedLoad With(ExpectedLoad load, PlacedCase[] others, int room)
    {
        var fork = load.Fork(room, null);
        foreach (var (item, day) in others)
        {
            fork.Add(item, day);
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
                Legal: item.CanCome(day) && diary.Allows(item.Operation, day),
                WaitCost: item.WaitCost(day),
                OverflowCost: cost.Price(item, day) + item.TollOn(day),
                ChanceOfOverflow: full.Peak(item, day),
                ChanceOfFullUnit: full.PeakWhileLikelyIn(item, day)
            );
    }

    private readonly record struct PlacedCase(BatchCase Case, int Day);
}
