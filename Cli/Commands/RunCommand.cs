using System.CommandLine;
using SurgSched.Cli.Local;
using SurgSched.Cli.Output;
using SurgSched.Domain;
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

internal sealed class RunCommand
{
    private readonly Argument<string> siteFile = new("SITE.json")
    {
        Description = "The site's beds, surgeons and settings. With --beds, it may be left out.",
    };
    private readonly Argument<string?> waitlistFile = new("WAITLIST")
    {
        Description = "Cases that are waiting, booked or in the unit.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<int?> beds = Options.Beds(
        "Beds in the unit, in place of the site's. With no site file, the rest is worked out as by init."
    );
    private readonly Option<string?> historyFile = new("--history")
    {
        Description = "Past cases with their stays. Without it, every case gets the site's default stay.",
        HelpName = "FILE",
    };
    private readonly Option<DateOnly?> pinnedDay = Options.Today();
    private readonly Option<string?> outFolder = new("--out")
    {
        Description = "Also write the problem and the schedule here.",
        HelpName = "DIR",
    };
    private readonly FilePair reading = new();

    public static Command Create() => new RunCommand().Define();

    private Command Define()
    {
        var command = new Command("run", "Does the weekly run on your files, in storage that is thrown away.")
        {
            siteFile,
            waitlistFile,
            historyFile,
            beds,
            pinnedDay,
            outFolder,
        };
        reading.AddTo(command);
        return command.Does("run site.json waitlist.csv --history history.csv --out week", RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancel)
    {
        var first = parsed.GetRequiredValue(siteFile);
        var second = parsed.GetValue(waitlistFile);
        var waitlistPath = second ?? first;
        var site = second is null ? InferredSite(parsed, waitlistPath, terminal) : GivenSite(parsed, first);
        var today = Today(parsed, site);
        FilePair.Source Source(string path, FileKind kind) => new(path, new ReadOptions(kind, today, site));

        var (waitlist, history) = reading.Read(
            parsed,
            Source(waitlistPath, FileKind.Waitlist),
            parsed.GetValue(historyFile) is { } historyPath ? Source(historyPath, FileKind.History) : null
        );

        await using var storage = await LocalStorage.ThrowawayAsync(terminal.Progress, cancel);
        var folder = parsed.GetValue(outFolder) is { } outPath ? new OutputFolder(outPath) : null;
        await using var host = await LocalHost.StartAsync(new LocalHostOptions(storage.ConnectionString, Today: today));
        var (schedule, run) = await new FirstRun(host, site, terminal, cancel).DoAsync(waitlist, history);
        if (folder is not null)
        {
            await WriteAsync(folder, host, schedule, run);
        }

        return 0;
    }

    private DateOnly Today(ParseResult parsed, Site site) =>
        parsed.GetValue(pinnedDay) ?? new SiteClock(TimeProvider.System).Today(site);

    private Site GivenSite(ParseResult parsed, string path)
    {
        var site = InputFiles.Site(path);
        return parsed.GetValue(beds) is { } count ? site with { Beds = count, BedsByWeekday = null } : site;
    }

    private Site InferredSite(ParseResult parsed, string waitlistPath, Terminal terminal)
    {
        var count = parsed.GetValue(beds)
            ?? throw new RefusalException(
                Refusal.Invalid,
                "Give a site file and a WAITLIST, or a WAITLIST and --beds. See surgsched run --help."
            );
        var blank = SiteFromFiles.Blank(count, timeZone: null);
        var today = Today(parsed, blank);
        var files = new SiteFromFiles(blank, today);
        CaseFile Add(string path, FileKind kind) =>
            files.Add(path, reading.OptionsFor(parsed, new ReadOptions(kind, today)));

        List<CaseFile> read = [Add(waitlistPath, FileKind.Waitlist)];
        if (parsed.GetValue(historyFile) is { } historyPath)
        {
            read.Add(Add(historyPath, FileKind.History));
        }

        reading.RequireMappedHeaders(parsed, read);
        return files.Infer(terminal);
    }

    private static async Task WriteAsync(OutputFolder folder, LocalHost host, ScheduleView schedule, RunReport run)
    {
        var live = await host.Get<LivePlans>().ReadAsync(schedule.Site);
        var now = host.Get<SiteClock>().Now;

        var problem = await host.Get<RunReader>().ProblemAsync(schedule.Site, run.Id);
        folder.Write("problem.json", Json.ToText(problem));

        var summary = await host.Get<RunReader>().SummaryAsync(schedule.Site, run.Id);
        folder.Write("report.html", await Html.RenderAsync<RunReportPage>(summary, schedule));
        folder.Write("run.json", Json.ToText(run));

        foreach (var format in Enum.GetValues<ScheduleFormat>())
        {
            var file = ScheduleFiles.Write(schedule, format, live, now);
            await File.WriteAllBytesAsync(folder.PathOf(file.Name), file.Bytes);
        }
    }
}
