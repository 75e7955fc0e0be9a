using SurgSched.Domain;
using SurgSched.Domain.Backtests;
using SurgSched.Domain.Live;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;
using SurgSched.Infrastructure.Files.Writing;
using SurgSched.Tests.Fixtures;
using static SurgSched.Tests.Fixtures.Examples;

namespace SurgSched.Tests.Schedules;

/// <summary>The bed forecast as people get it, for the invented general unit.</summary>
public sealed class LiveCensusTests
{
    private static readonly IReadOnlyList<Case> Truth = InventedGeneralUnit.History(Day(-7 * 30), weeks: 50, seed: 3);

    [Fact]
    public async Task It_counts_everyone_in_five_parts_whatever_the_planner_keeps_in_mind()
    {
        var ignoring = await CensusAsync(new Weights(FutureArrivals: 0));
        var minding = await CensusAsync(new Weights(FutureArrivals: 1));

        var usual = Day(-140)
            .Through(Day(-1))
            .Average(day => Truth.Count(c => c.SurgeryDate <= day && day < c.LeftUnitOn));
        Assert.Equal(usual, ignoring.Days.Skip(21).Average(day => day.Expected), 0.1 * usual);
        Assert.Equal(
            ignoring.Days.Select(day => (day.NotYetListed, day.Emergencies)),
            minding.Days.Select(day => (day.NotYetListed, day.Emergencies))
        );
        Assert.All(ignoring.Days, day =>
            Assert.Equal(
                day.Expected,
                day.InUnit + day.Booked + day.Proposed + day.NotYetListed + day.Emergencies,
                0.005
            )
        );
        Assert.Equal(Truth.Count(c => c.SurgeryDate < Today && Today < c.LeftUnitOn), ignoring.Days[0].InUnit);

        // One of its patients has truly stayed for weeks, which no record could tell from a missed discharge.
        Assert.Contains("far past their forecast stay: 1.", Assert.Single(ignoring.Warnings), StringComparison.Ordinal);
    }

    private static async Task<SiteCensus> CensusAsync(Weights weights)
    {
        var known = Truth
            .Where(c => Replay.KnownOn(c) <= Today)
            .Select(c => Replay.AsOf(c, c.SurgeryDate < Day(14) ? c.SurgeryDate : null, Today))
            .ToLookup(c => c.IsOpen);
        var site = InventedGeneralUnit.Site with { Id = TestApp.SiteId, Weights = weights, Challengers = [] };
        await using var app = await TestApp.StartAsync();
        await app.LoadAsync(CaseCsv.Write([.. known[true]]), CaseCsv.Write([.. known[false]]), site);
        await app.PlanAsync();
        return (await app.Http.CallAsync("GET census?days=42")).As<SiteCensus>();
    }
}
