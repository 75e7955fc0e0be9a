using static SurgSched.Domain.Require;

namespace SurgSched.Domain.Sites;

internal static class FileSettingsValidation
{
    public static void Check(Site site)
    {
        Check(site.Files, site, "files");
        Check(site.Files.Waitlist ?? new FileRules(), site, "files.waitlist");
        Check(site.Files.History ?? new FileRules(), site, "files.history");
    }

    /// <summary>Refuses a translation into a word that the column cannot hold. Any word may become a blank.</summary>
    /// <param name="site">Without one, any surgeon or priority will do.</param>
    public static void CheckWord(Column column, string ours, Site? site, string field)
    {
        That(
            column is not (Column.Case or Column.Version or Column.Patient),
            field,
            "this column's values cannot be translated."
        );
        Short(ours, field);
        var wanted = column switch
        {
            Column.Status when StatusWords.Of(ours) is null => $"a status. Use {StatusWords.Ours}",
            Column.Emergency when FileWords.Emergency(ours) is null => "yes or no",
            Column.LongCase
            or Column.ShortNotice
            or Column.Died
            or Column.Suspended when FileWords.Flag(ours) is null => "yes or no",
            Column.Removed when FileWords.Flag(ours) is null && !FileWords.IsTreated(ours) => "yes, no or treated",
            Column.Surgeon when site is not null && site.MatchSurgeonOrPool(ours) is null =>
                "one of the site's surgeons",
            Column.Priority when site is not null && site.MatchPriority(ours) is null => "one of the site's priorities",
            _ => null,
        };
        That(wanted is null || ours.Trim() == "", field, $"\"{ours}\" is not {wanted}.");
    }

    private static void Check(FileRules rules, Site site, string field)
    {
        CheckNames(rules.Columns?.Keys ?? [], $"{field}.columns");
        CheckNames(rules.Values?.Keys ?? [], $"{field}.values");
        Each(rules.Ignore ?? [], $"{field}.ignore", Named);
        Short(rules.Sheet, $"{field}.sheet");
        foreach (var (name, words) in rules.Values?.ToList() ?? [])
        {
            CheckWords(Columns.Parse(name, field), words, site, $"{field}.values.{name}");
        }
    }

    private static void CheckNames(IEnumerable<string> names, string field) =>
        Distinct(names.Select(name => Columns.NameOf(Columns.Parse(name, field))), field);

    private static void CheckWords(Column column, IReadOnlyDictionary<string, string> words, Site site, string field)
    {
        Dictionary<string, string> seen = [];
        foreach (var (theirs, ours) in words)
        {
            CheckWord(column, ours, site, $"{field}.{theirs}");
            var key = FileWords.KeyOf(theirs);
            That(
                seen.TryAdd(key, ours) || seen[key] == ours,
                field,
                $"\"{theirs}\" is there twice, since letter case and spaces do not count. Keep one."
            );
        }
    }
}
