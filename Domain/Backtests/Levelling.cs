using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Search;

namespace SurgSched.Domain.Backtests;

/// <summary>
/// A baseline, after BEDS (arXiv 2203.08146): within two weeks of its first legal date, each case takes the day with
/// the fewest admissions to the unit.
/// </summary>
internal static class Levelling
{
    private const int Days = 14;

    public static Plan Plan(Problem problem)
    {
        double NeedsBed(int index) => problem.Cases[index].Stay.Survival().FirstOrDefault();

        var batch = new Batch(problem);
        var diary = batch.NewDiary();
        var choices = new int[batch.Cases.Length];
        Dictionary<int, double> admissions = [];
        foreach (var admission in batch.Fixed)
        {
            admissions[admission.Day] = admissions.GetValueOrDefault(admission.Day) + NeedsBed(admission.Case);
        }

        foreach (var index in batch.UrgentFirst())
        {
            var item = batch.Cases[index];
            var needsBed = NeedsBed(item.Index);
            double Crowding(int day) => needsBed < 0.5 ? 0 : Math.Round(admissions.GetValueOrDefault(day));

            var legal = item.Options.Index().Where(option => diary.Allows(item.Operation, option.Item.Slot)).ToList();
            var first = legal[0].Item;
            var (choice, chosen) = legal
                .Where(option => option.Item.Score.AsUrgentAs(first.Score) && option.Item.Day < first.Day + Days)
                .MinBy(option => Crowding(option.Item.Day));
            choices[index] = choice;
            diary.Book(item.Operation, chosen.Slot);
            admissions[chosen.Day] = admissions.GetValueOrDefault(chosen.Day) + needsBed;
        }

        return batch.ToPlan(choices);
    }
}
