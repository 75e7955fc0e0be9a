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

internal enum Replanning
{
    /// <summary>A date is final once given, as in the paper.</summary>
    Never,

    /// <summary>A date stays a proposal until its book-by day.</summary>
    Weekly,

    /// <summary>The same on each working morning, when all the advice is taken too.</summary>
    Daily,
}

/// <summary>A way of giving dates, week after week.</summary>
/// <param name="Choice">For a policy that plans.</param>
/// <param name="Weights">For a policy that has an objective.</param>
internal sealed record Policy(
    string Name,
    Approach Approach,
    MethodChoice? Choice = null,
    Weights? Weights = null,
    Replanning Replanning = Replanning.Never
)
{
    // A backtest solves hundreds of batches for each policy, so it searches less than a live run, and leaves proofs
    // out.
    private const double Effort = 0.1;

    // Each morning's search starts from the day before's plan.
    private const double DailyEffort = 0.01;
    private const double OfflineEffort = 3;

    public static IReadOnlyList<string> Usual { get; } =
    [
        "historical",
        "shuffled",
        "first-available",
        "levelling",
        "conservative",
        "expected",
        "expected-replan",
        "expected-daily",
        "offline",
    ];

    public bool Replans => Replanning != Replanning.Never;

    /// <summary>Whether it gives its dates as the days go by. The others' are known beforehand.</summary>
    public bool Books => Approach is Approach.FirstAvailable or Approach.Levelling or Approach.Planned;

    /// <summary>
    /// The paper's methods have the paper's objective, unless "-plus", "-replan" or "-daily" gives them the site's
    /// growing wait, future arrivals and toll.
    /// </summary>
    public static IEnumerable<Policy> Named(string name, Site site, IEnumerable<double> overflowWeights)
    {
        var parts = name.Split('-', 2);
        var method = MethodNamed(parts[0]);
        var suffix = parts.ElementAtOrDefault(1);
        var plain = new Weights(WaitGrowth: 0, Move: 0, FutureArrivals: 0) { Toll = 0 };
        var replanning = suffix switch
        {
            "replan" => Replanning.Weekly,
            "daily" => Replanning.Daily,
            _ => Replanning.Never,
        };
        return name switch
        {
            "historical" => [new(name, Approach.Historical)],
            "shuffled" => [new(name, Approach.Shuffled)],
            "first-available" => [new(name, Approach.FirstAvailable)],
            "levelling" => [new(name, Approach.Levelling)],
            "offline" => AtEachWeight(Approach.Offline, Method.Deterministic, plain, OfflineEffort),
            _ => (method, suffix) switch
            {
                (Method.Expected, null) => AtEachWeight(Approach.Planned, Method.Expected, site.Weights, Effort),
                ({ } known, "plus" or "replan" or "daily") => AtEachWeight(
                    Approach.Planned,
                    known,
                    site.Weights,
                    Effort
                ),
                ({ } known, null) => AtEachWeight(Approach.Planned, known, plain, Effort),
                _ => throw NotAPolicy(name),
            },
        };

        IEnumerable<Policy> AtEachWeight(Approach approach, Method planner, Weights weights, double effort)
        {
            foreach (var weight in overflowWeights)
            {
                var choice = new MethodChoice(planner)
                {
                    Budget = site.Budget,
                    Effort = replanning == Replanning.Daily ? DailyEffort : effort,
                    SearchOnly = true,
                };
                var weighted = weights with { Overflow = weight };
                yield return new Policy(name, approach, choice, weighted, replanning);
            }
        }
    }

    private static Method? MethodNamed(string name) =>
        Enum.GetValues<Method>()
            .Cast<Method?>()
            .FirstOrDefault(method => $"{method}".Equals(name, StringComparison.OrdinalIgnoreCase));

    private static RefusalException NotAPolicy(string name)
    {
        var methods = string.Join(", ", Enum.GetNames<Method>()).ToLowerInvariant();
        return RefusalException.Invalid(
            "--policies",
            $"\"{name}\" is not a policy. Use historical, shuffled, first-available, levelling, offline, or a method "
                + $"({methods}), alone or followed by -plus, -replan or -daily."
        );
    }
}
