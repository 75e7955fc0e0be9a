using SurgSched.Domain.Planning.Search;

namespace SurgSched.Domain.Planning.Mips;

/// <summary>Settles who is placed and who is late. Neither depends on beds, so a small MIP for each level of urgency can do it.</summary>
internal static class Urgency
{
    private const int MostChoices = 8_000;
    private const int MostSolves = 8;
    private const double WorkPerSolve = 1;

    /// <summary>What a plan must keep low, the most important first.</summary>
    public static IEnumerable<Func<Pick, int>> Levels(Batch batch) =>
        [
            .. batch
                .Cases.Select(item => item.Source.Weight)
                .Distinct()
                .OrderDescending()
                .Select(
                    Func<Pick, int> (weight) =>
                        pick => pick.Day == Option.LeftOut && pick.Case.Source.Weight == weight ? 1 : 0
                ),
            pick => pick.Score.Missed,
            pick => pick.Score.DaysLate,
        ];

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

        var rules = new RulesMip(
            batch,
            Array.ConvertAll(batch.Cases, item => Enumerable.Range(0, item.Options.Length).ToArray()),
            choices
        );
        var (proven, solves, favourites) = (true, 0, new int[choices.Length]);
        foreach (var level in Levels(batch))
        {
            if (rules.Total(level, choices) > rules.Total(level, favourites))
            {
                if (
                    ++solves > MostSolves
                    || safetyNet.IsCancellationRequested
                    || MipLimit.Of(rules.Mip, WorkPerSolve) is not { } limit
                )
                {
                    return (choices, false);
                }

                foreach (var (variable, pick) in rules.Picks.Index())
                {
                    rules.Mip.Variables[variable] = new MipVariable(
                        1,
                        true,
                        level(pick),
                        choices[pick.Place] == pick.Choice ? 1 : 0
                    );
                }

                var result = solver.Solve(rules.Mip, limit, safetyNet);
                proven &= result.IsOptimal;
                if (
                    result.Values is { } values
                    && rules.ChoicesIn(values) is var found
                    && rules.Total(level, found) < rules.Total(level, choices)
                )
                {
                    choices = found;
                }
            }

            rules.HoldTo(level, choices);
        }

        return (choices, proven);
    }
}
