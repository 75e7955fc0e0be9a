namespace SurgSched.Domain.Imports;

internal static class Tallies
{
    private const int MostShown = 20;

    /// <summary>A note that counts the items and names the first few, or no note if there are none.</summary>
    public static IEnumerable<string> Of<T>(string what, IEnumerable<T> items)
    {
        var all = items.ToList();
        var more = all.Count > MostShown ? " and more" : "";
        return all.Count == 0 ? [] : [$"{what}: {all.Count} ({string.Join(", ", all.Take(MostShown))}{more})."];
    }
}
