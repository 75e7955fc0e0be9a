namespace SurgSched.Domain.Ledgers;

/// <summary>
/// Documents that are written once and never changed: snapshots, results, schedules, histories and models.
/// </summary>
internal interface IArchive
{
    /// <returns>False if the name is taken, in which case the first document stands.</returns>
    Task<bool> TryCreateAsync<T>(string name, T document)
        where T : class;

    Task<T?> FindAsync<T>(string name)
        where T : class;

    Task<IReadOnlyList<ArchiveEntry>> ListAsync(string prefix);

    Task DeleteAsync(string name);
}

internal sealed record ArchiveEntry(string Name, DateTimeOffset Written);

internal static class ArchiveExtensions
{
    public static async Task<T> GetAsync<T>(this IArchive archive, string name)
        where T : class => await archive.FindAsync<T>(name) ?? throw Missing(name);

    public static InvalidOperationException Missing(string name) => new($"The stored document {name} is missing.");
}
