using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Ledgers;

/// <summary>
/// Columns whose values alone made them look like identifiers. One file is thin evidence either way: a short one may
/// hide an identifier, or make a plain category look like one. So a site remembers them until many values clear them.
/// </summary>
internal static class SuspectColumns
{
    private const int FewestToClear = 30;
    private const int RepeatsOfACategory = 4;

    /// <summary>Those of the names that the site has not asked for, and that these cases do not clear.</summary>
    public static List<string> Among(IEnumerable<string> names, IReadOnlyCollection<Case> cases, SiteState state) =>
        [.. names.Where(name => !FeaturePolicy.IsNamed(state.Site.Forecast, name) && !IsCategory(name, cases))];

    private static bool IsCategory(string name, IEnumerable<Case> cases)
    {
        var values = cases.Select(c => c.Features.GetValueOrDefault(name)).OfType<string>().ToList();
        return values.Count >= FewestToClear && values.Count >= RepeatsOfACategory * values.Distinct().Count();
    }
}
