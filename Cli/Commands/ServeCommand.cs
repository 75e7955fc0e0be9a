using System.CommandLine;
using SurgSched.Cli.Local;

namespace SurgSched.Cli.Commands;

internal static class ServeCommand
{
    public static Command Create()
    {
        var (port, data, today) = (Options.Port(), Options.Data(), Options.Today());
        var serviceBus = new Option<string>("--service-bus")
        {
            Description =
                "Carry tasks on Service Bus or its emulator, in queues that no other deployment uses. A bare namespace signs in as the Azure CLI does.",
            HelpName = "CONNECTION_STRING_OR_NAMESPACE",
        };
        var shared = new Option<string?>("--storage")
        {
            Description = "Use this storage in place of --data, and start no Azurite. Several hosts may share it.",
            HelpName = "CONNECTION_STRING",
        };
        return new Command("serve", "Serves the app on this computer alone, with data that lasts, until Ctrl-C.")
        {
            port,
            data,
            today,
            shared,
            serviceBus,
        }.Does("serve --port 7071 --data surgsched-data", async (parsed, terminal, cancel) =>
        {
            LocalHost.RequireFree(parsed.GetValue(port));
            await using var bus = parsed.GetValue(serviceBus) is { } address
                ? await ServiceBusAddress.ConnectAsync(address, cancel)
                : null;
            await using var storage = parsed.GetValue(shared) is { } connectionString
                ? new LocalStorage(connectionString)
                : await LocalStorage.OpenAsync(parsed.GetRequiredValue(data), share: false, terminal.Progress, cancel);
            await using var host = await LocalHost.StartAsync(
                new LocalHostOptions(
                    storage.ConnectionString,
                    parsed.GetValue(port),
                    parsed.GetValue(today),
                    ServiceBus: bus
                )
            );
            terminal.Show(
                new { host.Address },
                [$"Serving on {host.Address} until Ctrl-C. The console is at {host.Address}console"]
            );
            await host.KeepTickingAsync(cancel);
            return 0;
        });
    }
}
