using SurgSched.Domain.Planning;
using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Backtests;

internal enum Approach
{
    Historical,

    /// <summary>History's dates, each moved by a week at random: a control, not a policy.</summary>
    Shuffled,
    FirstAvailable,
    Levelling,
    Planned,

    /// <summary>Knows every stay and every arrival: a yardstick, not a policy.</summary>
    Offline,
}

/// <summary>A way of giving dates, week after week.</summary>
/// <param name="Choice">For a policy that plans.</param>
/// <param name="Weights">For a policy that has an objective.</param>
/// <param name="Replans">A date stays a proposal until its book-by day. Otherwise it is final once given, as in the paper.</param>
internal sealed record Policy(
    string Name,
    Approach Approach,
    MethodChoice? Choice = null,
    Weights? Weights = null,
    bool Replans = false
)
{
    // A backtest solves hundreds of batches for each policy, so it searches less than a live run, and leaves proofs out.
    private const double Effort = 0.1;

    public static IReadOnlyList<string> Usual { get; } =
    [
        "historical",
        "shuffled",
        "first-available",
        "levelling",
        "conservative",
        "expected",
        "expected-replan",
        "offline",
    ];

    /// <summary>The paper's methods have the paper's objective, unless "-plus" or "-replan" gives them the site's growing wait, future arrivals and toll.</summary>
    public static IEnumerable<Policy> Named(string name, Site site, IEnumerable<double> overflowWeights)
    {
        var parts = name.Split('-', 2);
        var method = Enum.GetValues<Method>()
            .Cast<Method?>()
            .FirstOrDefault(each => $"{each}".Equals(parts[0], StringComparison.OrdinalIgnoreCase));
        var plain = new Weights(WaitGrowth: 0, Move: 0, FutureArrivals: 0) { Toll = 0 };
        return (name, method, parts) switch
        {
            ("historical", _, _) => [new(name, Approach.Historical)],
            ("shuffled", _, _) => [new(name, Approach.Shuffled)],
            ("first-available", _, _) => [new(name, Approach.FirstAvailable)],
            ("levelling", _, _) => [new(name, Approach.Levelling)],
            ("offline", _, _) => Each(Approach.Offline, Method.Deterministic, plain, effort: 3),
            (_, Method.Expected, [_]) or (_, not null, [_, "plus" or "replan"]) => Each(
                Approach.Planned,
                method.Value,
                site.Weights,
                Effort
            ),
            (_, { } known, [_]) => Each(Approach.Planned, known, plain, Effort),
            _ => throw RefusalException.Invalid(
                "--policies",
                $"\"{name}\" is not a policy. Use historical, shuffled, first-available, levelling, offline, or a method "
                    + $"({string.Join(", ", Enum.GetNames<Method>()).ToLowerInvariant()}), alone or followed by -plus or -replan."
            ),
        };

        IEnumerable<Policy> Each(Approach approach, Method planner, Weights weights, double effort) =>
            overflowWeights.Select(weight => new Policy(
                name,
                approach,
                new MethodChoice(planner)
                {
                    Budget = site.Budget,
                    Effort = effort,
                    SearchOnly = true,
                },
                weights with
                {
                    Overflow = weight,
                },
                Replans: parts is [_, "replan"]
            ));
    }
}
