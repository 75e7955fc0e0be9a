using System.Text;
using System.Text.RegularExpressions;
using SurgSched.Domain;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>
/// Tells a file's form and encoding from its bytes, since its name may be wrong or, over HTTP, absent.
/// </summary>
internal static partial class Sheets
{
    static Sheets() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <param name="score">How much a row looks like the header.</param>
    public static Sheet Read(byte[] bytes, ReadOptions options, Func<IEnumerable<string>, int> score)
    {
        if (bytes.Length > Limits.FileBytes)
        {
            throw new RefusalException(
                Refusal.TooLarge,
                $"The file is past the limit of {Limits.FileBytes >> 20} MB. "
                    + "Split it, or leave out columns that are not needed."
            );
        }

        bytes = PackedFile.Opened(bytes);
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            return WorkbookSheet.Read(bytes, options, score);
        }

        if (bytes.AsSpan().StartsWith("%PDF"u8))
        {
            throw NotATable("a PDF");
        }

        var (text, note) = Decode(bytes);
        if (text.Contains('\0', StringComparison.Ordinal))
        {
            throw NotATable("not text or a workbook");
        }

        var sheet = AfterComments(text) switch
        {
            ['<', ..] => throw NotATable("a web page or XML, whatever its name"),
            ['{', ..] or ['[', '{' or ']' or ' ' or '\r' or '\n' or '\t', ..] => JsonOf(text),
            _ => FixedWidthSheet.Read(text, score) ?? DelimitedSheet.Read(text, score),
        };
        if (note is not null)
        {
            sheet.Notes.Add(note);
        }

        return sheet;
    }

    public static RefusalException NotATable(string what) =>
        new(Refusal.Invalid, $"The file is {what}. Save or export the table as CSV or xlsx.");

    private static Sheet JsonOf(string text) =>
        text.AsSpan().TrimStart().StartsWith('/')
            ? throw new RefusalException(
                Refusal.Invalid,
                "It is not valid JSON: it starts with a comment. Remove the comment, so that it starts with [ or {."
            )
            : JsonSheet.Read(text);

    private static ReadOnlySpan<char> AfterComments(string text)
    {
        var rest = text.AsSpan().TrimStart();
        while (rest is ['/', '/' or '*', ..])
        {
            var close = rest[1] == '/' ? "\n" : "*/";
            var end = rest.IndexOf(close);
            rest = end < 0 ? [] : rest[(end + close.Length)..].TrimStart();
        }

        return rest;
    }

    private static (string Text, string? Note) Decode(byte[] bytes)
    {
        var (encoding, mark) = EncodingOf(bytes);
        try
        {
            return (encoding.GetString(bytes, mark, bytes.Length - mark), null);
        }
        catch (DecoderFallbackException) when (mark == 0 && encoding is UTF8Encoding)
        {
            return (
                Western(bytes),
                "The file is not UTF-8, so it was read as Windows-1252. If letters look wrong, save it as CSV UTF-8."
            );
        }
        catch (DecoderFallbackException)
        {
            throw new RefusalException(
                Refusal.Invalid,
                $"The file starts as {encoding.WebName} but does not go on so: it is damaged, or two files joined. "
                    + "Save it again as CSV UTF-8."
            );
        }
    }

    private static (Encoding Encoding, int MarkBytes) EncodingOf(byte[] bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (new UTF8Encoding(false, throwOnInvalidBytes: true), 3),
            [0xFF, 0xFE, 0, 0, ..] => (new UTF32Encoding(false, false, throwOnInvalidCharacters: true), 4),
            [0xFF, 0xFE, ..] => (Utf16(bigEndian: false), 2),
            [0xFE, 0xFF, ..] => (Utf16(bigEndian: true), 2),
            _ => (UnmarkedEncodingOf(bytes), 0),
        };

    // UTF-16 with no mark shows itself by the zero in every other byte of its header.
    private static Encoding UnmarkedEncodingOf(byte[] bytes)
    {
        var start = bytes.Take(64).ToList();
        bool HasZerosAt(int parity)
        {
            var zeros = start.Where((_, index) => index % 2 == parity).Count(value => value == 0);
            return start.Count >= 4 && zeros > start.Count / 3;
        }

        return (HasZerosAt(0), HasZerosAt(1)) switch
        {
            (true, false) => Utf16(bigEndian: true),
            (false, true) => Utf16(bigEndian: false),
            _ => new UTF8Encoding(false, throwOnInvalidBytes: true),
        };
    }

    private static Encoding Utf16(bool bigEndian) =>
        new UnicodeEncoding(bigEndian, byteOrderMark: false, throwOnInvalidBytes: true);

    // Western text has an accent here and there. Runs of them, or the pairs that UTF-8 makes of one, mean that this is
    // something else.
    private static string Western(byte[] bytes)
    {
        var text = Encoding.GetEncoding(1252).GetString(bytes);
        var odd = NotWestern().Match(text);
        if (odd.Success)
        {
            var line = text.AsSpan(0, odd.Index).Count('\n') + 1;
            throw new RefusalException(
                Refusal.Invalid,
                $"The file is neither UTF-8 nor Windows-1252: line {line} would read as \"{odd.Value}\". "
                    + "Save it as CSV UTF-8."
            );
        }

        return text;
    }

    [GeneratedRegex(@"[^\x00-\x7F\u00A0]{4}|[ÂÃ][\u00A1-\u00BF]|[\x81\x8D\x8F\x90\x9D]")]
    private static partial Regex NotWestern();
}
