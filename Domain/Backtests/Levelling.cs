using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Search;

namespace SurgSched.Domain.Backtests;

/// <summary>A baseline, after BEDS (arXiv 2203.08146): within two weeks of its first legal date, each case takes the day with the fewest admissions to the unit.</summary>
internal static class Levelling
{
    private const int Days = 14;

    public static Plan Plan(Problem problem)
    {
        double NeedsBed(int index) => problem.Cases[index].Stay.Survival().FirstOrDefault();

        var batch = new Batch(problem);
        var (diary, choices) = (batch.NewDiary(), new int[batch.Cases.Length]);
        var admissions = batch
            .Fixed.AggregateBy(admission => admission.Day, 0.0, (sum, admission) => sum + NeedsBed(admission.Case))
            .ToDictionary();
        foreach (var index in batch.UrgentFirst())
        {
            var item = batch.Cases[index];
            var legal = item.Options.Index().Where(option => diary.Allows(item.Operation, option.Item.Day)).ToList();
            var first = legal[0].Item;
            (choices[index], var (day, _)) = legal
                .Where(option => option.Item.Score.AsUrgentAs(first.Score) && option.Item.Day < first.Day + Days)
                .MinBy(option =>
                    NeedsBed(item.Index) < 0.5 ? 0 : Math.Round(admissions.GetValueOrDefault(option.Item.Day))
                );
            diary.Book(item.Operation, day);
            admissions[day] = admissions.GetValueOrDefault(day) + NeedsBed(item.Index);
        }

        return batch.ToPlan(choices);
    }
}
