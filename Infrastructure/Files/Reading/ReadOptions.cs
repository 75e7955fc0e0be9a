using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <param name="Kind">Null takes a file with stays and no statuses for a history.</param>
/// <param name="Site">When given, rows are checked against it, and its settings fill in what is not given here.</param>
internal sealed record ReadOptions(FileKind? Kind, DateOnly Today, Site? Site = null)
{
    /// <summary>For a command that has no today, so that no date is too far ahead.</summary>
    public static DateOnly AnyDay { get; } = new(2200, 1, 1);

    /// <summary>Each like "stay_days=icu_days".</summary>
    public IReadOnlyList<string> Map { get; init; } = [];

    public DateOrder? Dates { get; init; }

    public string? Sheet { get; init; }

    /// <summary>False for cases that are only to be forecast.</summary>
    public bool NeedsSurgeon { get; init; } = true;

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

    /// <summary>The file's own header for each column that the site or the caller names.</summary>
    public Dictionary<Column, string> Mapped()
    {
        var ofSite = Site?.Files.Columns ?? new Dictionary<string, string>();
        var mapped = ofSite.ToDictionary(entry => Columns.Parse(entry.Key, "files.columns"), entry => entry.Value);
        foreach (var pair in Map)
        {
            var sides = pair.Split('=', 2);
            Require.That(
                sides is [_, { Length: > 0 }],
                "map",
                $"\"{pair}\" is not like stay_days=icu_days: our column, then the file's header."
            );
            mapped[Columns.Parse(sides[0], "map")] = sides[1];
        }

        return mapped;
    }
}
