using SurgSched.Domain.Planning;
using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Ledgers;

/// <summary>
/// How an ad hoc run differs from the site's settings. Cases may be named by key or id; they are stored by key.
/// </summary>
internal sealed record RunRequest
{
    public Method? Method { get; init; }

    public double? Budget { get; init; }

    public IReadOnlyList<Method> Challengers { get; init; } = [];

    public OtherWeights? Weights { get; init; }

    public int Seed { get; init; } = 1;

    /// <summary>Bookings to plan again. They are released when the schedule is published, and not before.</summary>
    public IReadOnlyList<string> Release { get; init; } = [];

    /// <summary>Proposals that keep their dates.</summary>
    public IReadOnlyList<string> Hold { get; init; } = [];

    /// <summary>When present, even empty, nothing is published or released.</summary>
    public WhatIf? WhatIf { get; init; }

    public Site AppliedTo(Site site)
    {
        var supposed = WhatIf?.AppliedTo(site) ?? site;
        var weights = site.Weights with
        {
            Overflow = Weights?.Overflow ?? site.Weights.Overflow,
            WaitGrowth = Weights?.WaitGrowth ?? site.Weights.WaitGrowth,
            Move = Weights?.Move ?? site.Weights.Move,
            FutureArrivals = Weights?.FutureArrivals ?? site.Weights.FutureArrivals,
            Toll = Weights?.Toll ?? site.Weights.Toll,
        };
        return supposed with { Weights = weights };
    }
}

/// <summary>A weight that is left out stays the site's.</summary>
internal sealed record OtherWeights(
    double? Overflow = null,
    double? WaitGrowth = null,
    double? Move = null,
    double? FutureArrivals = null,
    double? Toll = null
);
