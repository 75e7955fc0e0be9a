namespace SurgSched.Domain.Planning;

/// <summary>
/// Everything that a plan depends on. Planners break ties and draw samples by a case's place in <see cref="Cases"/>,
/// never by its id.
/// </summary>
internal sealed record Problem
{
    public int Format { get; init; } = 1;

    /// <summary>The first day that can be planned.</summary>
    public required DateOnly Today { get; init; }

    /// <summary>
    /// The method, budget and seed of the run that stored this problem, so that solving it again replays that run.
    /// </summary>
    public Method? Method { get; init; }

    public double? Budget { get; init; }

    public int? Seed { get; init; }

    public required Unit Unit { get; init; }

    public required Objective Objective { get; init; }

    public required IReadOnlyList<SurgeonCalendar> Surgeons { get; init; }

    /// <summary>A waiting case may name one as its surgeon.</summary>
    public IReadOnlyList<SurgeonPool>? Pools { get; init; }

    /// <summary>Dates with a limit on all surgeons' hours together.</summary>
    public IReadOnlyList<TheatreDay>? Theatres { get; init; }

    public required IReadOnlyList<ProblemCase> Cases { get; init; }

    /// <summary>Stays by case id. When present, the scenario methods solve this one sample.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, int>>? Scenarios { get; init; }

    /// <summary>For judging a plan, not for making one: every patient who will come counts.</summary>
    public Problem AsForecast() => this with { Unit = Unit.AsForecast() };
}

/// <param name="OverflowWeight">Days of wait that one unit of overflow cost is worth (the paper's β).</param>
/// <param name="WaitGrowth">A wait of w days costs weight × (w + WaitGrowth × w²).</param>
/// <param name="MoveCost">
/// Charged once for each case given another date than its <see cref="ProblemCase.Proposed"/>.
/// </param>
/// <param name="Toll">The full price of a bed-day far ahead, in units of overflow cost.</param>
internal sealed record Objective(double OverflowWeight, double WaitGrowth = 0, double MoveCost = 0, double Toll = 0);

internal sealed record SurgeonCalendar(string Id, IReadOnlyList<OperatingDay> Days);

internal sealed record SurgeonPool(string Id, IReadOnlyList<string> Surgeons);

internal sealed record OperatingDay(DateOnly Date, double Hours, bool LongCases = false);

internal sealed record TheatreDay(DateOnly Date, double Hours);
