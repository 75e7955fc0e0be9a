using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <param name="Kind">Null takes a file with stays and no cases to come for a history.</param>
/// <param name="Site">When given, rows are checked against it, and its settings fill in what is not given here.</param>
internal sealed record ReadOptions(FileKind? Kind, DateOnly Today, Site? Site = null)
{
    /// <summary>For a reader that has no today, so that no date is too far ahead.</summary>
    public static DateOnly AnyDay { get; } = new(2200, 1, 1);

    /// <summary>Each like "stay_days=icu_days". A header that the file lacks is a fault.</summary>
    public IReadOnlyList<string> Map { get; init; } = [];

    /// <summary>Mappings that may be meant for another file, so that this one need not have their headers.</summary>
    public IReadOnlyList<string> SharedMap { get; init; } = [];

    /// <summary>Each like "status:On hold=suspended".</summary>
    public IReadOnlyList<string> Values { get; init; } = [];

    /// <summary>Headers of columns to read as if they were not there.</summary>
    public IReadOnlyList<string> Ignore { get; init; } = [];

    public StayUnit? StayUnit { get; init; }

    public DateOrder? Dates { get; init; }

    public string? Sheet { get; init; }

    /// <summary>False for cases that are only to be forecast.</summary>
    public bool NeedsSurgeon { get; init; } = true;

    /// <summary>There is a history already, so a history may give only the columns that it corrects.</summary>
    public bool Corrects { get; init; }

    /// <summary>The rules with these options in them, for a site to keep.</summary>
    /// <param name="headers">The file's. Options for others were meant for another file.</param>
    public FileRules Into(FileRules rules, IEnumerable<string> headers)
    {
        var found = headers.Select(Columns.Squeezed).ToHashSet();
        var mappings = SharedMap.Concat(Map).SelectMany(pair => Mapping.Parse(pair, MappedBy.Option).Each());
        foreach (var mapping in mappings.Where(mapping => found.Contains(mapping.Key)))
        {
            rules = rules.Mapping(mapping.Column, mapping.Header);
        }

        var ignored = Ignore.Concat(Ignore.SelectMany(text => text.Split(',')));
        foreach (var header in ignored.Where(header => found.Contains(Columns.Squeezed(header))))
        {
            rules = rules.Ignoring(header);
        }

        foreach (var (column, theirs, ours) in Values.SelectMany(text => Translations.Parse(text, site: null)))
        {
            rules = rules.Translating(column, theirs, ours);
        }

        return rules with
        {
            StayUnit = StayUnit ?? rules.StayUnit,
            Dates = Dates ?? rules.Dates,
            Sheet = Sheet ?? rules.Sheet,
        };
    }

    /// <summary>Takes "a=b,c=d" for two mappings, though a header may itself hold a comma.</summary>
    public static IReadOnlyList<string> Split(IEnumerable<string?> maps)
    {
        List<string> pairs = [];
        foreach (var map in maps.OfType<string>())
        {
            var parts = map.Split(',');
            if (parts.All(part => part.Contains('=', StringComparison.Ordinal)))
            {
                pairs.AddRange(parts);
            }
            else
            {
                pairs.Add(map);
            }
        }

        return pairs;
    }
}
