using System.Runtime.CompilerServices;

namespace SurgSched.Domain.Planning.Search;

/// <summary>
/// The unit with some patients in it, able to price one more. Patients are added but never taken out, and adding one
/// never makes another cheaper: every bound in the search rests on that.
/// </summary>
internal abstract class BedLoad
{
    /// <summary>The weighted overflow cost of the fixed patients.</summary>
    public double FixedCost { get; protected set; }

    /// <summary>
    /// The rise in weighted overflow cost. Once it is known to pass <paramref name="limit"/>, any figure past that may
    /// be returned.
    /// </summary>
    public abstract double Price(BatchCase item, int day, double limit = double.MaxValue);

    public abstract void Add(BatchCase item, int day);

    /// <summary>A copy with room for so many more patients.</summary>
    /// <param name="spare">An earlier fork that is no longer needed, whose memory may be used again.</param>
    public abstract BedLoad Fork(int room, BedLoad? spare);

    /// <summary>A case's best legal choice and its score.</summary>
    /// <param name="skip">A bit for each choice, modulo 64, to pass over.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Choice, Score Score) Cheapest(BatchCase item, Diary diary, ulong skip = 0)
    {
        var options = item.Options;
        var operation = item.Operation;
        var best = item.LeftOut;
        var lateness = long.MaxValue;
        var cost = double.MaxValue;

        // Beds cost the same whichever of a pool's surgeons operates, so a day is priced or passed over once.
        var settledDay = Option.LeftOut;
        for (var choice = 0; choice < options.Length - 1; choice++)
        {
            ref readonly var option = ref options[choice];
            if (option.Score.Lateness > lateness || option.Score.Cost >= cost)
            {
                break;
            }

            if (((skip >> choice) & 1) != 0)
            {
                settledDay = option.Day;
            }
            else if (option.Day != settledDay && diary.Allows(operation, option.Slot))
            {
                settledDay = option.Day;
                var total = option.Score.Cost + Price(item, option.Day, cost - option.Score.Cost);
                if (total < cost - Score.Tolerance)
                {
                    best = choice;
                    lateness = option.Score.Lateness;
                    cost = total;
                }
            }
        }

        return (best, best == item.LeftOut ? options[best].Score : new Score(default, lateness, cost));
    }

    /// <summary>A whole plan's score, fixed patients included.</summary>
    public Score ScoreOf(Batch batch, int[] choices)
    {
        var load = Fork(choices.Length, null);
        var score = default(Score).Plus(FixedCost);
        foreach (var (item, choice) in batch.Cases.Zip(choices))
        {
            var option = item.Options[choice];
            score += option.Score.Plus(load.Price(item, option.Day));
            load.Add(item, option.Day);
        }

        return score;
    }
}
