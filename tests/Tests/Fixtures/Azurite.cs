using SurgSched.Cli.Local;

[assembly: AssemblyFixture(typeof(SurgSched.Tests.Fixtures.Azurite))]

namespace SurgSched.Tests.Fixtures;

/// <summary>
/// One Azurite for the whole test run, started when first needed. Each test gets a storage account of its own in it.
/// </summary>
public sealed class Azurite : IAsyncDisposable
{
    // They are named in one environment variable, and Linux allows that 128 KB.
    private const int Accounts = 1_300;

    private static readonly Lazy<Task<AzuriteProcess>> Process = new(() =>
        AzuriteProcess.StartAsync(null, Console.Error, Enumerable.Range(1, Accounts).Select(NameOf))
    );
    private static int used;

    public static async Task<string> NewAccountAsync()
    {
        var account = Interlocked.Increment(ref used);
        Assert.True(account <= Accounts, $"The tests need more than {Accounts} storage accounts.");
        return (await Process.Value).ConnectionString(NameOf(account));
    }

    public async ValueTask DisposeAsync()
    {
        if (Process.IsValueCreated)
        {
            await (await Process.Value).DisposeAsync();
        }
    }

    private static string NameOf(int account) => $"test{account}";
}
