using Azure.Data.Tables;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Storage;

/// <summary>The tool gives Azurite a map of each table's rows, which must say what a scan of the table says.</summary>
public sealed class AzuriteLookupTests
{
    [Fact]
    public async Task Rows_are_found_by_key_as_they_are_after_each_kind_of_write_and_after_a_rollback()
    {
        var table = new TableClient(await Azurite.NewAccountAsync(), "rows");
        await table.CreateAsync(TestContext.Current.CancellationToken);
        string[] keys = ["replaced", "merged", "deleted", "added"];
        await SubmitAsync([.. keys[..^1].Select(key => Write(TableTransactionActionType.Add, key, 1))]);
        TableTransactionAction[] changes =
        [
            Write(TableTransactionActionType.UpsertReplace, "replaced", 2),
            Write(TableTransactionActionType.UpsertMerge, "merged", 2),
            Write(TableTransactionActionType.Delete, "deleted", 2),
            Write(TableTransactionActionType.Add, "added", 2),
        ];

        await Assert.ThrowsAsync<TableTransactionFailedException>(() =>
            SubmitAsync([.. changes, Write(TableTransactionActionType.UpdateReplace, "missing", 2)])
        );
        Assert.Equal([1, 1, 1, null], await Task.WhenAll(keys.Select(ValueAsync)));

        await SubmitAsync(changes);
        Assert.Equal([2, 2, null, 2], await Task.WhenAll(keys.Select(ValueAsync)));

        Task SubmitAsync(TableTransactionAction[] actions) => table.SubmitTransactionAsync(actions);

        async Task<int?> ValueAsync(string key)
        {
            var found = await table.GetEntityIfExistsAsync<TableEntity>("site", key);
            var scanned = await table.QueryAsync<TableEntity>(row => row.RowKey == key).SingleOrDefaultAsync();
            var value = found.HasValue ? found.Value!.GetInt32("Value") : null;
            Assert.Equal(scanned?.GetInt32("Value"), value);
            return value;
        }
    }

    private static TableTransactionAction Write(TableTransactionActionType type, string key, int value) =>
        new(type, new TableEntity("site", key) { ["Value"] = value }, Azure.ETag.All);
}
