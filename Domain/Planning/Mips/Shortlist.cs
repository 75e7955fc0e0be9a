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
        var sieve = new Sieve(batch, load, ceiling: known.Plus(1e-6 - load.FixedCost));
        int struck;
        do
        {
            struck = sieve.Strike();
        } while (struck > 0);

        return sieve.Remaining();
    }

    private sealed class Sieve
    {
        private readonly BatchCase[] cases;
        private readonly Diary diary;
        private readonly BedLoad load;
        private readonly Score ceiling;

        // By case and choice: its score with only the fixed patients in the unit.
        private readonly Score[][] alone;

        // By case: the choices not struck out yet, best first.
        private readonly List<int>[] open;
        private BedLoad? fork;

        public Sieve(Batch batch, BedLoad load, Score ceiling)
        {
            cases = batch.Cases;
            diary = batch.NewDiary();
            this.load = load;
            this.ceiling = ceiling;
            alone = Array.ConvertAll(cases, ScoresAlone);
            open = Array.ConvertAll(alone, BestFirst);
        }

        public int[][] Remaining() => Array.ConvertAll(open, choices => choices.Order().ToArray());

        /// <summary>Goes through the cases once, and says how many choices it struck out.</summary>
        public int Strike()
        {
            var bound = default(Score);
            for (var place = 0; place < cases.Length; place++)
            {
                bound += BestAlone(place);
            }

            var struck = 0;
            for (var place = 0; place < cases.Length; place++)
            {
                var others = bound - BestAlone(place);
                struck += open[place].RemoveAll(choice => IsHopeless(place, choice, others));
            }

            return struck;
        }

        private static List<int> BestFirst(Score[] scores)
        {
            var choices = Enumerable.Range(0, scores.Length);
            var keys = Array.ConvertAll(scores, score =>
                (score.Unplaced, score.Lateness, score.PassedOver, score.Cost)
            );
            return [.. choices.OrderBy(choice => keys[choice])];
        }

        private Score[] ScoresAlone(BatchCase item) =>
            Array.ConvertAll(item.Options, option => option.Score.Plus(load.Price(item, option.Day)));

        private Score BestAlone(int place) => alone[place][open[place][0]];

        private bool IsHopeless(int place, int choice, Score others) =>
            ceiling.Beats(others + alone[place][choice])
            || (cases.Length <= LargestProbed && FailsProbe(place, choice));

        // Places the case, then adds each other case's cheapest open choice beside it.
        private bool FailsProbe(int place, int choice)
        {
            var item = cases[place];
            var slot = item.Options[choice].Slot;
            fork = load.Fork(Math.Min(2, cases.Length), fork);
            fork.Add(item, slot.Day);
            diary.Book(item.Operation, slot);
            Score? bound = alone[place][choice];
            for (var other = 0; other < cases.Length && bound is not null; other++)
            {
                if (other != place)
                {
                    bound += Cheapest(other, fork);
                }
            }

            diary.Release(item.Operation, slot);
            return bound is null || ceiling.Beats(bound.Value);
        }

        /// <returns>Null if the diary allows none of the case's open choices.</returns>
        private Score? Cheapest(int place, BedLoad beside)
        {
            var item = cases[place];
            Score? best = null;
            foreach (var choice in open[place])
            {
                if (best is not null && !alone[place][choice].Beats(best.Value))
                {
                    break;
                }

                var option = item.Options[choice];
                if (!diary.Allows(item.Operation, option.Slot))
                {
                    continue;
                }

                var score = option.Score.Plus(beside.Price(item, option.Day));
                if (best is null || score.Beats(best.Value))
                {
                    best = score;
                }
            }

            return best;
        }
    }
}
