using SurgSched.Domain.Planning.Search;

namespace SurgSched.Domain.Planning.Mips;

/// <summary>Strikes out the choices that cannot be part of any plan as good as a known one.</summary>
internal static class Shortlist
{
    // Probing takes time with the square of the batch, and in a large one the bound is too loose to strike anything.
    private const int LargestProbed = 16;

    /// <summary>The choices left for each case. Those of the known plan are always among them.</summary>
    public static int[][] Of(Batch batch, BedLoad load, Score known)
    {
        var cases = batch.Cases;
        var diary = batch.NewDiary();
        var ceiling = known.Plus(1e-6 - load.FixedCost);
        var alone = Array.ConvertAll(cases, item =>
            Array.ConvertAll(item.Options, option => option.Score.Plus(load.Price(item, option.Day)))
        );
        var open = Array.ConvertAll(alone, scores =>
            Enumerable
                .Range(0, scores.Length)
                .OrderBy(choice => (scores[choice].Unplaced, scores[choice].Lateness, scores[choice].Cost))
                .ToList()
        );
        BedLoad? fork = null;
        for (var struck = 1; struck > 0; )
        {
            struck = 0;
            var bound = open.Index().Aggregate(default(Score), (sum, list) => sum + alone[list.Index][list.Item[0]]);
            for (var place = 0; place < cases.Length; place++)
            {
                var others = bound - alone[place][open[place][0]];
                struck += open[place]
                    .RemoveAll(choice =>
                        ceiling.Beats(others + alone[place][choice])
                        || (cases.Length <= LargestProbed && Fails(place, choice))
                    );
            }
        }

        return Array.ConvertAll(open, choices => choices.Order().ToArray());

        // Places the case, then adds each other case's cheapest open choice beside it.
        bool Fails(int place, int choice)
        {
            var (item, day) = (cases[place], cases[place].Options[choice].Day);
            fork = load.Fork(2, fork);
            fork.Add(item, day);
            diary.Book(item.Operation, day);
            Score? bound = alone[place][choice];
            for (var other = 0; other < cases.Length && bound is not null; other++)
            {
                bound = other == place ? bound : bound + Cheapest(other, fork);
            }

            diary.Release(item.Operation, day);
            return bound is not { } score || ceiling.Beats(score);
        }

        Score? Cheapest(int place, BedLoad beside)
        {
            Score? best = null;
            foreach (var choice in open[place])
            {
                if (best is { } found && !alone[place][choice].Beats(found))
                {
                    break;
                }

                var (item, option) = (cases[place], cases[place].Options[choice]);
                if (
                    diary.Allows(item.Operation, option.Day)
                    && option.Score.Plus(beside.Price(item, option.Day)) is var score
                    && (best is null || score.Beats(best.Value))
                )
                {
                    best = score;
                }
            }

            return best;
        }
    }
}
