using System.IO.Compression;
using System.Text.Json;
using SurgSched.Domain;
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
        var entry = zip.GetEntry(name) ?? throw new InvalidDataException($"It has no {name}.");
        using var content = entry.Open();
        using var bytes = new MemoryStream();
        content.CopyTo(bytes);
        return bytes.ToArray();
    }

    /// <summary>Reads every entry, so that a damaged export is refused before anything is written.</summary>
    public ExportManifest Checked()
    {
        try
        {
            using var header = JsonDocument.Parse(Read(Manifest));
            StoredFormat.RequireKnown(header.RootElement.GetProperty("format").GetInt32(), "The export");
            var manifest = Json.FromBytes<ExportManifest>(Read(Manifest));
            foreach (var (name, hash) in manifest.Files)
            {
                if (BlobAuditStore.HashOf(Read(name)) != hash)
                {
                    throw new InvalidDataException($"Its {name} has changed.");
                }
            }

            return manifest;
        }
        catch (Exception error)
            when (error is InvalidDataException or JsonException or KeyNotFoundException or InvalidOperationException)
        {
            throw new RefusalException(
                Refusal.Invalid,
                $"The file is not a whole export. {error.Message} Use another copy, made by surgsched export."
            );
        }
    }
}
