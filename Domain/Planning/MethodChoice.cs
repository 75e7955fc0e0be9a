using System.Globalization;

namespace SurgSched.Domain.Planning;

/// <summary>A method with its settings.</summary>
internal sealed record MethodChoice(Method Method)
{
    private const double ExactEffortFactor = 10_000;

    /// <summary>
    /// For <see cref="Method.Robust"/>: the share of all possible extra days that may come true together (the paper's
    /// η).
    /// </summary>
    public double Budget { get; init; } = 0.5;

    /// <summary>For <see cref="Method.Robust"/>: stop once (upper − lower) / lower is at most this.</summary>
    public double Gap { get; init; } = 0.01;

    /// <summary>For <see cref="Method.Robust"/>: stop after this many in any case.</summary>
    public int Rounds { get; init; } = 10;

    /// <summary>Scales every limit on work. Below 1 is quicker, and may find a dearer plan.</summary>
    public double Effort { get; init; } = 1;

    /// <summary>For the sampled methods: in place of their usual number.</summary>
    public int? Scenarios { get; init; }

    /// <summary>
    /// Takes the search's plan on one sample, with no MIP to prove it and no replications to bound it.
    /// </summary>
    public bool SearchOnly { get; init; }

    /// <summary>The effort for robust MIPs. A gap of 0 asks for the optimum, however long its proof.</summary>
    public double ProofEffort =>
        this switch
        {
            { SearchOnly: true } => 0,
            { Gap: 0 } => Effort * ExactEffortFactor,
            _ => Effort,
        };

    /// <summary>Names the method's last task, and starts the names of its others.</summary>
    public string Label =>
        Method == Method.Robust
            ? string.Create(CultureInfo.InvariantCulture, $"robust-{Budget}")
            : Method.ToString().ToLowerInvariant();
}
