using SurgSched.Domain.Planning.Search;

namespace SurgSched.Domain.Planning.Mips;

/// <summary>One choice for one case. Its place in <see cref="RulesMip.Picks"/> is its binary variable.</summary>
/// <param name="Place">In <see cref="Batch.Cases"/>.</param>
internal sealed record Pick(int Place, BatchCase Case, int Choice)
{
    public Slot Slot => Case.Options[Choice].Slot;

    public int Day => Slot.Day;

    public Score Score => Case.Options[Choice].Score;
}

/// <summary>The legal plans of a batch as a MIP, with no objective yet.</summary>
internal sealed class RulesMip
{
    private readonly int cases;

    /// <param name="shortlist">The choices open to each case.</param>
    /// <param name="start">A legal plan among them.</param>
    public RulesMip(Batch batch, int[][] shortlist, int[] start)
    {
        cases = batch.Cases.Length;
        Picks = [.. PicksOf(batch, shortlist)];
        foreach (var pick in Picks)
        {
            Mip.Add(new MipVariable(1, true, 0, start[pick.Place] == pick.Choice ? 1 : 0));
        }

        var all = Enumerable.Range(0, Picks.Length).ToList();
        RequireOneChoiceEach(all);
        var dated = all.FindAll(variable => Picks[variable].Day != Option.LeftOut);
        LimitMinutes(dated, batch.NewDiary());
        SeparateLongCases(dated);
    }

    public Mip Mip { get; } = new();

    public Pick[] Picks { get; }

    /// <summary>Admits only plans that measure no more than this one.</summary>
    public void HoldTo(Func<Pick, int> measure, int[] choices) =>
        Limit(Enumerable.Range(0, Picks.Length), measure, Total(measure, choices));

    public int Total(Func<Pick, int> measure, int[] choices) =>
        Picks.Where(pick => choices[pick.Place] == pick.Choice).Sum(measure);

    public int[] ChoicesIn(double[] values)
    {
        var choices = new int[cases];
        foreach (var pick in Picks.Where((_, variable) => values[variable] > 0.5))
        {
            choices[pick.Place] = pick.Choice;
        }

        return choices;
    }

    private static IEnumerable<Pick> PicksOf(Batch batch, int[][] shortlist)
    {
        foreach (var (place, item) in batch.Cases.Index())
        {
            foreach (var choice in shortlist[place])
            {
                yield return new Pick(place, item, choice);
            }
        }
    }

    private Slot SlotOf(int variable) => Picks[variable].Slot;

    private void RequireOneChoiceEach(List<int> all)
    {
        foreach (var own in all.GroupBy(variable => Picks[variable].Place))
        {
            Mip.Rows.Add(new MipRow([.. own.Select(variable => (variable, 1.0))], Upper: 1, Lower: 1));
        }
    }

    private void LimitMinutes(List<int> dated, Diary diary)
    {
        foreach (var day in dated.GroupBy(SlotOf))
        {
            Limit(day, pick => pick.Case.Operation.Minutes, diary.SurgeonMinutes(day.Key));
        }

        foreach (var day in dated.GroupBy(variable => Picks[variable].Day))
        {
            Limit(day, pick => pick.Case.Operation.Minutes, diary.TheatreMinutes(day.Key));
        }
    }

    private void SeparateLongCases(List<int> dated)
    {
        var longCases = dated.Where(variable => Picks[variable].Case.Operation.IsLong).ToLookup(SlotOf);
        foreach (var day in longCases)
        {
            var nextDay = longCases[day.Key with { Day = day.Key.Day + 1 }];
            Limit(day.Concat(nextDay), _ => 1, most: 1);
        }
    }

    private void Limit(IEnumerable<int> variables, Func<Pick, int> measure, int most)
    {
        var terms = variables
            .Select(variable => (Variable: variable, Coefficient: (double)measure(Picks[variable])))
            .Where(term => term.Coefficient != 0)
            .ToList();
        if (terms.Sum(term => term.Coefficient) > most)
        {
            Mip.Rows.Add(new MipRow(terms, most));
        }
    }
}
