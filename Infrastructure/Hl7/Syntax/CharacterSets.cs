using System.Text;
using System.Text.Unicode;

namespace SurgSched.Infrastructure.Hl7.Syntax;

internal static class CharacterSets
{
    private const int Windows1252 = 1252;

    public static string Decoded(byte[] bytes)
    {
        if (bytes is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..])
        {
            var utf16 = bytes[0] == 0xFF ? Encoding.Unicode : Encoding.BigEndianUnicode;
            return utf16.GetString(bytes);
        }

        // An engine often converts a message to UTF-8, and leaves MSH-18 as it was.
        var named = Utf8.IsValid(bytes) ? null : NamedBy(Encoding.Latin1.GetString(bytes));
        return named?.GetString(bytes) ?? Guessed(bytes);
    }

    public static string Guessed(byte[] bytes) =>
        Utf8.IsValid(bytes)
            ? Encoding.UTF8.GetString(bytes)
            : CodePagesEncodingProvider.Instance.GetEncoding(Windows1252)!.GetString(bytes);

    private static Encoding? NamedBy(string text)
    {
        var start = text.IndexOf("MSH", StringComparison.Ordinal);
        var header = start < 0 ? "" : text[start..].Split(['\r', '\n'], 2)[0];
        var name = header.Length > 3 ? header.Split(header[3]).ElementAtOrDefault(17) : null;
        return name?.Split('/') is ["8859", var part]
            ? CodePagesEncodingProvider.Instance.GetEncoding($"iso-8859-{part}")
            : null;
    }
}
