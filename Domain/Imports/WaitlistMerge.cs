using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Live;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Imports;

/// <summary>Works out what a waitlist file changes: row by row, and then for the cases that it lacks.</summary>
internal sealed class WaitlistMerge
{
    private const int FewestToMoveTogether = 3;

    private readonly LivePlan live;
    private readonly CaseFile file;
    private readonly ImportOptions options;
    private readonly Revisions revisions;
    private readonly Listings listings;
    private readonly RowMerge rows;
    private readonly MarkedExport export;
    private readonly WaitlistReport report;

    /// <param name="latest">By id: the site's open cases, and its closed ones that the file names.</param>
    /// <param name="earlier">The operations that had those ids before.</param>
    public WaitlistMerge(
        LivePlan live,
        CaseFile file,
        ImportOptions options,
        IReadOnlyDictionary<string, Case> latest,
        IEnumerable<Case> earlier
    )
    {
        this.live = live;
        this.file = file;
        this.options = options;
        revisions = new Revisions(live.State.OpenCases.SetItems(latest.Values.Concat(earlier).Select(ByKey)));
        listings = new Listings(revisions, latest, file, live.Today);
        rows = new RowMerge(file, live.State.Site, live.Today, MovingFeatures(file, latest), options.Partial);
        export = new MarkedExport(live, file, revisions);
        report = new WaitlistReport(live, file, revisions);
    }

    // An export that starts a new site is that site's first waitlist.
    private bool IsExport => file.Rows.Any(row => row.IsFromExport) && live.Schedule is not null;

    private int Listed => file.Rows.Count(row => row.Case.Status is CaseStatus.Waiting or CaseStatus.Booked);

    public (ImportReport Report, IReadOnlyList<CaseChange> Changes, WaitlistFiles Files) Merge()
    {
        var twins = Doubts.ListedTwice(live).ToList();
        CancelWaiting(twins);

        // Where an id has several operations, each is listed before the one that follows it.
        var byId = file.Rows.GroupBy(row => row.Case.Id);
        foreach (var row in byId.SelectMany(same => same.OrderBy(row => row.Case.ListedOn)))
        {
            Apply(row);
        }

        var missing = revisions.OpenCases.Where(c => !report.Names(c)).ExceptBy(twins.Select(c => c.Key), c => c.Key);
        Miss([.. missing.OrderBy(c => c.Id, StringComparer.Ordinal)]);
        export.Book();
        if (!IsExport && !options.Partial && live.State.Head.Files.LostFrom(file.Columns.Keys) is [_, ..] lost)
        {
            report.Notes.Add(
                $"The last waitlist had columns that this one lacks: {string.Join(", ", lost.Select(Columns.NameOf))}. "
                    + "If a header has been renamed, map it and send the file again."
            );
        }

        var changes = revisions.Changes();
        return (report.Of(changes, export.Refused), changes, FilesAfter());
    }

    private WaitlistFiles FilesAfter()
    {
        var files = live.State.Head.Files;
        var showsUnit = file.Rows.Any(row => row.Case.Status == CaseStatus.InUnit);
        var after = files.After(Listed, showsUnit, live.Today) with
        {
            UndatedNote = file.UndatedNote,
            Columns = [.. file.OwnColumns.Order().Select(Columns.NameOf)],
        };
        return IsExport || options.Partial ? files : after;
    }

    private static KeyValuePair<string, Case> ByKey(Case c) => new(c.Key, c);

    // Needed only for cases with no last word. A count such as "days waiting" differs for most, and an edit for few.
    private static HashSet<string> MovingFeatures(CaseFile file, IReadOnlyDictionary<string, Case> latest)
    {
        var known = file
            .Rows.Select(row => row.Case)
            .Where(c => latest.GetValueOrDefault(c.Id)?.IsOpen == true)
            .ToList();
        bool Moves(string name)
        {
            var moved = known.Count(c =>
                c.Features.GetValueOrDefault(name) != latest[c.Id].Features.GetValueOrDefault(name)
            );
            return moved >= FewestToMoveTogether && 2 * moved > known.Count;
        }

        return [.. file.Features.Where(Moves)];
    }

    private void CancelWaiting(List<Case> twins)
    {
        foreach (var twin in twins.Where(c => c.Status == CaseStatus.Waiting))
        {
            revisions.Put(twin.Cancelled() with { Provenance = Provenance.None with { Superseded = true } });
            report.Notes.Add($"\"{twin.Id}\" was listed twice, so its second listing was cancelled.");
        }
    }

    private void Apply(CaseRow row)
    {
        var old = listings.Find(row.Case);
        if (old is not null)
        {
            report.Name(old, row);
        }

        if (row.IsFromExport && IsExport)
        {
            if (export.Edited(old, row) is { } edited && IsSound(edited, row))
            {
                export.Put(old!, edited, row);
            }
        }
        else if (old is null)
        {
            Add(row);
        }
        else
        {
            Update(old, row);
        }
    }

    private void Add(CaseRow row)
    {
        var listed = rows.Listed(row);
        if (listings.PaddedOtherwise(listed.Id) is { } padded)
        {
            var message =
                $"\"{listed.Id}\" looks like the case \"{padded}\" with its leading zeros changed, "
                + "as spreadsheets do. Format the column as text.";
            report.Faults.Add(new Fault(row.Row, file.Columns[Column.Case], message));
        }
        else if (IsSound(listed, row))
        {
            report.Name(listings.Add(listed, row.Case), row);
        }
    }

    private void Update(Case old, CaseRow row)
    {
        var merged = rows.Merged(old, row);
        if (merged.IsOpen && merged.Provenance!.Superseded)
        {
            report.Notes.Add($"Row {row.Row} was not used: its operation is over, and a later one has the same id.");
        }
        else if (merged.LooksAs(old) || IsSound(merged, row))
        {
            revisions.Put(merged);
        }
    }

    private bool IsSound(Case c, CaseRow row)
    {
        var refusal = c.FaultsAt(live.State.Site, live.Today).FirstOrDefault();
        if (refusal is not null)
        {
            report.Faults.Add(new Fault(row.Row, null, refusal.Message));
        }

        return refusal is null;
    }

    private void Miss(List<Case> missing)
    {
        if (options.Partial)
        {
            return;
        }

        if (options.CancelMissing && file.Rows.Count == 0)
        {
            var message = "The file has no cases, so cancelling those missing would cancel them all. Check the export.";
            report.Faults.Add(new Fault(null, null, message));
        }

        var isShort = !IsExport && live.State.Head.Files.IsTooShort(Listed, live.Today);
        if (isShort)
        {
            report.Notes.Add(
                $"The file has {Listed} waiting and booked cases, where the last had {live.State.Head.Files.Listed}, "
                    + "so nobody whom it lacks is taken to have left the unit. "
                    + "If it is meant to be short, send it as partial."
            );
        }

        var rules = new MissingCases(live.Today, options.CancelMissing, isWhole: !isShort)
        {
            HasStatuses = file.Has(Column.Status),
            FollowsUnit = FilesAfter().FollowUnit(live.Today),
        };
        foreach (var c in missing)
        {
            var after = IsExport ? DeletedFromExport(c, rules) : rules.After(c);
            revisions.Put(after);
            report.Miss(c, after);
        }
    }

    // Its row was deleted, or else it was listed after the export was made.
    private Case DeletedFromExport(Case c, MissingCases rules) =>
        options.CancelMissing && rules.MayBeCancelled(c) ? MissingCases.ProbablyCancelled(c, live.Today) : c;
}
