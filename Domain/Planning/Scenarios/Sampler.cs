namespace SurgSched.Domain.Planning.Scenarios;

/// <summary>
/// Scenarios for different purposes must be independent, so each purpose has its own stream of draws. Its number is
/// part of its seed.
/// </summary>
internal enum Purpose
{
    Evaluating = 0,
    Choosing = 1,
    Bounding = 2,
    Planning = 3,
}

/// <summary>
/// Draws stays and background. Each draw is a hash of where it is needed, so it does not depend on any other having
/// been made.
/// </summary>
internal sealed class Sampler
{
    private readonly ulong stayKey;
    private readonly ulong backgroundKey;
    private readonly ulong roundingKey;
    private readonly double[][] survivals;
    private readonly int[] shortest;
    private readonly double[][] backgrounds;

    /// <param name="atLeastPoint">Raises each stay to its point forecast, as the conservative method does.</param>
    public Sampler(Problem problem, Purpose purpose, int replication = 0, bool atLeastPoint = false)
    {
        var seedKey = SeededRandom.Branch(0, problem.Seed ?? 1);
        var purposeKey = SeededRandom.Branch(seedKey, (int)purpose);
        var key = SeededRandom.Branch(purposeKey, replication);
        stayKey = SeededRandom.Branch(key, 0);
        backgroundKey = SeededRandom.Branch(key, 1);
        roundingKey = SeededRandom.Branch(key, 2);

        var stays = problem.Cases.Select(item => item.StayAsOf(problem.Today)).ToArray();
        survivals = Array.ConvertAll(stays, stay => stay.Survival());
        shortest = Array.ConvertAll(stays, stay => atLeastPoint ? stay.Point : 0);
        var means = problem.Unit.Background ?? [];
        backgrounds = [.. means.Select(mean => new Stay(0, 0, Poisson.Probabilities(mean)).Survival())];
    }

    /// <param name="index">A place in <see cref="Problem.Cases"/>.</param>
    public int Stay(int scenario, int index) =>
        Math.Max(shortest[index], Draw(survivals[index], stayKey, scenario, index));

    public int LongestStay(int index) => Math.Max(shortest[index], survivals[index].Length);

    /// <summary>Rounded up or down at random, so that short stays too grow by the factor on average.</summary>
    public int Stretch(int days, double factor, int scenario, int index) =>
        (int)((days * factor) + SeededRandom.At(SeededRandom.Branch(roundingKey, scenario), index));

    public int Background(int scenario, int day) =>
        backgrounds.Length == 0
            ? 0
            : Draw(backgrounds[Math.Min(day, backgrounds.Length - 1)], backgroundKey, scenario, day);

    private static int Draw(double[] survival, ulong key, int scenario, int index)
    {
        var draw = SeededRandom.At(SeededRandom.Branch(key, scenario), index);

        // The first place at which the survival, which never rises, is no more than the draw.
        var low = 0;
        var high = survival.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (survival[middle] > draw)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
