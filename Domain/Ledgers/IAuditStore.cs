namespace SurgSched.Domain.Ledgers;

internal interface IAuditStore
{
    /// <summary>Moves into the trail any event that was committed by a process that died before copying it.</summary>
    Task CatchUpAsync(string site);

    /// <summary>The sequence of the last event in the trail, or 0.</summary>
    Task<long> LastAsync(string site);

    Task<StoredEvent?> FindAsync(string site, long sequence);
}

/// <param name="Event">Null if the bytes are not an event.</param>
/// <param name="Hash">Of the bytes as they are now.</param>
internal sealed record StoredEvent(AuditEvent? Event, string Hash);
