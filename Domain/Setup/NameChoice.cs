using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Setup;

internal enum NameMeaning
{
    /// <summary>A surgeon, or a priority, that goes by this spelling.</summary>
    Own,
    Pool,
    SameAs,
    Blank,

    /// <summary>It could be several people, or nobody in particular, so a person must say.</summary>
    Unsure,
}

/// <summary>What one spelling of a surgeon or a priority stands for.</summary>
/// <param name="Other">The spelling that it is the same as.</param>
internal sealed record NameChoice(Column Column, string Spelling, int Rows, NameMeaning Meaning, string? Other = null)
{
    /// <summary>With single spaces.</summary>
    public string Name => string.Join(' ', Spelling.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));
}
