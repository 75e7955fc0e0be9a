using System.IO.Compression;

namespace SurgSched.Infrastructure.Files;

internal static class Zips
{
    /// <summary>Some Windows programs write backslashes.</summary>
    public static string PathOf(ZipArchiveEntry entry) => entry.FullName.Replace('\\', '/').TrimStart('/');

    /// <summary>A wrong offset or length in an archive comes out as whatever the stream under it throws.</summary>
    public static bool IsDamage(Exception error) =>
        error is InvalidDataException or IOException or ArgumentException or NotSupportedException;
}
