using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>Who asked for a mapping, which settles what it means if the file has no such header.</summary>
internal enum MappedBy
{
    /// <summary>The site, for both kinds of file.</summary>
    Site,
    SiteForThisKind,

    /// <summary>A command, for both of its files.</summary>
    SharedOption,
    Option,
}

internal sealed record Mapping(Column Column, string Header, MappedBy By)
{
    public string Key { get; } = Columns.Squeezed(Header);

    public bool IsOfAnEnding => Column.IsAnEnding();

    /// <summary>A site has one entry for a column, so it names several endings' headers as "A | B".</summary>
    public IEnumerable<Mapping> Each() =>
        IsOfAnEnding
            ? Header.Split(FileRulesEdits.Or).Select(header => new Mapping(Column, header.Trim(), By))
            : [this];

    public static Mapping Parse(string pair, MappedBy by)
    {
        var sides = pair.Split('=', 2, StringSplitOptions.TrimEntries);
        Require.That(
            sides is [_, { Length: > 0 }],
            "map",
            $"\"{pair}\" is not like stay_days=icu_days: our column, then the file's header."
        );
        return new Mapping(Columns.Parse(sides[0], "map"), sides[1], by);
    }
}

/// <summary>
/// How one file is to be read: the site's rules for all files, then its rules for this kind, then the caller's. The
/// later wins.
/// </summary>
internal sealed class ReadingRules
{
    private readonly HashSet<string> ignored;

    /// <param name="kind">Whose rules to take from the site.</param>
    public ReadingRules(ReadOptions options, FileKind kind)
    {
        var all = options.Site?.Files ?? new FileSettings();
        var own = all.For(kind);
        Mapping[] mappings =
        [
            .. MappingsOf(all, MappedBy.Site),
            .. MappingsOf(own, MappedBy.SiteForThisKind),
            .. options.SharedMap.Select(pair => Mapping.Parse(pair, MappedBy.SharedOption)),
            .. options.Map.Select(pair => Mapping.Parse(pair, MappedBy.Option)),
        ];
        Mappings = [.. mappings.SelectMany(mapping => mapping.Each())];

        // "a,b" may be one header or two.
        string[] given = [.. options.Ignore, .. options.Ignore.SelectMany(headers => headers.Split(','))];
        ignored = [.. given.Concat(all.Ignore ?? []).Concat(own.Ignore ?? []).Select(Columns.Squeezed)];
        Translations = new Translations([all, own], options);
        StayUnit = own.StayUnit ?? all.StayUnit;
        Dates = options.Dates ?? own.Dates ?? all.Dates;
        Sheet = options.Sheet ?? own.Sheet ?? all.Sheet;
    }

    /// <summary>Of a column's several, the last that the file has is taken, or for an ending all.</summary>
    public IReadOnlyList<Mapping> Mappings { get; }

    public Translations Translations { get; }

    /// <summary>The site's, which gives way to a header that names a unit.</summary>
    public StayUnit? StayUnit { get; }

    public DateOrder? Dates { get; }

    public string? Sheet { get; }

    public bool Ignores(string header) => ignored.Contains(Columns.Squeezed(header));

    private static IEnumerable<Mapping> MappingsOf(FileRules rules, MappedBy by) =>
        rules.Columns?.Select(entry => new Mapping(Columns.Parse(entry.Key, "files.columns"), entry.Value, by)) ?? [];
}
