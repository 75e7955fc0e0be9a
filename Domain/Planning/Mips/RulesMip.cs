using SurgSched.Domain.Planning.Search;

namespace SurgSched.Domain.Planning.Mips;

/// <summary>One choice for one case. Its place in <see cref="RulesMip.Picks"/> is its binary variable.</summary>
/// <param name="Place">In <see cref="Batch.Cases"/>.</param>
internal sealed record Pick(int Place, BatchCase Case, int Choice)
{
    public int Day => Case.Options[Choice].Day;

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
        Picks =
        [
            .. batch.Cases.SelectMany(
                (item, place) => shortlist[place].Select(choice => new Pick(place, item, choice))
            ),
        ];
        Mip.Variables.AddRange(
            Picks.Select(pick => new MipVariable(1, true, 0, start[pick.Place] == pick.Choice ? 1 : 0))
        );
        var all = Enumerable.Range(0, Picks.Length).ToList();
        Mip.Rows.AddRange(
            all.GroupBy(variable => Picks[variable].Place)
                .Select(own => new MipRow([.. own.Select(variable => (variable, 1.0))], 1, 1))
        );

        var diary = batch.NewDiary();
        var dated = all.FindAll(variable => Picks[variable].Day != Option.LeftOut);
        foreach (var day in dated.GroupBy(variable => (Picks[variable].Case.Operation.Surgeon, Picks[variable].Day)))
        {
            Limit(day, pick => pick.Case.Operation.Minutes, diary.SurgeonMinutes(day.Key.Surgeon, day.Key.Day));
        }

        foreach (var day in dated.GroupBy(variable => Picks[variable].Day))
        {
            Limit(day, pick => pick.Case.Operation.Minutes, diary.TheatreMinutes(day.Key));
        }

        var longCases = dated
            .Where(variable => Picks[variable].Case.Operation.IsLong)
            .ToLookup(variable => (Picks[variable].Case.Operation.Surgeon, Picks[variable].Day));
        foreach (var day in longCases)
        {
            Limit(day.Concat(longCases[(day.Key.Surgeon, day.Key.Day + 1)]), _ => 1, 1);
        }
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
