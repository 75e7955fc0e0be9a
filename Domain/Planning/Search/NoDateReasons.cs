namespace SurgSched.Domain.Planning.Search;

/// <summary>Says why a case has no date, by applying the rules one at a time until no day is left.</summary>
internal sealed class NoDateReasons(Batch batch, int[] choices)
{
    private readonly Diary empty = new(batch.Problem, batch.Days);
    private readonly Diary booked = batch.NewDiary();
    private readonly Diary planned = batch.NewDiary(choices);

    public string For(BatchCase item)
    {
        if (item.LastDay < item.FirstDay)
        {
            var last = batch.DateOf(item.LastDay).InWords();
            return $"The last acceptable date, {last}, is before the first that can be planned.";
        }

        var window = $"from {batch.DateOf(item.FirstDay).InWords()} to {batch.DateOf(item.LastDay).InWords()}";
        var days = Enumerable.Range(item.FirstDay, item.LastDay - item.FirstDay + 1).ToList();
        foreach (var (allows, reason) in Hurdles(item, window))
        {
            days.RemoveAll(day => !allows(day));
            if (days.Count == 0)
            {
                return reason;
            }
        }

        return $"The theatres are full on every suitable day {window}, with bookings and other waiting cases.";
    }

    private (Func<int, bool> Allows, string Reason)[] Hurdles(BatchCase item, string window)
    {
        var (surgeon, minutes, isLong) = item.Operation;
        return
        [
            (day => empty.SurgeonMinutes(surgeon, day) >= 0, $"The surgeon has no operating day {window}."),
            (
                day => empty.SurgeonMinutes(surgeon, day) >= minutes,
                $"The operation is longer than any of the surgeon's days {window}."
            ),
            (
                day => !isLong || empty.TakesLongCases(surgeon, day),
                $"The surgeon has no long-case day with enough hours {window}."
            ),
            (
                day => !(batch.DateOf(day) < item.Source.NotBefore),
                $"Every suitable day {window} is too soon to give the patient notice."
            ),
            (item.CanCome, $"The patient is unavailable on every suitable day {window}."),
            (
                day => booked.SurgeonMinutes(surgeon, day) >= minutes,
                $"The surgeon's suitable days {window} are full with booked cases."
            ),
            (
                day => !isLong || booked.IsRested(surgeon, day),
                $"Every suitable day {window} is within a day of a booked long case."
            ),
            (
                day => booked.TheatreMinutes(day) >= minutes,
                $"The theatres have too few hours left on every suitable day {window}."
            ),
            (
                day => planned.SurgeonMinutes(surgeon, day) >= minutes,
                $"The surgeon's suitable days {window} are full with bookings and other waiting cases."
            ),
            (
                day => !isLong || planned.IsRested(surgeon, day),
                $"Every suitable day {window} is within a day of another long case."
            ),
        ];
    }
}
