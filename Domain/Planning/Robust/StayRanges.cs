namespace SurgSched.Domain.Planning.Robust;

/// <summary>
/// The stays that robust planning guards against: each from its point to its high, with the shares of those ranges that
/// are used adding up to at most the allowance.
/// </summary>
internal sealed class StayRanges
{
    private readonly List<int> excess = [];

    public StayRanges(Problem problem, double budget)
    {
        var stays = problem.Cases.Select(item => item.StayAsOf(problem.Today)).ToList();
        Problem = problem;
        Low = [.. stays.Select(stay => stay.Point)];
        High = [.. stays.Select(stay => Math.Max(stay.Point, stay.High))];

        var flexible = stays.Count(stay => stay.High > stay.Point);

        // The margin lets thirds add up to one.
        Allowance = (budget * flexible) + 1e-9;
    }

    public Problem Problem { get; }

    /// <summary>By place in the problem's cases.</summary>
    public int[] Low { get; }

    public int[] High { get; }

    public double Allowance { get; }

    /// <summary>What one extra day of this case takes from the allowance.</summary>
    public double Share(int index) => High[index] > Low[index] ? 1.0 / (High[index] - Low[index]) : 0;

    public double Used(int[] stays) => stays.Select((stay, index) => (stay - Low[index]) * Share(index)).Sum();

    public bool Allows(int[] stays) => Used(stays) <= Allowance;

    /// <summary>Background less beds, for so many days from today.</summary>
    public int[] EmptyExcess(int days)
    {
        for (var day = excess.Count; day < days; day++)
        {
            excess.Add(Problem.Unit.RoundedBackgroundOn(day) - Problem.Unit.BedsOn(Problem.Today.AddDays(day)));
        }

        return [.. excess[..days]];
    }
}
