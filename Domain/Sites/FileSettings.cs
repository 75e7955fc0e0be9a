namespace SurgSched.Domain.Sites;

internal enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}

internal enum StayUnit
{
    Days,
    Hours,
    Minutes,
}

/// <summary>How a file is written, where that is not plain from the file.</summary>
/// <param name="Columns">The file's own header, by our name for the column.</param>
internal record FileRules(IReadOnlyDictionary<string, string>? Columns = null, DateOrder? Dates = null)
{
    /// <summary>Headers of columns to read as if they were not there.</summary>
    public IReadOnlyList<string>? Ignore { get; init; }

    /// <summary>By our name for the column, then the file's word: our word.</summary>
    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, string>>? Values { get; init; }

    /// <summary>What a stay counts, where its header does not say.</summary>
    public StayUnit? StayUnit { get; init; }

    public string? Sheet { get; init; }
}

/// <summary>The rules of all a site's files, and those of each kind, which win.</summary>
internal sealed record FileSettings(IReadOnlyDictionary<string, string>? Columns = null, DateOrder? Dates = null)
    : FileRules(Columns, Dates)
{
    public FileRules? Waitlist { get; init; }

    public FileRules? History { get; init; }
}
