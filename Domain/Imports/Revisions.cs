using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Imports;

/// <summary>
/// A site's cases as an import has left them so far. However often one is revised, it is written once.
/// </summary>
/// <param name="stored">By key.</param>
internal sealed class Revisions(IReadOnlyDictionary<string, Case> stored)
{
    private readonly OrderedDictionary<string, Case> revised = [];
    private readonly HashSet<string> removed = [];

    public IEnumerable<Case> OpenCases =>
        stored.Keys.Union(revised.Keys).Except(removed).Select(key => this[key]).Where(c => c.IsOpen);

    public Case this[string key] => revised.GetValueOrDefault(key) ?? stored[key];

    public bool Has(string key) => (revised.ContainsKey(key) || stored.ContainsKey(key)) && !removed.Contains(key);

    /// <returns>The case with its key.</returns>
    public Case Add(Case c)
    {
        var listed = CaseChange.List(c).After!;
        Put(listed);
        return listed;
    }

    public void Put(Case c) => revised[c.Key] = c;

    public void Remove(Case c)
    {
        revised.Remove(c.Key);
        removed.Add(c.Key);
    }

    public List<CaseChange> Changes()
    {
        List<CaseChange> changes = [.. removed.Where(stored.ContainsKey).Select(key => CaseChange.Erase(stored[key]))];
        foreach (var (key, c) in revised)
        {
            if (stored.GetValueOrDefault(key) is not { } before)
            {
                changes.Add(new CaseChange(key, null, c));
            }
            else if (!c.SameAs(before))
            {
                changes.Add(CaseChange.Update(before, c));
            }
        }

        return changes;
    }
}
