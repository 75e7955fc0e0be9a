using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Live;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Imports;

/// <param name="CancelMissing">Cancels the waiting and booked cases that a waitlist does not have.</param>
internal sealed record ImportOptions(bool DryRun = false, bool CancelMissing = false);

/// <summary>Applies a file to a site: all of it in one change or, if it has a fault, none.</summary>
internal sealed class Importer(Ledger ledger, ISiteStore store, LivePlans plans, Histories histories, ITaskQueue queue)
{
    public async Task<ImportReport> ImportAsync(string site, CaseFile file, string actor, ImportOptions? options = null)
    {
        options ??= new();
        Require.That(
            !options.CancelMissing || file.Kind == FileKind.Waitlist,
            "cancelMissing",
            "it is for a waitlist. Leave it out."
        );
        var report = ImportReport.Of(file);
        if (file.Faults.Count > 0)
        {
            return report;
        }

        string? replaced = null;
        var change = await ledger.ChangeAsync(site, actor, async state =>
        {
            replaced = state.Head.History;
            (report, var decided) =
                file.Kind == FileKind.Waitlist
                    ? await MergeWaitlistAsync(state, file, options)
                    : await MergeHistoryAsync(state, file, options);
            return options.DryRun || report.Faults.Count > 0 ? null : decided;
        });

        if (change?.Head is { } head)
        {
            if (head.History != replaced)
            {
                await histories.DiscardAsync(replaced);
            }

            await queue.SendAsync(TaskMessage.Train(site));
        }

        return report with
        {
            Applied = !options.DryRun && report.Faults.Count == 0,
        };
    }

    private async Task<(ImportReport, Change?)> MergeWaitlistAsync(
        SiteState state,
        CaseFile file,
        ImportOptions options
    )
    {
        var known = await store.CasesByIdAsync(state, file.Rows.Select(row => row.Case.Id));
        var live = await plans.OfAsync(state);
        var (report, cases) = new WaitlistMerge(live, file).Merge(known, options.CancelMissing);

        // A column that the waitlist has never had before may be a feature that the model had to leave out.
        var retrains = state.Head.History is not null && cases.Any(c => ListsNewColumn(c.After!, state.Head));
        var change = new Change("waitlist.imported")
        {
            Cases = cases,
            Head = retrains ? state.Head with { Models = state.Head.Models.WantAnother() } : null,
        };
        Ledger.RequireRoom(state, change);
        return (report, cases.Count == 0 ? null : change);
    }

    private static bool ListsNewColumn(Case c, SiteHead head) =>
        c.Status is CaseStatus.Waiting or CaseStatus.Booked && c.Features.Keys.Except(head.ListedColumns).Any();

    private async Task<(ImportReport, Change?)> MergeHistoryAsync(SiteState state, CaseFile file, ImportOptions options)
    {
        var before = (await histories.ImportedAsync(state)).ToDictionary(c => c.Id);
        var cases = file.Rows.Select(row => Keyed(row.Case, before)).ToList();
        var report = HistoryReport(file, cases, before);

        var known = await histories.AllCasesAsync(state);
        if (TrainingData.TooFew(cases.UnionBy(known, c => c.Id)) is { } tooFew)
        {
            report = report with { Notes = [.. report.Notes, tooFew] };
        }

        if (report.Unchanged == cases.Count || options.DryRun)
        {
            return (report, null);
        }

        var history = await histories.StoreAsync(state.Site.Id, cases.UnionBy(before.Values, c => c.Id));
        var change = new Change("history.imported")
        {
            Detail = $"{report.Added.Count} added, {report.Changed.Count} changed.",
            Head = state.Head with { History = history, Models = state.Head.Models.WantAnother() },
        };
        return (report, change);
    }

    private static Case Keyed(Case c, Dictionary<string, Case> before)
    {
        var key = before.GetValueOrDefault(c.Id)?.Key ?? CaseChange.NewKey();
        return c with { Key = key, Version = 1 };
    }

    private static ImportReport HistoryReport(CaseFile file, List<Case> cases, Dictionary<string, Case> before)
    {
        var added = cases.Where(c => !before.ContainsKey(c.Id)).ToList();
        var changed = cases.Where(c => before.TryGetValue(c.Id, out var old) && !old.SameAs(c)).ToList();
        return ImportReport.Of(file) with
        {
            Added = [.. added.Select(c => c.Id)],
            Changed = [.. changed.Select(c => c.Id)],
            Unchanged = cases.Count - added.Count - changed.Count,
        };
    }
}
