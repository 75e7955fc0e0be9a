using System.Text;
using Azure.Data.Tables;
using SurgSched.Domain;
using SurgSched.Infrastructure.Files;

namespace SurgSched.Infrastructure.Storage;

/// <summary>One write to a site's partition: a JSON value under a key or, with no value, the key's removal.</summary>
/// <param name="LeftOn">A discharged case's day of leaving, as a column of its own so that it can be queried.</param>
internal sealed record Row(string Key, string? Json, string? LeftOn = null)
{
    // A string property holds 64 KB of UTF-16, a binary one 64 KB, and an entity 1 MiB.
    private const int LongestText = 30_000;
    private const int ChunkBytes = 64_000;
    private const int MostChunks = 15;

    // A transaction holds 100 entities, one of them the head, and 4 MiB.
    private const int BatchRows = 99;
    private const int BatchBytes = 3_500_000;

    /// <summary>As many of the first rows as are sure to fit one transaction, however their text is escaped.</summary>
    public static List<Row> NextBatch(IEnumerable<Row> rows)
    {
        var bytes = 0;
        return
        [
            .. rows.Take(BatchRows)
                .TakeWhile(row => (bytes += 1_000 + Math.Min(6 * (row.Json?.Length ?? 0), 1_400_000)) <= BatchBytes),
        ];
    }

    public static Row From(TableEntity entity) =>
        new(entity.RowKey, Encoding.UTF8.GetString(BytesOf(entity)), entity.GetString(nameof(LeftOn)));

    public static Row Of<T>(string key, T value) => new(key, Encoding.UTF8.GetString(Files.Json.ToBytes(value)));

    public static T ValueOf<T>(TableEntity entity) => Files.Json.FromBytes<T>(BytesOf(entity));

    public static byte[] BytesOf(TableEntity entity)
    {
        StoredFormat.RequireKnown(entity.GetInt32("Format") ?? 1, $"A row of site {entity.PartitionKey}");
        return entity.GetString(nameof(Json)) is { } text
            ? Encoding.UTF8.GetBytes(text)
            : Gzip.Unpack([
                .. Enumerable.Range(0, MostChunks).SelectMany(chunk => entity.GetBinary($"Gzip{chunk}") ?? []),
            ]);
    }

    public TableTransactionAction ToAction(string site) =>
        Json is null
            ? new(TableTransactionActionType.Delete, new TableEntity(site, Key), Azure.ETag.All)
            : new(TableTransactionActionType.UpsertReplace, ToEntity(site));

    public TableEntity ToEntity(string site)
    {
        var entity = new TableEntity(site, Key) { ["Format"] = StoredFormat.Current };
        if (LeftOn is not null)
        {
            entity[nameof(LeftOn)] = LeftOn;
        }

        if (Json!.Length <= LongestText)
        {
            entity[nameof(Json)] = Json;
            return entity;
        }

        foreach (var (index, chunk) in Gzip.Pack(Encoding.UTF8.GetBytes(Json)).Chunk(ChunkBytes).Index())
        {
            entity[$"Gzip{index}"] =
                index < MostChunks
                    ? chunk
                    : throw new RefusalException(
                        Refusal.TooLarge,
                        "It is past the limit of about 1 MB, compressed, for one site's settings, case or run. Shorten its lists."
                    );
        }

        return entity;
    }
}
