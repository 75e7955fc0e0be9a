namespace SurgSched.Domain;

/// <param name="Next">Pass it as "after" for the next page; absent on the last.</param>
internal sealed record Page<T>(IReadOnlyList<T> Items, int Total, string? Next);

internal sealed record Paging(int Limit = 100, string? After = null)
{
    public const int Most = 1_000;

    /// <param name="place">Orders the items. It goes into URLs, so it may hold no patient detail.</param>
    public Page<T> Of<T>(IEnumerable<T> items, Func<T, string> place)
    {
        var all = items.Select(item => (Item: item, Place: place(item))).ToList();
        var rest = all.Where(entry => string.CompareOrdinal(entry.Place, After) > 0)
            .OrderBy(entry => entry.Place, StringComparer.Ordinal)
            .Take(Limit + 1)
            .ToList();
        var next = rest.Count > Limit ? rest[Limit - 1].Place : null;
        return new([.. rest.Take(Limit).Select(entry => entry.Item)], all.Count, next);
    }

    public Page<T> InOrder<T>(IEnumerable<T> ranked)
    {
        var page = Of(ranked.Index(), entry => $"{entry.Index:000000}");
        return new([.. page.Items.Select(entry => entry.Item)], page.Total, page.Next);
    }
}
