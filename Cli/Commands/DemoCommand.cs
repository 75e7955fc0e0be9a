using System.CommandLine;
using System.Text;
using SurgSched.Cli.Local;
using SurgSched.Cli.Output;
using SurgSched.Domain.Backtests;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;
using SurgSched.Infrastructure.Files.Reading;
using SurgSched.Infrastructure.Files.Writing;

namespace SurgSched.Cli.Commands;

internal sealed class DemoCommand
{
    private const int AnyFreePort = 0;

    private readonly Option<bool> once = new("--once") { Description = "Stop when the run has ended." };
    private readonly Option<int> port = Options.Port();
    private readonly Option<DateOnly?> pinnedDay = Options.Today();

    public static Command Create() => new DemoCommand().Define();

    private Command Define()
    {
        var command = new Command(
            "demo",
            "Does the weekly run for an invented cardiac unit, prints it, and keeps serving."
        )
        {
            once,
            port,
            pinnedDay,
        };
        return command.Does("demo --once", DemoAsync);
    }

    private async Task<int> DemoAsync(ParseResult parsed, Terminal terminal, CancellationToken cancel)
    {
        var keepsServing = !parsed.GetValue(once);
        var portIsDefault = parsed.GetResult(port) is { Implicit: true };
        var listenOn = !keepsServing && portIsDefault ? AnyFreePort : parsed.GetValue(port);
        LocalHost.RequireFree(listenOn);

        var site = InventedUnit.Site;
        var today = parsed.GetValue(pinnedDay) ?? new SiteClock(TimeProvider.System).Today(site);
        var (waiting, past) = InventedUnit.AsOf(today);

        await using var storage = await LocalStorage.ThrowawayAsync(terminal.Progress, cancel);
        await using var host = await LocalHost.StartAsync(
            new LocalHostOptions(storage.ConnectionString, listenOn, parsed.GetValue(pinnedDay))
        );
        var waitlist = AsFile(waiting, new ReadOptions(FileKind.Waitlist, today, site));
        var history = AsFile(past, new ReadOptions(FileKind.History, today, site));
        await new FirstRun(host, site, terminal, cancel).DoAsync(waitlist, history);

        if (keepsServing)
        {
            terminal.Say(
                $"Serving on {host.Address} until Ctrl-C. Nothing is kept. "
                    + $"The console is at {host.Address}console/{site.Id}"
            );
            await host.KeepTickingAsync(cancel);
        }

        return 0;
    }

    private static CaseFile AsFile(IReadOnlyList<Case> cases, ReadOptions options) =>
        CaseFileReader.Read(Encoding.UTF8.GetBytes(CaseCsv.Write(cases)), options);
}
