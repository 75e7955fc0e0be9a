using System.Text;
using Azure;
using Azure.Data.Tables;
using SurgSched.Domain.Ledgers;
using SurgSched.Infrastructure.Files;

namespace SurgSched.Infrastructure.Storage;

/// <summary>
/// Commits rows, head and audit event as one. What fits a table transaction is one transaction. What does not is stored
/// as a blob and committed by pointing the head at it; whoever next reads that head, the writer or anyone after its
/// death, applies the rest first.
/// </summary>
internal sealed class HeadCommitter(StorageAccount account, BlobAuditStore audit)
{
    private const string Staged = nameof(Staged);
    private const string Applied = nameof(Applied);
    private const int EventBytesToStage = 500_000;

    /// <summary>The head, with nothing half applied beneath it.</summary>
    /// <param name="change">A staged change that the caller has in hand, which then need not be fetched.</param>
    public async Task<(SiteHead Head, ETag Tag)?> ReadAsync(Partition partition, StagedChange? change = null)
    {
        while (await partition.FindAsync(RowLayout.Head) is { } entity)
        {
            var head = Row.ValueOf<SiteHead>(entity);
            if (entity.GetString(Staged) is not { } name)
            {
                return (head, entity.ETag);
            }

            if (change?.Name != name)
            {
                var json = await account.Documents.FindAsync(name);
                change = json is null ? null : Json.FromBytes<StagedChange>(json);
            }

            if (change is not null)
            {
                await ApplyNextAsync(partition, entity, head, change);
                continue;
            }

            var latest = await partition.FindAsync(RowLayout.Head);
            if (latest?.GetString(Staged) == name)
            {
                throw new InvalidOperationException(
                    $"The blob {name} holds a change that is half applied, and it is missing. Undelete it."
                );
            }
        }

        return null;
    }

    public async Task<bool> TryCommitAsync(
        Partition partition,
        ETag? expected,
        SiteHead head,
        IReadOnlyList<Row> rows,
        AuditEvent auditEvent
    )
    {
        var eventRow = Row.Of(BlobAuditStore.RowKey(auditEvent.Sequence), auditEvent);
        var eventBytes = Encoding.UTF8.GetBytes(eventRow.Json!);
        var hash = BlobAuditStore.HashOf(eventBytes);
        var headRow = Row.Of(RowLayout.Head, head with { Hash = hash }).ToEntity(partition.Site);
        var fits = Row.NextBatch([.. rows, eventRow]).Count > rows.Count && eventBytes.Length < EventBytesToStage;
        var name = Drafts.NewName(Drafts.ChangesOf(partition.Site), basis: auditEvent.Sequence - 1);
        var staged = new StagedChange(name, rows, eventRow.Json!);
        if (!fits)
        {
            await StageAsync(partition, staged);
            headRow[Staged] = name;
        }

        var isCommitted =
            await partition.TryWriteAsync(headRow, expected, fits ? [.. rows, eventRow] : [])
            || await TookEffectAsync(partition, auditEvent.Sequence, hash);
        if (!isCommitted)
        {
            if (!fits)
            {
                await account.Documents.DeleteBlobIfExistsAsync(name);
            }

            return false;
        }

        if (fits)
        {
            await audit.TryCopyAsync(partition.Site, auditEvent.Sequence, eventBytes);
        }
        else
        {
            // Reading the head applies what was staged.
            await ReadAsync(partition, staged);
        }

        return true;
    }

    private async Task StageAsync(Partition partition, StagedChange change)
    {
        // A row too big to store must be refused now, while nothing is committed.
        foreach (var row in change.Rows)
        {
            _ = row.ToAction(partition.Site);
        }

        await account.Documents.TryCreateAsync(change.Name, Json.ToBytes(change));
    }

    // When an answer is lost, the client's retry meets a moved head though the write took effect. The event tells whose
    // it was.
    private async Task<bool> TookEffectAsync(Partition partition, long sequence, string hash) =>
        await ReadAsync(partition) is not null && await audit.HashAtAsync(partition, sequence) == hash;

    // Each batch moves the head, so of several readers who take the work up, one applies each batch, and none after a
    // later change.
    private async Task ApplyNextAsync(Partition partition, TableEntity entity, SiteHead head, StagedChange change)
    {
        var applied = entity.GetInt32(Applied) ?? 0;
        var batch = Row.NextBatch(change.Rows.Skip(applied));
        var next = Row.Of(RowLayout.Head, head).ToEntity(partition.Site);
        var isLast = applied + batch.Count == change.Rows.Count;
        if (isLast)
        {
            await audit.CreateAsync(partition.Site, head.Sequence, Encoding.UTF8.GetBytes(change.Event));
        }
        else
        {
            next[Staged] = change.Name;
            next[Applied] = applied + batch.Count;
        }

        var isWritten = await partition.TryWriteAsync(next, entity.ETag, batch);
        if (isWritten && isLast)
        {
            await account.Documents.DeleteBlobIfExistsAsync(change.Name);
        }
    }

    internal sealed record StagedChange(string Name, IReadOnlyList<Row> Rows, string Event);
}
