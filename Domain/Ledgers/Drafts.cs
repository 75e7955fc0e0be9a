namespace SurgSched.Domain.Ledgers;

/// <summary>
/// Names documents that are stored first and committed afterwards. A name holds the sequence that its writer had read,
/// and only the very next change can commit it, so anyone can tell when that chance has passed.
/// </summary>
internal static class Drafts
{
    public static string HistoriesOf(string site) => $"{site}/history/";

    public static string ChangesOf(string site) => $"{site}/changes/";

    public static string NewName(string folder, long basis) => $"{folder}{basis}-{Guid.NewGuid():N}.json";

    /// <summary>The head does not use it, and never will.</summary>
    public static bool IsSpent(string name, SiteHead head) => name != head.History && BasisOf(name) < head.Sequence;

    // Formats 1 and 2 put no sequence in a name.
    private static long BasisOf(string name)
    {
        var parts = name[(name.LastIndexOf('/') + 1)..].Split('-');
        return parts.Length > 1 && long.TryParse(parts[0], out var basis) ? basis : 0;
    }
}
