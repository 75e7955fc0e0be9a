using SurgSched.Domain.Planning;

namespace SurgSched.Domain.Sites;

/// <summary>One waitlist feeding one recovery unit. docs/site.md describes each setting.</summary>
internal sealed record Site
{
    public string Id { get; init; } = "";

    public string? Name { get; init; }

    public string TimeZone { get; init; } = "UTC";

    public required int Beds { get; init; }

    public IReadOnlyDictionary<Weekday, int>? BedsByWeekday { get; init; }

    public IReadOnlyList<BedPeriod> BedsByDate { get; init; } = [];

    public IReadOnlyList<DateOnly> Holidays { get; init; } = [];

    /// <summary>A limit on all surgeons' hours together, each day.</summary>
    public double? TheatreHours { get; init; }

    public required IReadOnlyList<Surgeon> Surgeons { get; init; }

    public IReadOnlyList<Pool> Pools { get; init; } = [];

    public PlanningTime Planning { get; init; } = new();

    public int NoticeDays { get; init; } = 7;

    /// <summary>The least notice for a patient who would take an earlier date.</summary>
    public int ShortNoticeDays { get; init; } = 2;

    /// <summary>A proposal should be booked this many days before surgery.</summary>
    public int BookByDays { get; init; } = 14;

    public int WindowDays { get; init; } = 90;

    public Method Method { get; init; } = Method.Expected;

    /// <summary>Used when the method is robust.</summary>
    public double Budget { get; init; } = 0.5;

    public IReadOnlyList<Method> Challengers { get; init; } = Enum.GetValues<Method>();

    public Weights Weights { get; init; } = new();

    public IReadOnlyList<Priority> Priorities { get; init; } = [];

    public IReadOnlyList<string> LongCaseProcedures { get; init; } = [];

    /// <summary>For a case with no hours, of a procedure that the history does not know.</summary>
    public double DefaultHours { get; init; } = 4;

    public ForecastSettings Forecast { get; init; } = new();

    public FileSettings Files { get; init; } = new();

    public FeedSettings? Feed { get; init; }

    /// <summary>When given, only these people may use the site, whatever their role.</summary>
    public Access? Access { get; init; }

    public int KeepRunsDays { get; init; } = 730;

    public Surgeon? FindSurgeon(string? id) => Surgeons.FirstOrDefault(surgeon => surgeon.Is(id));

    public Surgeon GetSurgeon(string id) =>
        FindSurgeon(id)
        ?? throw RefusalException.Invalid(
            "surgeon",
            $"\"{id}\" is not one of the site's surgeons. See its settings for their ids."
        );

    public Pool? FindPool(string? id) => Pools.FirstOrDefault(pool => pool.Is(id));

    /// <summary>The site's own spelling of a surgeon's or a pool's id.</summary>
    public string? FindSurgeonOrPool(string? id) => FindSurgeon(id)?.Id ?? FindPool(id)?.Id;

    /// <summary>Who may operate on a case that is listed for this surgeon or pool.</summary>
    public IReadOnlyList<Surgeon> SurgeonsFor(string? id)
    {
        var ids = FindPool(id)?.Surgeons ?? [id ?? ""];
        return [.. ids.Select(FindSurgeon).OfType<Surgeon>()];
    }

    public Priority? FindPriority(string? id) => Priorities.FirstOrDefault(priority => Same(priority.Id, id));

    private static bool Same(string id, string? other) => id.Equals(other, StringComparison.OrdinalIgnoreCase);
}

/// <param name="To">The last day; the same as <paramref name="From"/> when absent.</param>
internal record Period(DateOnly From, DateOnly? To = null)
{
    public bool Covers(DateOnly date) => date >= From && date <= (To ?? From);
}

internal sealed record BedPeriod(int Beds, DateOnly From, DateOnly? To = null) : Period(From, To);

/// <param name="TargetDays">The longest wait from listing that this priority should have.</param>
/// <param name="Weight">What a day of wait costs, against 1 for a case with no priority.</param>
internal sealed record Priority(string Id, int? TargetDays = null, double Weight = 1);

/// <summary>
/// What a plan trades against a day of one patient's wait. The defaults are the winners of the backtests in
/// docs/backtests.md.
/// </summary>
/// <param name="FutureArrivals">The share of patients not yet listed for whom beds are kept in mind.</param>
internal sealed record Weights(
    double Overflow = 30,
    double WaitGrowth = 0.03,
    double Move = 3,
    double FutureArrivals = 0.2
)
{
    // In units of overflow cost.
    private const double UsualPostponement = 3;

    /// <summary>
    /// The price of a bed-day far ahead, in units of overflow cost. A unit that is seldom full pays less.
    /// </summary>
    public double Toll { get; init; } = 1.1;

    /// <summary>What postponing a booked patient must gain before it is advised, in days of wait.</summary>
    public double? Postponement { get; init; }

    /// <summary>Unless it is given, it follows the overflow weight, so that about as many are postponed at any.</summary>
    public double LeastGainToPostpone => Postponement ?? UsualPostponement * Overflow;
}

internal sealed record Access
{
    /// <summary>Sign-in names or object ids.</summary>
    public IReadOnlyList<string> Users { get; init; } = [];

    /// <summary>Object ids.</summary>
    public IReadOnlyList<string> Groups { get; init; } = [];
}
