namespace SurgSched.Domain.Planning.Search;

/// <summary>
/// Booking without a thought for beds: each case, urgent ones first, takes the first date that the rules allow.
/// </summary>
internal static class FirstAvailable
{
    public static Plan Plan(Problem problem)
    {
        var batch = new Batch(problem);
        return batch.ToPlan(Choices(batch));
    }

    public static int[] Choices(Batch batch)
    {
        var diary = batch.NewDiary();
        var choices = new int[batch.Cases.Length];
        foreach (var index in batch.UrgentFirst())
        {
            var item = batch.Cases[index];
            var first = item.LeftOut;
            for (var choice = 0; choice < item.LeftOut; choice++)
            {
                var day = item.Options[choice].Day;
                var isEarlier = first == item.LeftOut || day < item.Options[first].Day;
                if (isEarlier && diary.Allows(item.Operation, item.Options[choice].Slot))
                {
                    first = choice;
                }
            }

            choices[index] = first;
            diary.Book(item.Operation, item.Options[first].Slot);
        }

        return choices;
    }
}
