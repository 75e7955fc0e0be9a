using SurgSched.Domain.Planning.Search;

namespace SurgSched.Domain.Planning.Mips;

/// <summary>
/// Settles who is placed and who is late. Neither depends on beds, so a small MIP for each level of urgency can do it.
/// </summary>
internal static class Urgency
{
    private const int MostChoices = 8_000;
    private const int MostSolves = 10;
    private const double WorkPerSolve = 1;

    /// <summary>What a plan must keep low, the most important first.</summary>
    public static IEnumerable<Func<Pick, int>> Levels(Batch batch)
    {
        var weights = batch.Cases.Select(item => item.Source.Weight).Distinct().OrderDescending();
        return
        [
            .. weights.Select(LeftOutWithWeight),
            pick => pick.Day == Option.LeftOut ? pick.Case.Claim.DueRank : 0,
            pick => pick.Score.Missed,
            pick => pick.Score.DaysLate,
            pick => pick.Score.PassedOver,
        ];
    }

    /// <summary>A plan at least as urgent as the one given, and whether none is more so.</summary>
    public static (int[] Choices, bool IsProven) Settle(
        Batch batch,
        int[] choices,
        IMipSolver solver,
        CancellationToken safetyNet
    )
    {
        if (batch.Cases.Sum(item => item.Options.Length) > MostChoices)
        {
            return (choices, false);
        }

        var everyChoice = Array.ConvertAll(batch.Cases, item => Enumerable.Range(0, item.Options.Length).ToArray());
        var rules = new RulesMip(batch, everyChoice, choices);
        var favourites = new int[choices.Length];
        var proven = true;
        var solves = 0;
        foreach (var level in Levels(batch))
        {
            if (rules.Total(level, choices) > rules.Total(level, favourites))
            {
                var mustStop = solves == MostSolves || safetyNet.IsCancellationRequested;
                var limit = mustStop ? null : MipLimit.Of(rules.Mip, WorkPerSolve);
                if (limit is null)
                {
                    return (choices, false);
                }

                SetObjective(rules, level, start: choices);
                var result = solver.Solve(rules.Mip, limit, safetyNet);
                solves++;
                proven &= result.IsOptimal;
                choices = BetterOf(choices, result, rules, level);
            }

            rules.HoldTo(level, choices);
        }

        return (choices, proven);
    }

    private static Func<Pick, int> LeftOutWithWeight(double weight) =>
        pick => pick.Day == Option.LeftOut && pick.Case.Source.Weight == weight ? 1 : 0;

    private static void SetObjective(RulesMip rules, Func<Pick, int> level, int[] start)
    {
        foreach (var (variable, pick) in rules.Picks.Index())
        {
            var isChosen = start[pick.Place] == pick.Choice;
            rules.Mip.Variables[variable] = new MipVariable(1, true, level(pick), isChosen ? 1 : 0);
        }
    }

    private static int[] BetterOf(int[] choices, MipResult result, RulesMip rules, Func<Pick, int> level)
    {
        if (result.Values is null)
        {
            return choices;
        }

        var found = rules.ChoicesIn(result.Values);
        return rules.Total(level, found) < rules.Total(level, choices) ? found : choices;
    }
}
