namespace SurgSched.Domain.Sites;

internal enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}

/// <summary>How a site's files are written, where that is not plain from the files.</summary>
/// <param name="Columns">The files' own header, by our name for the column.</param>
internal sealed record FileSettings(IReadOnlyDictionary<string, string>? Columns = null, DateOrder? Dates = null)
{
    /// <summary>Headers of columns to read as if they were not there.</summary>
    public IReadOnlyList<string>? Ignore { get; init; }
}
