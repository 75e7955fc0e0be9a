using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Ledgers;

/// <summary>Keeps <see cref="SiteHead.RecordedColumns"/>, which saves reading every closed case.</summary>
internal static class FeatureNames
{
    public static IEnumerable<string> Of(IEnumerable<Case> cases) => cases.SelectMany(c => c.Features.Keys).Distinct();

    /// <returns>Null if the names before were unknown, or if there are now too many for a head to hold.</returns>
    public static IReadOnlyList<string>? Recorded(IReadOnlyList<string>? before, Change change)
    {
        var written = change.Cases.Select(c => c.After).OfType<Case>();
        var names = before?.Union(Of(written)).Order(StringComparer.Ordinal).ToList();
        return names?.Count <= Limits.Columns ? names : null;
    }
}
