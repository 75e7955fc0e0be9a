using Azure;
using Azure.Data.Tables;

namespace SurgSched.Infrastructure.Storage;

/// <summary>One site's rows.</summary>
internal sealed class Partition(TableClient table, string site)
{
    public string Site => site;

    public async Task<TableEntity?> FindAsync(string key)
    {
        var found = await table.GetEntityIfExistsAsync<TableEntity>(site, key);
        return found.HasValue ? found.Value : null;
    }

    /// <param name="andFilter">
    /// Made by <see cref="TableClient.CreateQueryFilter(FormattableString)"/>, which escapes its values.
    /// </param>
    public async Task<List<TableEntity>> ListAsync(string prefix, string? andFilter = null)
    {
        var range = TableClient.CreateQueryFilter(
            $"PartitionKey eq {site} and RowKey ge {prefix} and RowKey lt {prefix + "~"}"
        );
        var filter = andFilter is null ? range : $"{range} and {andFilter}";
        return await table.QueryAsync<TableEntity>(filter).ToListAsync();
    }

    /// <summary>
    /// Writes the rows and the head together, unless the head is no longer <paramref name="expected"/>, which is null
    /// for a new site.
    /// </summary>
    public async Task<bool> TryWriteAsync(TableEntity head, ETag? expected, IEnumerable<Row> rows)
    {
        var headAction = expected is { } tag
            ? new TableTransactionAction(TableTransactionActionType.UpdateReplace, head, tag)
            : new TableTransactionAction(TableTransactionActionType.Add, head);
        try
        {
            await table.SubmitTransactionAsync([headAction, .. rows.Select(row => row.ToAction(site))]);
            return true;
        }
        catch (RequestFailedException error) when (error.Status is 409 or 412)
        {
            return false;
        }
    }
}
