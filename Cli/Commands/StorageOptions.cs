using System.CommandLine;
using Azure.Identity;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using SurgSched.Cli.Local;
using SurgSched.Cli.Output;
using SurgSched.Domain;
using SurgSched.Functions;
using SurgSched.Infrastructure.Storage;

namespace SurgSched.Cli.Commands;

/// <summary>For commands that work on stored sites, here or in Azure, without serving them.</summary>
internal sealed class StorageOptions
{
    private readonly Option<string> data = Options.Data();
    private readonly Option<string?> account = new("--account")
    {
        Description = "An Azure storage account to use in place of --data, as the user signed in to the Azure CLI.",
        HelpName = "NAME",
    };

    public Command AddTo(Command command)
    {
        command.Add(data);
        command.Add(account);
        return command;
    }

    /// <param name="create">Whether a data folder that does not exist is made.</param>
    public async Task<TResult> UseAsync<TService, TResult>(
        ParseResult parsed,
        Terminal terminal,
        bool create,
        Func<TService, Task<TResult>> work,
        CancellationToken cancel
    )
        where TService : notnull
    {
        var folder = parsed.GetRequiredValue(data);
        var name = parsed.GetValue(account);
        Require.That(
            name is null || IsAccountName(name),
            "--account",
            "give the account's name alone: 3 to 24 letters and digits."
        );
        Require.That(
            name is not null || create || Directory.Exists(folder),
            "--data",
            $"there is no folder {folder}. Give the one that surgsched serve used."
        );

        await using var local = name is null
            ? await LocalStorage.OpenAsync(folder, share: true, terminal.Progress, cancel)
            : null;
        await using var services = new ServiceCollection()
            .AddLogging()
            .AddSurgSched(new ConfigurationBuilder().Build())
            .AddSingleton(local is null ? ConnectToAzure(name!) : StorageAccount.Connect(local.ConnectionString))
            .BuildServiceProvider();
        return await Task.Run(() => work(services.GetRequiredService<TService>()), cancel).WaitAsync(cancel);
    }

    private static bool IsAccountName(string name) =>
        name.Length is >= 3 and <= 24 && name.All(char.IsAsciiLetterOrDigit);

    private static StorageAccount ConnectToAzure(string name)
    {
        Uri Endpoint(string service) => new($"https://{name}.{service}.core.windows.net");

        return StorageAccount.Connect(Endpoint("table"), Endpoint("blob"), Endpoint("queue"), new AzureCliCredential());
    }
}
