using System.Buffers.Binary;
using System.Text;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>
/// The container of an xls, and of any workbook with a password. The library does as much work as its numbers ask.
/// </summary>
internal static class CompoundFile
{
    private const int SmallestSector = 512;

    // Where the header counts the sectors of its three tables.
    private static readonly int[] PlacesOfCounts = [44, 64, 72];
    private static readonly byte[] NameOfEncryptedPart = Encoding.Unicode.GetBytes("EncryptedPackage");

    public static bool IsEncrypted(byte[] bytes) => bytes.AsSpan().IndexOf(NameOfEncryptedPart) >= 0;

    public static bool ClaimsMoreThanItHolds(byte[] bytes)
    {
        var sectors = bytes.Length / SmallestSector;
        return sectors == 0
            || PlacesOfCounts.Any(place => BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(place)) > sectors);
    }
}
