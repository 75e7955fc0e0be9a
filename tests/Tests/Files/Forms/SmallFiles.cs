using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files;
using SurgSched.Infrastructure.Files.Reading;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Files.Forms;

/// <summary>Makes small files, and reads them as the site of the extracts would.</summary>
internal static class SmallFiles
{
    public const string SheetPart = "xl/worksheets/sheet1.xml";

    public static ReadOptions Options { get; } =
        new(FileKind.Waitlist, new DateOnly(2026, 12, 21), JsonInput.Read<Site>(Extract("site.json")));

    public static byte[] Extract(string name) =>
        File.ReadAllBytes(Repository.PathOf($"tests/Tests/Files/Extracts/{name}"));

    public static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    public static CaseFile Read(byte[] bytes) => CaseFileReader.Read(bytes, Options);

    public static CaseFile Read(string text) => Read(Bytes(text));

    /// <summary>Such as "W1 quill Waiting; W2 rook Booked 2027-01-12", of a file that must have no fault.</summary>
    public static string Cases(CaseFile file)
    {
        Assert.Empty(file.Faults);
        var cases = file.Rows.Select(row => row.Case);
        return string.Join("; ", cases.Select(c => $"{c.Id} {c.Surgeon} {c.Status} {c.SurgeryDate:O}".TrimEnd()));
    }

    public static string OnlyFault(CaseFile file) => Assert.Single(file.Faults).In("file");

    public static byte[] Workbook(string csv, Action<IXLWorksheet>? change = null)
    {
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet("List");
        foreach (var (row, line) in csv.Split('\n').Index())
        {
            foreach (var (column, text) in line.Split(',').Index().Where(cell => cell.Item != ""))
            {
                sheet.Cell(row + 1, column + 1).Value = text;
            }
        }

        change?.Invoke(sheet);
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();
    }

    public static byte[] Zip(params IEnumerable<(string Name, byte[] Bytes)> entries)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in entries)
            {
                var entry = zip.CreateEntry(name);
                entry.LastWriteTime = new DateTime(2026, 1, 1);
                using var stream = entry.Open();
                stream.Write(content);
            }
        }

        return bytes.ToArray();
    }

    public static List<(string Name, byte[] Bytes)> EntriesOf(byte[] packed)
    {
        static byte[] ContentOf(ZipArchiveEntry entry)
        {
            var content = new byte[entry.Length];
            using var stream = entry.Open();
            stream.ReadExactly(content);
            return content;
        }

        using var zip = new ZipArchive(new MemoryStream(packed));
        return [.. zip.Entries.Select(entry => (entry.FullName, ContentOf(entry)))];
    }

    public static byte[] WithPart(byte[] packed, string name, Func<string, string> change) =>
        Zip(
            EntriesOf(packed)
                .Select(entry =>
                    entry.Name == name ? (name, Bytes(change(Encoding.UTF8.GetString(entry.Bytes)))) : entry
                )
        );
}
