using System.IO.Compression;
using System.Text;
using Azure.Storage.Blobs;
using SurgSched.Domain;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files;

namespace SurgSched.Infrastructure.Storage;

/// <summary>Exports and restores whole sites, since Tables has no point-in-time restore.</summary>
internal sealed class SiteMover(StorageAccount account, HeadCommitter heads, BlobAuditStore audit)
{
    private const int MostTries = 10;
    private const int DownloadsAtOnce = 16;

    /// <summary>The site as it was at one instant. It may stay in use meanwhile.</summary>
    public async Task<ExportManifest> ExportAsync(string site, Stream output)
    {
        var (head, rows) = await ReadRowsAsync(site);
        await audit.CatchUpAsync(site);
        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        var export = new SiteExport(zip);
        export.Write(SiteExport.Rows, Json.ToBytes(rows.ConvertAll(row => WithoutWithdrawnModel(row, head))));
        var documents = await DocumentNamesAsync(site, head);
        await CopyAsync(account.Documents, SiteExport.Documents, documents);
        var events = Enumerable
            .Range(1, (int)head.Sequence)
            .Select(sequence => BlobAuditStore.BlobName(site, sequence));
        await CopyAsync(account.Audit, SiteExport.Audit, events);
        return export.Finish(site, head.Sequence);

        async Task CopyAsync(BlobContainerClient container, string folder, IEnumerable<string> names)
        {
            foreach (var batch in names.Chunk(DownloadsAtOnce))
            {
                var contents = await Task.WhenAll(batch.Select(container.FindAsync));
                foreach (var (name, bytes) in batch.Zip(contents))
                {
                    var nameInSite = name[(site.Length + 1)..];
                    export.Write(folder + nameInSite, bytes ?? throw MissingBlob(name));
                }
            }
        }
    }

    /// <summary>
    /// The head is written last, so the site appears whole or not at all, and a restore that died can be run again.
    /// </summary>
    public async Task<ExportManifest> RestoreAsync(ZipArchive zip, string? renamed = null)
    {
        var export = new SiteExport(zip);
        var manifest = export.Checked();
        var site = renamed ?? manifest.Site;
        Require.That(SiteValidation.IsSiteId(site), "--as", "use up to 40 lower-case letters, digits and hyphens.");
        var partition = new Partition(account.Table, site);
        await account.CreateAsync();
        if (await partition.FindAsync(RowLayout.Head) is not null || await audit.LastAsync(site) > manifest.Events)
        {
            throw new RefusalException(
                Refusal.Conflict,
                $"This storage already has a site \"{site}\", or a later audit trail of it. "
                    + "Restore under another id with --as."
            );
        }

        // A zip is not safe to read from several threads, so the sequence reads each entry, not the loop's body.
        var names = manifest.Files.Keys.Where(name => name != SiteExport.Rows);
        var files = names.Select(name => (Name: name, Bytes: export.Read(name)));
        await Parallel.ForEachAsync(files, async (file, _) => await RestoreBlobAsync(site, file.Name, file.Bytes));

        var rows = Json.FromBytes<List<Row>>(export.Read(SiteExport.Rows));
        await RestoreRowsAsync(partition, rows.ConvertAll(row => Renamed(row, manifest.Site, site)));
        return manifest with { Site = site };
    }

    private static InvalidOperationException MissingBlob(string name) =>
        new($"The blob {name} is missing. Try again; if it still is, undelete it.");

    // An export leaves out a model that is only awaiting its successor, which the restored site then trains.
    private static Row WithoutWithdrawnModel(Row row, SiteHead head)
    {
        var namesIt = row.Key == RowLayout.Head && head.Models.IsWithdrawn(head.Models.Current);
        return namesIt ? Row.Of(row.Key, head with { Models = head.Models with { Current = 0 } }) : row;
    }

    private static Row Renamed(Row row, string from, string to)
    {
        T Value<T>() => Json.FromBytes<T>(Encoding.UTF8.GetBytes(row.Json!));

        return row.Key switch
        {
            RowLayout.Site => Row.Of(row.Key, Value<Site>() with { Id = to }),
            RowLayout.Head => Row.Of(row.Key, Renamed(Value<SiteHead>(), from, to)),
            _ => row,
        };
    }

    private static SiteHead Renamed(SiteHead head, string from, string to)
    {
        if (head.History is { } history)
        {
            head = head with { History = to + history[from.Length..] };
        }

        if (head.Schedule is { } schedule)
        {
            var run = schedule.Run with { Site = to };
            head = head with { Schedule = schedule with { Run = run } };
        }

        return head;
    }

    private async Task RestoreBlobAsync(string site, string entry, byte[] bytes)
    {
        var isEvent = entry.StartsWith(SiteExport.Audit, StringComparison.Ordinal);
        var container = isEvent ? account.Audit : account.Documents;
        var name = site + entry[entry.IndexOf('/', StringComparison.Ordinal)..];
        if (await container.TryCreateAsync(name, bytes))
        {
            return;
        }

        var existing = await container.FindAsync(name);
        if (!existing.AsSpan().SequenceEqual(bytes))
        {
            throw new RefusalException(
                Refusal.Conflict,
                $"This storage has other files of a site \"{site}\". Restore under another id with --as."
            );
        }
    }

    private async Task RestoreRowsAsync(Partition partition, List<Row> rows)
    {
        var site = partition.Site;
        var existing = await partition.ListAsync("");
        var leftovers = existing.Select(entity => entity.RowKey).Except(rows.Select(row => row.Key));
        var removals = leftovers.Select(key => new Row(key, null));
        var rest = rows.Where(row => row.Key != RowLayout.Head).Concat(removals).ToList();
        while (Row.NextBatch(rest) is { Count: > 0 } batch)
        {
            await account.Table.SubmitTransactionAsync(batch.Select(row => row.ToAction(site)));
            rest.RemoveRange(0, batch.Count);
        }

        await account.Table.UpsertEntityAsync(RowLayout.Listing(site));
        await account.Table.AddEntityAsync(rows.Single(row => row.Key == RowLayout.Head).ToEntity(site));
    }

    private async Task<IEnumerable<string>> DocumentNamesAsync(string site, SiteHead head)
    {
        string[] draftFolders = [Drafts.ChangesOf(site), Drafts.HistoriesOf(site)];
        bool IsDraft(string name) => draftFolders.Any(folder => name.StartsWith(folder, StringComparison.Ordinal));

        var blobs = await account.Documents.ListAsync($"{site}/");
        var names = blobs
            .Select(blob => blob.Name)
            .Where(name => !IsDraft(name))
            .Except(head.Models.WithdrawnNames(site));
        return head.History is null ? names : names.Append(head.History);
    }

    private async Task<(SiteHead Head, List<Row> Rows)> ReadRowsAsync(string site)
    {
        if (!SiteValidation.IsSiteId(site))
        {
            throw Ledger.NoSuchSite(site);
        }

        var partition = new Partition(account.Table, site);
        for (var tries = 0; tries < MostTries; tries++)
        {
            var (head, tag) = await heads.ReadAsync(partition) ?? throw Ledger.NoSuchSite(site);
            var entities = await partition.ListAsync("");
            var after = await heads.ReadAsync(partition);
            if (after?.Tag == tag)
            {
                var kept = entities.Where(entity =>
                    !entity.RowKey.StartsWith(RowLayout.Event, StringComparison.Ordinal)
                );
                return (head, [.. kept.Select(Row.From)]);
            }
        }

        throw new RefusalException(
            Refusal.Busy,
            "The site kept changing while it was read. Export it at a quieter time."
        );
    }
}
