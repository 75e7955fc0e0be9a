namespace SurgSched.Functions.Http;

/// <summary>Each, up to admin, includes those before it.</summary>
internal enum Role
{
    Anyone,
    Reader,
    Scheduler,
    Admin,

    /// <summary>An interface engine's. It includes nothing, and only an admin's includes it.</summary>
    Feed,
}

/// <summary>
/// What a route needs and gives. The gate enforces it and the OpenAPI document is made from it, so the two cannot drift
/// apart.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class RouteAttribute(Role role, string summary) : Attribute
{
    public Role Role => role;

    public string Summary => summary;

    /// <summary>An array of bytes stands for a file.</summary>
    public Type? Body { get; init; }

    public Type? Answer { get; init; }

    /// <summary>The media types that it can answer with, besides JSON.</summary>
    public string[] Files { get; init; } = [];

    /// <summary>The media type in which it refuses a caller whom it has admitted, if that is not JSON.</summary>
    public string? Refusals { get; init; }

    public int[] Statuses { get; init; } = [200];

    /// <summary>Any other is refused: a misspelt dryRun must not import.</summary>
    public string[] Query { get; init; } = [];

    public string[] Headers { get; init; } = [];
}
