namespace SurgSched.Domain.Planning.Search;

/// <summary>What one date would cost a case, with everyone else where the plan has them.</summary>
/// <param name="WaitCost">Includes the cost of moving a proposal.</param>
/// <param name="OverflowCost">What the planner charges for the beds: the exact expected rise in overflow cost and the toll, times the overflow weight.</param>
/// <param name="ChanceOfOverflow">On the riskiest day of the stay, the chance that the patient is in the unit and finds no bed, counting everyone who will come.</param>
internal sealed record DatePrice(
    DateOnly Date,
    bool Legal,
    double WaitCost,
    double OverflowCost,
    double ChanceOfOverflow
);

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
        var batch = new Batch(
            problem with
            {
                Cases =
                [
                    .. problem
                        .Cases.Where(item => !item.IsWaiting || wanted.Contains(item.Id) || dates.ContainsKey(item.Id))
                        .Select(item =>
                            item.IsWaiting && !wanted.Contains(item.Id)
                                ? item with
                                {
                                    Status = CaseStatus.Booked,
                                    Date = dates[item.Id],
                                }
                                : item
                        ),
                ],
            }
        );
        (BatchCase Case, int Day)[] placed = Array.ConvertAll(batch.Cases, item =>
            (
                item,
                dates.TryGetValue(item.Source.Id, out var date)
                && date.DaysAfter(problem.Today) is var day
                && day >= item.FirstDay
                && day <= item.LastDay
                    ? day
                    : Option.LeftOut
            )
        );
        var diary = batch.NewDiary();
        Array.ForEach(placed, pair => diary.Book(pair.Case.Operation, pair.Day));

        var prices = new Dictionary<string, IReadOnlyList<DatePrice>>();
        if (placed.Length > 0)
        {
            LeaveEachOut(placed, ExpectedLoad.Cost(batch), ExpectedLoad.ChanceOfNoBed(batch));
        }

        return prices;

        // A patient cannot be divided back out of a census accurately, so each half is priced with the other half added.
        void LeaveEachOut((BatchCase Case, int Day)[] group, ExpectedLoad cost, ExpectedLoad full)
        {
            if (group is [var (only, day)])
            {
                diary.Release(only.Operation, day);
                prices[only.Source.Id] = Window(batch, only, diary, cost, full);
                diary.Book(only.Operation, day);
                return;
            }

            var (first, second) = (group[..(group.Length / 2)], group[(group.Length / 2)..]);
            LeaveEachOut(first, With(cost, second), With(full, second));
            LeaveEachOut(second, With(cost, first), With(full, first));

            ExpectedLoad With(ExpectedLoad load, (BatchCase Case, int Day)[] others)
            {
                var fork = load.Fork(group.Length, null);
                Array.ForEach(others, other => fork.Add(other.Case, other.Day));
                return fork;
            }
        }
    }

    private static DatePrice[] Window(Batch batch, BatchCase item, Diary diary, ExpectedLoad cost, ExpectedLoad full) =>
        [
            .. Enumerable
                .Range(item.FirstDay, Math.Max(0, item.LastDay - item.FirstDay + 1))
                .Select(day => new DatePrice(
                    batch.DateOf(day),
                    item.CanCome(day) && diary.Allows(item.Operation, day),
                    item.WaitCost(day),
                    cost.Price(item, day) + item.TollOn(day),
                    full.Peak(item, day)
                )),
        ];
}
