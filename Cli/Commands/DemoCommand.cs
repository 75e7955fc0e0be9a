using System.CommandLine;
using System.Text;
using SurgSched.Cli.Local;
using SurgSched.Domain.Backtests;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;
using SurgSched.Infrastructure.Files.Reading;
using SurgSched.Infrastructure.Files.Writing;

namespace SurgSched.Cli.Commands;

internal static class DemoCommand
{
    public static Command Create()
    {
        var once = new Option<bool>("--once") { Description = "Stop when the run has ended." };
        var (port, pinned) = (Options.Port(), Options.Today());
        return new Command("demo", "Does the weekly run for an invented cardiac unit, prints it, and keeps serving.")
        {
            once,
            port,
            pinned,
        }.Does("demo --once", async (parsed, terminal, cancel) =>
        {
            var listenOn =
                parsed.GetValue(once) && parsed.GetResult(port) is { Implicit: true } ? 0 : parsed.GetValue(port);
            LocalHost.RequireFree(listenOn);
            var site = InventedUnit.Site;
            var today = parsed.GetValue(pinned) ?? new SiteClock(TimeProvider.System).Today(site);
            var (waitlist, history) = InventedUnit.AsOf(today);
            CaseFile AsFile(IReadOnlyList<Case> cases, FileKind kind) =>
                CaseFileReader.Read(Encoding.UTF8.GetBytes(CaseCsv.Write(cases)), new ReadOptions(kind, today, site));

            await using var storage = await LocalStorage.ThrowawayAsync(terminal.Progress, cancel);
            await using var host = await LocalHost.StartAsync(
                new LocalHostOptions(storage.ConnectionString, listenOn, parsed.GetValue(pinned))
            );
            await new FirstRun(host, site, terminal, cancel).DoAsync(
                AsFile(waitlist, FileKind.Waitlist),
                AsFile(history, FileKind.History)
            );
            if (!parsed.GetValue(once))
            {
                terminal.Say(
                    $"Serving on {host.Address} until Ctrl-C. Nothing is kept. The console is at {host.Address}console/{site.Id}"
                );
                await host.KeepTickingAsync(cancel);
            }

            return 0;
        });
    }
}
