using SurgSched.Domain.Planning.Scenarios;
using SurgSched.Domain.Planning.Search;

namespace SurgSched.Domain.Planning.Robust;

/// <summary>
/// Stays within the budget that have proved costly. No plan's worst case is below its cost under any of them.
/// </summary>
internal sealed class Traces(Batch batch)
{
    private readonly List<int[]> stays = [];
    private readonly List<ScenarioLoad> loads = [];

    public IReadOnlyList<int[]> Stays => stays;

    public IReadOnlyList<ScenarioLoad> Loads => loads;

    public int Count => stays.Count;

    /// <returns>False if it was known.</returns>
    public bool Add(int[] trace)
    {
        if (stays.Any(trace.SequenceEqual))
        {
            return false;
        }

        stays.Add(trace);
        loads.Add(new ScenarioLoad(batch, Sample.OfTrace(batch.Problem, trace)));
        return true;
    }

    public Traces Only(IReadOnlyList<int> places)
    {
        var some = new Traces(batch);
        some.stays.AddRange(places.Select(place => stays[place]));
        some.loads.AddRange(places.Select(place => loads[place]));
        return some;
    }

    /// <summary>Under the trace that costs the plan most.</summary>
    public Score ScoreOf(int[] choices) => new WorstLoad(loads).ScoreOf(batch, choices);
}
