using SurgSched.Domain.Imports;

namespace SurgSched.Pages.Parts;

/// <summary>An upload. It goes back to the browser in each form, so that nothing of it is stored until it is applied.</summary>
internal sealed record SentFile(FileKind Kind, string Name, byte[] Bytes)
{
    /// <summary>Headers whose columns were guessed just now, from their values.</summary>
    public IReadOnlyList<string> Guessed { get; init; } = [];

    public string KindName => NameOf(Kind);

    /// <summary>Starts the names of its fields, in a form that has both kinds.</summary>
    public string Prefix => PrefixOf(Kind);

    public static string NameOf(FileKind kind) => $"{kind}".ToLowerInvariant();

    public static string PrefixOf(FileKind kind) => $"{NameOf(kind)}.";
}
