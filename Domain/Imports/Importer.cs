using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Live;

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
            await histories.DiscardAsync(head.History == replaced ? null : replaced);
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
        var (report, cases) = new WaitlistMerge(await plans.OfAsync(state), file).Merge(known, options.CancelMissing);

        // A column that the waitlist has never had before may be a feature that the model had to leave out.
        var retrains =
            state.Head.History is not null
            && cases.Any(c =>
                c.After!.Status is CaseStatus.Waiting or CaseStatus.Booked
                && c.After.Features.Keys.Except(state.Head.ListedColumns).Any()
            );
        var change = new Change("waitlist.imported")
        {
            Cases = cases,
            Head = retrains ? state.Head with { Models = state.Head.Models.WantAnother() } : null,
        };
        Ledger.RequireRoom(state, change);
        return (report, cases.Count == 0 ? null : change);
    }

    private async Task<(ImportReport, Change?)> MergeHistoryAsync(SiteState state, CaseFile file, ImportOptions options)
    {
        var before = (await histories.ImportedAsync(state)).ToDictionary(c => c.Id);
        var cases = file
            .Rows.Select(row =>
                row.Case with
                {
                    Key = before.GetValueOrDefault(row.Case.Id)?.Key ?? CaseChange.NewKey(),
                    Version = 1,
                }
            )
            .ToList();
        var report = ImportReport.Of(file) with
        {
            Added = [.. cases.Where(c => !before.ContainsKey(c.Id)).Select(c => c.Id)],
            Changed = [.. cases.Where(c => before.TryGetValue(c.Id, out var old) && !old.SameAs(c)).Select(c => c.Id)],
        };
        report = report with
        {
            Unchanged = cases.Count - report.Added.Count - report.Changed.Count,
            Notes = TrainingData.TooFew(cases.UnionBy(await histories.AllCasesAsync(state), c => c.Id)) is { } tooFew
                ? [.. report.Notes, tooFew]
                : report.Notes,
        };
        return (
            report,
            report.Unchanged == cases.Count || options.DryRun
                ? null
                : new Change("history.imported")
                {
                    Detail = $"{report.Added.Count} added, {report.Changed.Count} changed.",
                    Head = state.Head with
                    {
                        History = await histories.StoreAsync(state.Site.Id, cases.UnionBy(before.Values, c => c.Id)),
                        Models = state.Head.Models.WantAnother(),
                    },
                }
        );
    }
}
