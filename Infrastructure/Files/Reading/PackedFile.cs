using System.IO.Compression;
using System.IO.Hashing;
using SurgSched.Domain;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>The one file inside a gzip or a zip, whole and within the limit.</summary>
internal static class PackedFile
{
    private const int MostNamesShown = 5;

    // Real tables pack to between a fifth and a thirtieth of their size.
    private const long MostGrowth = 100;

    private static readonly byte[] EndMark = [.. "\0end of the packed file\0"u8];
    private static readonly string[] PartsOfDocuments = ["[Content_Types].xml", "mimetype"];
    private static readonly string[] Litter = [".DS_Store", "Thumbs.db", "desktop.ini"];

    /// <returns>The same bytes, if they are a workbook or are not packed.</returns>
    public static byte[] Opened(byte[] bytes)
    {
        try
        {
            var inner = Unpacked(bytes);
            if (inner is not null && Unpacked(inner) is not null)
            {
                throw Sheets.NotATable("an archive inside an archive");
            }

            return inner ?? bytes;
        }
        catch (Exception error) when (Zips.IsDamage(error))
        {
            throw new RefusalException(
                Refusal.Invalid,
                "The file is an archive or a workbook that is damaged or cut off. Copy or export it again."
            );
        }
    }

    private static byte[]? Unpacked(byte[] bytes) =>
        bytes switch
        {
            [0x1F, 0x8B, ..] => FromGzip(bytes),
            [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..] => FromZip(bytes),
            _ => null,
        };

    // GZipStream ends without complaint where a file was cut off. It reaches a part that is added after the file only
    // if the file is whole.
    private static byte[] FromGzip(byte[] bytes)
    {
        byte[] marked = [.. bytes, .. Gzip.Pack(EndMark)];
        GZipStream Open() => new(new MemoryStream(marked), CompressionMode.Decompress);

        using var measured = Open();
        var inner = new byte[Math.Max(0, LengthOf(measured) - EndMark.Length)];
        var end = new byte[EndMark.Length];
        using var gzip = Open();
        gzip.ReadExactly(inner);
        gzip.ReadExactly(end);
        return end.SequenceEqual(EndMark) ? inner : throw new InvalidDataException();
    }

    private static int LengthOf(Stream stream)
    {
        var buffer = new byte[16 << 10];
        var length = 0;
        for (var count = stream.Read(buffer); count > 0; count = stream.Read(buffer))
        {
            length += count;
            RequireSizeOfAFile(length - EndMark.Length);
        }

        return length;
    }

    // An entry is never inflated past the length that it declares, so those lengths bound the work.
    private static byte[]? FromZip(byte[] bytes)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));
        RequireWithinLimit(zip.Entries.Sum(entry => Math.Abs((double)entry.Length)), bytes.Length);
        if (zip.Entries.Any(entry => entry.IsEncrypted))
        {
            throw new RefusalException(Refusal.Invalid, "The zip is protected by a password. Give the file inside it.");
        }

        foreach (var entry in zip.Entries)
        {
            RequireWhole(entry);
        }

        if (zip.Entries.Any(entry => Zips.PathOf(entry).StartsWith("xl/", StringComparison.OrdinalIgnoreCase)))
        {
            return null;
        }

        var only = OnlyFileIn(zip);
        RequireSizeOfAFile(only.Length);
        var inner = new byte[only.Length];
        using var content = only.Open();
        content.ReadExactly(inner);
        return inner;
    }

    // ZipArchive does not compare checksums, and a changed byte may be a changed date.
    private static void RequireWhole(ZipArchiveEntry entry)
    {
        var checksum = new Crc32();
        using var content = entry.Open();
        checksum.Append(content);
        if (checksum.GetCurrentHashAsUInt32() != entry.Crc32)
        {
            throw new InvalidDataException();
        }
    }

    private static ZipArchiveEntry OnlyFileIn(ZipArchive zip)
    {
        if (zip.Entries.Any(entry => PartsOfDocuments.Contains(entry.FullName)))
        {
            throw Sheets.NotATable("a document, but not an Excel workbook");
        }

        var files = zip.Entries.Where(IsUsersFile).ToList();
        var names = string.Join(", ", files.Take(MostNamesShown).Select(file => Sheet.Shown(file.Name)));
        return files.Count switch
        {
            1 => files[0],
            0 => throw new RefusalException(Refusal.Invalid, "The zip holds no file. Export it again."),
            _ => throw new RefusalException(
                Refusal.Invalid,
                $"The zip holds {files.Count} files, among them {names}. Give the one with the cases by itself."
            ),
        };
    }

    private static bool IsUsersFile(ZipArchiveEntry entry)
    {
        var path = Zips.PathOf(entry);
        var isFolder = path.EndsWith('/');
        return !isFolder && !path.StartsWith("__MACOSX/", StringComparison.Ordinal) && !Litter.Contains(entry.Name);
    }

    // The readers take memory in proportion to their text, so packing it must not raise their limit.
    private static void RequireSizeOfAFile(long length)
    {
        if (length > Limits.FileBytes)
        {
            throw new RefusalException(
                Refusal.TooLarge,
                $"The file inside is past the limit of {Limits.FileBytes >> 20} MB. "
                    + "Split it, or leave out columns that are not needed."
            );
        }
    }

    private static void RequireWithinLimit(double unpackedBytes, int packedBytes)
    {
        if (unpackedBytes > Limits.UnpackedBytes)
        {
            throw Sheet.TooMuchText();
        }

        if (unpackedBytes > Math.Max(Limits.FileBytes, MostGrowth * packedBytes))
        {
            throw new RefusalException(
                Refusal.TooLarge,
                $"The file unpacks to more than {Limits.FileBytes >> 20} MB, and to more than the limit of "
                    + $"{MostGrowth} times its own size. Export the table again, without empty rows or padding."
            );
        }
    }
}
