namespace SurgSched.Domain.Sites;

/// <summary>Surgeons, any of whom may take a case that names the pool as its surgeon.</summary>
internal sealed record Pool
{
    public required string Id { get; init; }

    public string? Name { get; init; }

    public required IReadOnlyList<string> Surgeons { get; init; }

    public bool Is(string? id) => Id.Equals(id, StringComparison.OrdinalIgnoreCase);

    public bool Has(string? surgeon) => Surgeons.Contains(surgeon, StringComparer.OrdinalIgnoreCase);
}
