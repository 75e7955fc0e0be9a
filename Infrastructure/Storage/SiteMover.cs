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

    /// <summary>The site as it was at one instant. It may stay in use meanwhile.</summary>
    public async Task<ExportManifest> ExportAsync(string site, Stream output)
    {
        var (head, rows) = await ReadRowsAsync(site);
        await audit.CatchUpAsync(site);
        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        var export = new SiteExport(zip);
        export.Write(SiteExport.Rows, Json.ToBytes(rows));
        var documents = (await account.Documents.ListAsync($"{site}/"))
            .Select(blob => blob.Name)
            .Where(name =>
                !name.StartsWith($"{site}/changes/", StringComparison.Ordinal)
                && !name.StartsWith($"{site}/history/", StringComparison.Ordinal)
            );
        await CopyAsync(
            account.Documents,
            SiteExport.Documents,
            head.History is null ? documents : documents.Append(head.History)
        );
        await CopyAsync(
            account.Audit,
            SiteExport.Audit,
            Enumerable.Range(1, (int)head.Sequence).Select(sequence => BlobAuditStore.BlobName(site, sequence))
        );
        return export.Finish(site, head.Sequence);

        async Task CopyAsync(BlobContainerClient container, string folder, IEnumerable<string> names)
        {
            foreach (var batch in names.Chunk(16))
            {
                foreach (var (name, bytes) in batch.Zip(await Task.WhenAll(batch.Select(container.FindAsync))))
                {
                    export.Write(
                        folder + name[(site.Length + 1)..],
                        bytes
                            ?? throw new InvalidOperationException(
                                $"The blob {name} is missing. Try again; if it still is, undelete it."
                            )
                    );
                }
            }
        }
    }

    /// <summary>The head is written last, so the site appears whole or not at all, and a restore that died can be run again.</summary>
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
                $"This storage already has a site \"{site}\", or a later audit trail of it. Restore under another id with --as."
            );
        }

        await Parallel.ForEachAsync(
            manifest
                .Files.Keys.Where(name => name != SiteExport.Rows)
                .Select(name => (Name: name, Bytes: export.Read(name))),
            async (file, _) =>
            {
                var container = file.Name.StartsWith(SiteExport.Audit, StringComparison.Ordinal)
                    ? account.Audit
                    : account.Documents;
                var name = site + file.Name[file.Name.IndexOf('/', StringComparison.Ordinal)..];
                if (
                    !await container.TryCreateAsync(name, file.Bytes)
                    && !(await container.FindAsync(name)).AsSpan().SequenceEqual(file.Bytes)
                )
                {
                    throw new RefusalException(
                        Refusal.Conflict,
                        $"This storage has other files of a site \"{site}\". Restore under another id with --as."
                    );
                }
            }
        );

        var rows = Json.FromBytes<List<Row>>(export.Read(SiteExport.Rows))
            .ConvertAll(row => Renamed(row, manifest.Site, site));
        var leftovers = (await partition.ListAsync(""))
            .Select(entity => entity.RowKey)
            .Except(rows.Select(row => row.Key))
            .Select(key => new Row(key, null));
        for (
            var rest = rows.Where(row => row.Key != RowLayout.Head).Concat(leftovers).ToList();
            Row.NextBatch(rest) is [_, ..] batch;
            rest.RemoveRange(0, batch.Count)
        )
        {
            await account.Table.SubmitTransactionAsync(batch.Select(row => row.ToAction(site)));
        }

        await account.Table.UpsertEntityAsync(RowLayout.Listing(site));
        await account.Table.AddEntityAsync(rows.Single(row => row.Key == RowLayout.Head).ToEntity(site));
        return manifest with { Site = site };
    }

    private static Row Renamed(Row row, string from, string to) =>
        row.Key switch
        {
            RowLayout.Site => Row.Of(row.Key, Json.FromBytes<Site>(Encoding.UTF8.GetBytes(row.Json!)) with { Id = to }),
            RowLayout.Head when Json.FromBytes<SiteHead>(Encoding.UTF8.GetBytes(row.Json!)) is var head => Row.Of(
                row.Key,
                head with
                {
                    History = head.History is null ? null : to + head.History[from.Length..],
                    Schedule = head.Schedule is null
                        ? null
                        : head.Schedule with
                        {
                            Run = head.Schedule.Run with { Site = to },
                        },
                }
            ),
            _ => row,
        };

    private async Task<(SiteHead Head, List<Row> Rows)> ReadRowsAsync(string site)
    {
        var partition = new Partition(account.Table, site);
        for (var tries = 0; tries < MostTries; tries++)
        {
            var (head, tag) = (SiteValidation.IsSiteId(site) ? await heads.ReadAsync(partition) : null)
                ?? throw Ledger.NoSuchSite(site);
            var entities = await partition.ListAsync("");
            if ((await heads.ReadAsync(partition))?.Tag == tag)
            {
                return (
                    head,
                    [
                        .. entities
                            .Where(entity => !entity.RowKey.StartsWith(RowLayout.Event, StringComparison.Ordinal))
                            .Select(Row.From),
                    ]
                );
            }
        }

        throw new RefusalException(
            Refusal.Busy,
            "The site kept changing while it was read. Export it at a quieter time."
        );
    }
}
