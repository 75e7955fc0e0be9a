using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using SurgSched.Domain;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files;

namespace SurgSched.Infrastructure.Storage;

/// <param name="Files">The SHA-256 of every other entry, by name.</param>
internal sealed record ExportManifest(int Format, string Site, long Events, IReadOnlyDictionary<string, string> Files);

/// <summary>
/// A whole site as one zip: its rows, documents and audit events, byte for byte, under names that do not hold the
/// site's id.
/// </summary>
internal sealed class SiteExport(ZipArchive zip)
{
    public const string Rows = "rows.json";
    public const string Documents = "documents/";
    public const string Audit = "audit/";

    private const string Manifest = "manifest.json";

    // Each entry is held in memory whole, both when it is exported and when it is restored.
    private const int MostEntryBytes = 1 << 30;

    private readonly Dictionary<string, string> written = [];

    public void Write(string name, byte[] bytes)
    {
        using var entry = zip.CreateEntry(name).Open();
        entry.Write(bytes);
        written[name] = BlobAuditStore.HashOf(bytes);
    }

    public ExportManifest Finish(string site, long events)
    {
        var manifest = new ExportManifest(StoredFormat.Current, site, events, written.ToDictionary());
        Write(Manifest, Json.ToBytes(manifest));
        return manifest;
    }

    public byte[] Read(string name)
    {
        using var content = Entry(name).Open();
        using var bytes = new MemoryStream();
        content.CopyTo(bytes);
        return bytes.ToArray();
    }

    /// <summary>Reads every entry, so that a damaged export is refused before anything is written.</summary>
    public ExportManifest Checked()
    {
        try
        {
            var manifest = ReadManifest();
            Expect(SiteValidation.IsSiteId(manifest.Site), "It names no site.");
            Expect(manifest.Files.ContainsKey(Rows), $"It has no {Rows}.");
            foreach (var (name, hash) in manifest.Files)
            {
                Expect(IsPlaceInSite(name), $"Its {name} belongs to no site.");
                Expect(Entry(name).Length is >= 0 and <= MostEntryBytes, $"Its {name} is too large.");
                using var content = Entry(name).Open();
                Expect(Convert.ToHexStringLower(SHA256.HashData(content)) == hash, $"Its {name} has changed.");
            }

            var unlisted = zip.Entries.FirstOrDefault(entry =>
                IsPlaceInSite(entry.FullName) && !manifest.Files.ContainsKey(entry.FullName)
            );
            Expect(unlisted is null, $"Its manifest leaves out {unlisted?.FullName}.");
            CheckRows(manifest.Site);
            return manifest;
        }
        catch (Exception error) when (Zips.IsDamage(error) || IsMalformed(error))
        {
            throw new RefusalException(
                Refusal.Invalid,
                $"The file is not a whole export. {error.Message} Use another copy, made by surgsched export."
            );
        }
    }

    private static bool IsMalformed(Exception error) =>
        error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException;

    // The name becomes a blob's, where ".." would lead to another site's.
    private static bool IsPlaceInSite(string name)
    {
        var isBlob =
            name.StartsWith(Documents, StringComparison.Ordinal) || name.StartsWith(Audit, StringComparison.Ordinal);
        return name == Rows || (isBlob && !name.Split('/', '\\').Any(part => part is "" or "." or ".."));
    }

    private static void Expect(bool isSo, string otherwise)
    {
        if (!isSo)
        {
            throw new InvalidDataException(otherwise);
        }
    }

    // A manifest that agrees with its files does not show that they hold a site.
    private void CheckRows(string site)
    {
        var rows = Json.FromBytes<List<Row>>(Read(Rows));
        Expect(rows.TrueForAll(row => row is { Json: not null }), "One of its rows is empty.");
        Expect(rows.DistinctBy(row => row.Key).Count() == rows.Count, "Two of its rows have one key.");
        T ValueAt<T>(string key)
        {
            var row = rows.Find(row => row.Key == key) ?? throw new InvalidDataException($"It has no {key} row.");
            return Json.FromBytes<T>(Encoding.UTF8.GetBytes(row.Json!));
        }

        var history = ValueAt<SiteHead>(RowLayout.Head).History;
        var isOwnHistory = history is null || history.StartsWith($"{site}/", StringComparison.Ordinal);
        Expect(isOwnHistory && ValueAt<Site>(RowLayout.Site).Id == site, "Its rows are another site's.");
    }

    private ExportManifest ReadManifest()
    {
        Expect(Entry(Manifest).Length is >= 0 and <= Limits.UnpackedBytes, $"Its {Manifest} is too large.");
        var json = Read(Manifest);
        using var header = JsonDocument.Parse(json);
        StoredFormat.RequireKnown(header.RootElement.GetProperty("format").GetInt32(), "The export");
        return Json.FromBytes<ExportManifest>(json);
    }

    private ZipArchiveEntry Entry(string name) =>
        zip.GetEntry(name) ?? throw new InvalidDataException($"It has no {name}.");
}
