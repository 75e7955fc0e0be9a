using Microsoft.Extensions.DependencyInjection;
using SurgSched.Domain.Ledgers;
using SurgSched.Infrastructure.Storage;

namespace SurgSched.Tests.Fixtures;

/// <summary>Lets a test act between a writer's deciding on a document and its storing it.</summary>
internal sealed class MeddledArchive(BlobArchive archive) : IArchive
{
    private Func<Task>? meddle;

    public static void AddTo(IServiceCollection services) =>
        services.AddSingleton<BlobArchive>().AddSingleton<IArchive, MeddledArchive>();

    public void BeforeNextWrite(Func<Task> action) => meddle = action;

    public async Task<bool> TryCreateAsync<T>(string name, T document)
        where T : class
    {
        if (Interlocked.Exchange(ref meddle, null) is { } action)
        {
            await action();
        }

        return await archive.TryCreateAsync(name, document);
    }

    public Task<T?> FindAsync<T>(string name)
        where T : class => archive.FindAsync<T>(name);

    public Task<IReadOnlyList<ArchiveEntry>> ListAsync(string prefix) => archive.ListAsync(prefix);

    public Task DeleteAsync(string name) => archive.DeleteAsync(name);
}
