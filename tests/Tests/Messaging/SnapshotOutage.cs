using Microsoft.Extensions.DependencyInjection;
using SurgSched.Domain.Ledgers;
using SurgSched.Infrastructure.Storage;

namespace SurgSched.Tests.Messaging;

/// <summary>An archive that fails its first few writes of a run's snapshot.</summary>
internal sealed class SnapshotOutage(IArchive archive, int failures) : IArchive
{
    public const string Cause = "Storage is down.";

    private int tries;

    public static void AddTo(IServiceCollection services, int failures) =>
        services.AddSingleton<IArchive>(provider => new SnapshotOutage(
            ActivatorUtilities.CreateInstance<BlobArchive>(provider),
            failures
        ));

    public Task<bool> TryCreateAsync<T>(string name, T document)
        where T : class =>
        name.EndsWith("/snapshot.json", StringComparison.Ordinal)
        && !name.Contains("/tasks/", StringComparison.Ordinal)
        && Interlocked.Increment(ref tries) <= failures
            ? throw new IOException(Cause)
            : archive.TryCreateAsync(name, document);

    public Task<T?> FindAsync<T>(string name)
        where T : class => archive.FindAsync<T>(name);

    public Task<IReadOnlyList<ArchiveEntry>> ListAsync(string prefix) => archive.ListAsync(prefix);

    public Task DeleteAsync(string name) => archive.DeleteAsync(name);
}
