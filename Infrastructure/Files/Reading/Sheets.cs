using System.Text;
using System.Text.RegularExpressions;
using SurgSched.Domain;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>Tells a file's form and encoding from its bytes, since its name may be wrong or, over HTTP, absent.</summary>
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
                $"The file is past the limit of {Limits.FileBytes >> 20} MB. Split it, or leave out columns that are not needed."
            );
        }

        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            return WorkbookSheet.Read(bytes, options, score);
        }

        var (text, note) = bytes.AsSpan().StartsWith("%PDF"u8) ? throw NotATable("a PDF") : Decode(bytes);
        var sheet = text.AsSpan().TrimStart() switch
        {
            var content when content.Contains('\0') => throw NotATable("not text or a workbook"),
            ['<', ..] => throw NotATable("a web page or XML, whatever its name"),
            ['{', ..] or ['[', '{' or ']' or ' ' or '\r' or '\n' or '\t', ..] => JsonSheet.Read(text),
            _ => DelimitedSheet.Read(text, score),
        };
        sheet.Notes.AddRange(note is null ? [] : [note]);
        return sheet;
    }

    public static RefusalException NotATable(string what) =>
        new(Refusal.Invalid, $"The file is {what}. Save or export the table as CSV or xlsx.");

    private static (string Text, string? Note) Decode(byte[] bytes)
    {
        // UTF-16 with no mark shows itself by the zero in every other byte of its header.
        var start = bytes.Take(64).ToList();
        bool ZerosAt(int parity) =>
            start.Count >= 4
            && start.Where((_, index) => index % 2 == parity).Count(value => value == 0) > start.Count / 3;

        var (encoding, mark) = bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (new UTF8Encoding(false, throwOnInvalidBytes: true), 3),
            [0xFF, 0xFE, 0, 0, ..] => (new UTF32Encoding(false, false, throwOnInvalidCharacters: true), 4),
            [0xFF, 0xFE, ..] => (new UnicodeEncoding(false, false, throwOnInvalidBytes: true), 2),
            [0xFE, 0xFF, ..] => (new UnicodeEncoding(true, false, throwOnInvalidBytes: true), 2),
            _ when ZerosAt(0) != ZerosAt(1) => (new UnicodeEncoding(ZerosAt(0), false, throwOnInvalidBytes: true), 0),
            _ => ((Encoding)new UTF8Encoding(false, throwOnInvalidBytes: true), 0),
        };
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
                $"The file starts as {encoding.WebName} but does not go on so: it is damaged, or two files joined. Save it again as CSV UTF-8."
            );
        }
    }

    // Western text has an accent here and there. Runs of them, or the pairs that UTF-8 makes of one, mean that this is something else.
    private static string Western(byte[] bytes)
    {
        var text = Encoding.GetEncoding(1252).GetString(bytes);
        return NotWestern().Match(text) is { Success: true } odd
            ? throw new RefusalException(
                Refusal.Invalid,
                $"The file is neither UTF-8 nor Windows-1252: line {text.AsSpan(0, odd.Index).Count('\n') + 1} would read as \"{odd.Value}\". Save it as CSV UTF-8."
            )
            : text;
    }

    [GeneratedRegex(@"[^\x00-\x7F\u00A0]{4}|[ÂÃ][\u00A1-\u00BF]|[\x81\x8D\x8F\x90\x9D]")]
    private static partial Regex NotWestern();
}
