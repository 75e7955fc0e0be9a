using SurgSched.Domain;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>Our words for a file's own, column by column.</summary>
internal sealed class Translations
{
    private const string AnyOther = "*";

    private readonly Dictionary<Column, Dictionary<string, string>> words = [];
    private readonly HashSet<Column> hashed = [];

    public Translations(IEnumerable<FileRules> ofSite, ReadOptions options)
    {
        foreach (var (name, pairs) in ofSite.SelectMany(rules => rules.Values?.ToList() ?? []))
        {
            foreach (var (theirs, ours) in pairs)
            {
                Add(Columns.Parse(name, "files.values"), theirs, ours);
            }
        }

        foreach (var (column, theirs, ours) in options.Values.SelectMany(text => Parse(text, options.Site)))
        {
            Add(column, theirs, ours);
        }
    }

    public static Translations None { get; } = new([], new ReadOptions(null, ReadOptions.AnyDay));

    public bool Has(Column column) => words.ContainsKey(column);

    /// <returns>Null if nothing translates it.</returns>
    public string? Of(Column column, string text)
    {
        if (!words.TryGetValue(column, out var ours))
        {
            return null;
        }

        return OfExactly(column, text) ?? ours.GetValueOrDefault(ValueText.IsBlank(text) ? "" : AnyOther);
    }

    /// <summary>The same, but never by the translation of any other value.</summary>
    public string? OfExactly(Column column, string text)
    {
        var ours = words.GetValueOrDefault(column);
        var plain = ours?.GetValueOrDefault(FileWords.KeyOf(text));
        return plain ?? (hashed.Contains(column) ? ours!.GetValueOrDefault(FileWords.Hashed(text)) : null);
    }

    /// <summary>"emergency:1=yes,2=no" is two, of one column.</summary>
    public static IEnumerable<(Column Column, string Theirs, string Ours)> Parse(string text, Site? site)
    {
        var sides = text.Split(':', 2);
        Require.That(
            sides.Length == 2 && sides[1].Contains('=', StringComparison.Ordinal),
            "value",
            $"\"{text}\" is not like status:Held=suspended: our column, the file's word, then ours."
        );
        var column = Columns.Parse(sides[0], "value");
        foreach (var pair in ReadOptions.Split([sides[1]]))
        {
            var equals = pair.LastIndexOf('=');
            var ours = pair[(equals + 1)..].Trim();
            FileSettingsValidation.CheckWord(column, ours, site, "value");
            yield return (column, pair[..equals], ours);
        }
    }

    private void Add(Column column, string theirs, string ours)
    {
        words.TryAdd(column, []);
        words[column][FileWords.KeyOf(theirs)] = ours.Trim();
        if (FileWords.IsHashed(theirs))
        {
            hashed.Add(column);
        }
    }
}
