using System.CommandLine;
using SurgSched.Cli.Local;
using SurgSched.Cli.Output;

namespace SurgSched.Cli.Commands;

internal sealed class ServeCommand
{
    private readonly Option<int> port = Options.Port();
    private readonly Option<string> data = Options.Data();
    private readonly Option<DateOnly?> pinnedDay = Options.Today();
    private readonly Option<string?> sharedStorage = new("--storage")
    {
        Description = "Use this storage in place of --data, and start no Azurite. Several hosts may share it.",
        HelpName = "CONNECTION_STRING",
    };
    private readonly Option<string> serviceBus = new("--service-bus")
    {
        Description =
            "Carry tasks on Service Bus or its emulator, in queues that no other deployment uses. "
            + "A bare namespace signs in as the Azure CLI does.",
        HelpName = "CONNECTION_STRING_OR_NAMESPACE",
    };

    public static Command Create() => new ServeCommand().Define();

    private Command Define()
    {
        var command = new Command("serve", "Serves the app on this computer alone, with data that lasts, until Ctrl-C.")
        {
            port,
            data,
            pinnedDay,
            sharedStorage,
            serviceBus,
        };
        return command.Does("serve --port 7071 --data surgsched-data", ServeAsync);
    }

    private async Task<int> ServeAsync(ParseResult parsed, Terminal terminal, CancellationToken cancel)
    {
        var listenOn = parsed.GetValue(port);
        LocalHost.RequireFree(listenOn);
        await using var bus = parsed.GetValue(serviceBus) is { } address
            ? await ServiceBusAddress.ConnectAsync(address, cancel)
            : null;
        await using var storage = parsed.GetValue(sharedStorage) is { } connectionString
            ? new LocalStorage(connectionString)
            : await LocalStorage.OpenAsync(parsed.GetRequiredValue(data), share: false, terminal.Progress, cancel);
        await using var host = await LocalHost.StartAsync(
            new LocalHostOptions(storage.ConnectionString, listenOn, parsed.GetValue(pinnedDay), ServiceBus: bus)
        );

        terminal.Show(
            new { host.Address },
            [$"Serving on {host.Address} until Ctrl-C. The console is at {host.Address}console"]
        );
        await host.KeepTickingAsync(cancel);
        return 0;
    }
}
