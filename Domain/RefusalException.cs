namespace SurgSched.Domain;

internal enum Refusal
{
    /// <summary>The input is wrong in itself.</summary>
    Invalid,
    NotFound,

    /// <summary>The input is well formed, but the site's present state does not allow it.</summary>
    Conflict,

    /// <summary>The caller's copy is out of date.</summary>
    Stale,

    /// <summary>The caller did not say which version they were changing.</summary>
    Unversioned,
    TooLarge,

    /// <summary>The same request will work later.</summary>
    Busy,
    Unidentified,
    Forbidden,
}

/// <summary>
/// A request that was turned down and changed nothing. The message gives the cause and the cure, and may name a case,
/// so it is never logged.
/// </summary>
internal sealed class RefusalException(Refusal kind, string message, string? field = null) : Exception(message)
{
    public Refusal Kind { get; } = kind;

    public string? Field { get; } = field;

    public static RefusalException Conflict(string field, string fault) =>
        new(Refusal.Conflict, $"{field}: {fault}", field);

    public static RefusalException Invalid(string field, string fault) =>
        new(Refusal.Invalid, $"{field}: {fault}", field);
}
