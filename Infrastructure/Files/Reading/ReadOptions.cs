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
    public static IReadOnlyList<string> Split(IEnumerable<string?> maps) =>
        [
            .. maps.OfType<string>()
                .SelectMany(map =>
                    map.Split(',').All(part => part.Contains('=', StringComparison.Ordinal)) ? map.Split(',') : [map]
                ),
        ];

    /// <summary>The file's own header for each column that the site or the caller names.</summary>
    public Dictionary<Column, string> Mapped()
    {
        var mapped = (Site?.Files.Columns ?? new Dictionary<string, string>()).ToDictionary(
            entry => Columns.Parse(entry.Key, "files.columns"),
            entry => entry.Value
        );
        foreach (var pair in Map)
        {
            Require.That(
                pair.Split('=', 2) is [_, { Length: > 0 }],
                "map",
                $"\"{pair}\" is not like stay_days=icu_days: our column, then the file's header."
            );
            mapped[Columns.Parse(pair.Split('=', 2)[0], "map")] = pair.Split('=', 2)[1];
        }

        return mapped;
    }
}
