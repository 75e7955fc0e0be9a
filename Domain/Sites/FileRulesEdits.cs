namespace SurgSched.Domain.Sites;

/// <summary>Changes to how a file is read, one choice at a time. Each replaces the choice that it contradicts.</summary>
internal static class FileRulesEdits
{
    /// <summary>Between the headers of an ending that has several.</summary>
    public const string Or = " | ";

    public static FileRules Mapping(this FileRules rules, Column column, string header)
    {
        var others = column.IsAnEnding() ? HeadersOf(rules, column).Where(other => !IsSame(other, header)) : [];
        return WithHeaders(rules, column, [.. others, header]);
    }

    public static FileRules Ignoring(this FileRules rules, string header)
    {
        var others = rules.Forgetting(header);
        return others with { Ignore = [.. others.Ignore ?? [], header] };
    }

    /// <summary>With the header neither mapped nor ignored.</summary>
    public static FileRules Forgetting(this FileRules rules, string header)
    {
        foreach (var column in Enum.GetValues<Column>())
        {
            rules = WithHeaders(rules, column, [.. HeadersOf(rules, column).Where(other => !IsSame(other, header))]);
        }

        var ignored = rules.Ignore?.Where(other => !IsSame(other, header)).ToList();
        return rules with { Ignore = ignored is [_, ..] ? ignored : null };
    }

    /// <param name="rows">How many hold the text, where it was taken from a file.</param>
    public static FileRules Translating(
        this FileRules rules,
        Column column,
        string theirs,
        string ours,
        int rows = int.MaxValue
    )
    {
        string[] keys = [FileWords.KeyOf(theirs), FileWords.Hashed(theirs)];
        var others = rules.WordsOf(column).Where(word => !keys.Contains(FileWords.KeyOf(word.Key)));
        return rules.WithWords(column, others.Append(new(FileWords.AsKept(theirs, rows), ours)));
    }

    public static IReadOnlyDictionary<string, string> WordsOf(this FileRules rules, Column column) =>
        Find(rules.Values, column) ?? new Dictionary<string, string>();

    /// <summary>In place of all the column's translations.</summary>
    public static T WithWords<T>(this T rules, Column column, IEnumerable<KeyValuePair<string, string>> words)
        where T : FileRules
    {
        IReadOnlyDictionary<string, string> all = words.ToDictionary();
        return rules with { Values = Replacing(rules.Values, column, all.Count > 0 ? all : null) };
    }

    public static string[] HeadersOf(this FileRules rules, Column column) =>
        Find(rules.Columns, column) switch
        {
            null => [],
            { } headers when column.IsAnEnding() => headers.Split(Or),
            { } header => [header],
        };

    private static FileRules WithHeaders(FileRules rules, Column column, List<string> headers) =>
        rules with
        {
            Columns = Replacing(rules.Columns, column, headers.Count > 0 ? string.Join(Or, headers) : null),
        };

    private static bool IsSame(string header, string other) => Columns.Squeezed(header) == Columns.Squeezed(other);

    private static T? Find<T>(IReadOnlyDictionary<string, T>? byColumn, Column column)
        where T : class => byColumn?.FirstOrDefault(entry => IsSame(entry.Key, $"{column}")).Value;

    private static Dictionary<string, T>? Replacing<T>(
        IReadOnlyDictionary<string, T>? byColumn,
        Column column,
        T? value
    )
        where T : class
    {
        var entries = byColumn?.Where(entry => !IsSame(entry.Key, $"{column}")).ToDictionary() ?? [];
        if (value is not null)
        {
            entries[Columns.NameOf(column)] = value;
        }

        return entries.Count > 0 ? entries : null;
    }
}
