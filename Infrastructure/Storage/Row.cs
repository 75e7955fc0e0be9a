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

    // In a request, a character may be escaped as \uXXXX, and a full entity grows by a third as Base64.
    private const int MostBytesPerCharacter = 6;
    private const int MostValueBytes = 1_400_000;
    private const int RowOverheadBytes = 1_000;

    /// <summary>As many of the first rows as are sure to fit one transaction, however their text is escaped.</summary>
    public static List<Row> NextBatch(IEnumerable<Row> rows)
    {
        List<Row> batch = [];
        var bytes = 0;
        foreach (var row in rows.Take(BatchRows))
        {
            var characters = row.Json?.Length ?? 0;
            bytes += RowOverheadBytes + Math.Min(MostBytesPerCharacter * characters, MostValueBytes);
            if (bytes > BatchBytes)
            {
                break;
            }

            batch.Add(row);
        }

        return batch;
    }

    public static Row From(TableEntity entity) =>
        new(entity.RowKey, Encoding.UTF8.GetString(BytesOf(entity)), entity.GetString(nameof(LeftOn)));

    public static Row Of<T>(string key, T value) => new(key, Encoding.UTF8.GetString(Files.Json.ToBytes(value)));

    public static T ValueOf<T>(TableEntity entity) => Files.Json.FromBytes<T>(BytesOf(entity));

    public static byte[] BytesOf(TableEntity entity)
    {
        StoredFormat.RequireKnown(entity.GetInt32("Format") ?? 1, $"A row of site {entity.PartitionKey}");
        if (entity.GetString(nameof(Json)) is { } text)
        {
            return Encoding.UTF8.GetBytes(text);
        }

        var packed = Enumerable.Range(0, MostChunks).SelectMany(chunk => entity.GetBinary($"Gzip{chunk}") ?? []);
        return Gzip.Unpack([.. packed]);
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

        var packed = Gzip.Pack(Encoding.UTF8.GetBytes(Json));
        if (packed.Length > MostChunks * ChunkBytes)
        {
            throw new RefusalException(
                Refusal.TooLarge,
                "It is past the limit of about 1 MB, compressed, for one site's settings, case or run. "
                    + "Shorten its lists."
            );
        }

        foreach (var (index, chunk) in packed.Chunk(ChunkBytes).Index())
        {
            entity[$"Gzip{index}"] = chunk;
        }

        return entity;
    }
}
