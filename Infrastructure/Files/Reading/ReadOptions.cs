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
