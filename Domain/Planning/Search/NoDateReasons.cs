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
        var days = Enumerable.Range(item.FirstDay, item.LastDay - item.FirstDay + 1);
        var slots = days.SelectMany(day => item.Surgeons.Select(surgeon => new Slot(surgeon, day))).ToList();
        foreach (var (allows, reason) in Hurdles(item, window))
        {
            slots.RemoveAll(slot => !allows(slot));
            if (slots.Count == 0)
            {
                return reason;
            }
        }

        return $"The theatres are full on every suitable day {window}, with bookings and other waiting cases.";
    }

    private (Func<Slot, bool> Allows, string Reason)[] Hurdles(BatchCase item, string window)
    {
        var (minutes, isLong) = item.Operation;
        var who = batch.Roster.IsPooled(item.Source) ? "pool" : "surgeon";
        return
        [
            (slot => empty.SurgeonMinutes(slot) >= 0, $"The {who} has no operating day {window}."),
            (
                slot => empty.SurgeonMinutes(slot) >= minutes,
                $"The operation is longer than any of the {who}'s days {window}."
            ),
            (
                slot => !isLong || empty.TakesLongCases(slot),
                $"The {who} has no long-case day with enough hours {window}."
            ),
            (
                slot => !(batch.DateOf(slot.Day) < item.Source.NotBefore),
                $"Every suitable day {window} is too soon to give the patient notice."
            ),
            (slot => item.CanCome(slot.Day), $"The patient is unavailable on every suitable day {window}."),
            (
                slot => booked.SurgeonMinutes(slot) >= minutes,
                $"The {who}'s suitable days {window} are full with booked cases."
            ),
            (
                slot => !isLong || booked.IsRested(slot),
                $"Every suitable day {window} is within a day of a booked long case."
            ),
            (
                slot => booked.TheatreMinutes(slot.Day) >= minutes,
                $"The theatres have too few hours left on every suitable day {window}."
            ),
            (
                slot => planned.SurgeonMinutes(slot) >= minutes,
                $"The {who}'s suitable days {window} are full with bookings and other waiting cases."
            ),
            (
                slot => !isLong || planned.IsRested(slot),
                $"Every suitable day {window} is within a day of another long case."
            ),
        ];
    }
}
