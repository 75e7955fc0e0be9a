using System.CommandLine;
using SurgSched.Cli.Local;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Live;
using SurgSched.Domain.Runs;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files;
using SurgSched.Infrastructure.Files.Reading;
using SurgSched.Infrastructure.Files.Writing;
using SurgSched.Pages;
using SurgSched.Pages.Reports;

namespace SurgSched.Cli.Commands;

internal static class RunCommand
{
    public static Command Create()
    {
        var siteFile = new Argument<string>("SITE.json") { Description = "The site's beds, surgeons and settings." };
        var waitlistFile = new Argument<string>("WAITLIST")
        {
            Description = "Cases that are waiting, booked or in the unit.",
        };
        var historyFile = new Option<string?>("--history")
        {
            Description = "Past cases with their stays. Without it, every case gets the site's default stay.",
            HelpName = "FILE",
        };
        var outFolder = new Option<string?>("--out")
        {
            Description = "Also write the problem and the schedule here.",
            HelpName = "DIR",
        };
        var (pinned, files) = (Options.Today(), new ReadingOptions());
        return files
            .AddTo(
                new Command("run", "Does the weekly run on your files, in storage that is thrown away.")
                {
                    siteFile,
                    waitlistFile,
                    historyFile,
                    pinned,
                    outFolder,
                }
            )
            .Does("run site.json waitlist.csv --history history.csv --out week", async (parsed, terminal, cancel) =>
            {
                var site = InputFiles.Site(parsed.GetRequiredValue(siteFile));
                var today = parsed.GetValue(pinned) ?? new SiteClock(TimeProvider.System).Today(site);
                var waitlist = InputFiles.Cases(
                    parsed.GetRequiredValue(waitlistFile),
                    files.Applied(parsed, new ReadOptions(FileKind.Waitlist, today, site))
                );
                var history = parsed.GetValue(historyFile) is { } path
                    ? InputFiles.Cases(path, files.Applied(parsed, new ReadOptions(FileKind.History, today, site)))
                    : null;

                await using var storage = await LocalStorage.ThrowawayAsync(terminal.Progress, cancel);
                var folder = parsed.GetValue(outFolder) is { } name ? new OutputFolder(name) : null;
                await using var host = await LocalHost.StartAsync(
                    new LocalHostOptions(storage.ConnectionString, Today: today)
                );
                var (schedule, run) = await new FirstRun(host, site, terminal, cancel).DoAsync(waitlist, history);
                await (folder is null ? Task.CompletedTask : WriteAsync(folder, host, schedule, run));
                return 0;
            });
    }

    private static async Task WriteAsync(OutputFolder folder, LocalHost host, ScheduleView schedule, RunReport run)
    {
        var (live, now) = (await host.Get<LivePlans>().ReadAsync(schedule.Site), host.Get<SiteClock>().Now);
        folder.Write("problem.json", Json.ToText(await host.Get<RunReader>().ProblemAsync(schedule.Site, run.Id)));
        folder.Write(
            "report.html",
            await Html.RenderAsync<RunReportPage>(
                await host.Get<RunReader>().SummaryAsync(schedule.Site, run.Id),
                schedule
            )
        );
        folder.Write("run.json", Json.ToText(run));
        foreach (
            var file in Enum.GetValues<ScheduleFormat>()
                .Select(format => ScheduleFiles.Write(schedule, format, live, now))
        )
        {
            await File.WriteAllBytesAsync(folder.PathOf(file.Name), file.Bytes);
        }
    }
}
