namespace SurgSched.Domain.Planning.Search;

/// <summary>A problem's surgeons, by the numbers that a <see cref="Diary"/> knows them by.</summary>
internal sealed class Roster(Problem problem)
{
    private readonly Dictionary<string, int> numbers = problem
        .Surgeons.Index()
        .ToDictionary(surgeon => surgeon.Item.Id, surgeon => surgeon.Index);

    private readonly Dictionary<string, SurgeonPool> pools = (problem.Pools ?? []).ToDictionary(pool => pool.Id);

    public int NumberOf(string? surgeon)
    {
        var nobody = numbers.Count;
        return surgeon is null ? nobody : numbers.GetValueOrDefault(surgeon, nobody);
    }

    public bool IsPooled(ProblemCase item) => item.Surgeon is not null && pools.ContainsKey(item.Surgeon);

    /// <returns>Null for a case that has a surgeon of its own.</returns>
    public string? MemberIn(Slot slot, ProblemCase item) => IsPooled(item) ? problem.Surgeons[slot.Surgeon].Id : null;

    /// <summary>
    /// Who may take a case, in the order that breaks ties: the member last proposed, and then the rest from a start
    /// that goes round with the cases, so that the first member does not get all the work.
    /// </summary>
    public int[] SurgeonsFor(ProblemCase item, int turn)
    {
        if (!IsPooled(item))
        {
            return [NumberOf(item.Surgeon)];
        }

        var members = pools[item.Surgeon!].Surgeons;
        var start = turn % members.Count;
        var inTurn = members.Skip(start).Concat(members.Take(start));
        return [.. inTurn.OrderBy(member => member != item.ProposedSurgeon).Select(NumberOf)];
    }
}
