using System.IO.Compression;
using System.Xml;
using SurgSched.Domain;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>
/// A pass over an xlsx before the library's, which reads an error such as #REF! as a blank, and makes room for
/// whatever row or column a cell claims to be in.
/// </summary>
internal sealed class WorkbookScan
{
    /// <summary>
    /// Stands for a formula that was saved without its result, as programs other than Excel save them.
    /// </summary>
    public const string Uncalculated = "#UNCALCULATED!";

    private const int ExcelRows = 1 << 20;
    private const int ExcelColumns = 1 << 14;
    private const int Letters = 26;
    private const int MostDepth = 64;
    private const long MostArea = (long)ExcelRows * Limits.Columns;

    private readonly Dictionary<string, List<(int Row, int Column, string Text)>> errors = [];
    private readonly Dictionary<string, int> lastRows = [];
    private long area;

    public bool CountsFrom1904 { get; private set; }

    public static WorkbookScan Of(byte[] bytes)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));
        var parts = zip.Entries.ToDictionary(Zips.PathOf, StringComparer.OrdinalIgnoreCase);
        var paths = Elements(parts["xl/_rels/workbook.xml.rels"])
            .Where(xml => xml.LocalName == "Relationship")
            .ToDictionary(xml => xml["Id"]!, xml => PathInZip(xml["Target"]!));

        var scan = new WorkbookScan();
        foreach (var xml in Elements(parts["xl/workbook.xml"]))
        {
            if (xml.LocalName == "workbookPr")
            {
                scan.CountsFrom1904 |= xml["date1904"] is "1" or "true";
            }
            else if (xml.LocalName == "sheet" && xml["name"] is { } name && LinkOf(xml) is { Length: > 0 } link)
            {
                // Taken out, so that no part is read once for each of many sheets.
                parts.Remove(paths[link], out var part);
                scan.ScanSheet(name, part ?? throw new InvalidDataException());
            }
        }

        return scan;
    }

    /// <summary>By row number, with columns counted from 0.</summary>
    public ILookup<int, (int Column, string Text)> ErrorsIn(string sheet) =>
        errors.GetValueOrDefault(sheet, []).ToLookup(cell => cell.Row, cell => (cell.Column, cell.Text));

    /// <summary>The last with a value. Formatting alone may run on for a million rows more.</summary>
    public int LastRowIn(string sheet) => lastRows.GetValueOrDefault(sheet, ExcelRows);

    private static string PathInZip(string target) => target.StartsWith('/') ? target[1..] : $"xl/{target}";

    private static string? LinkOf(XmlReader sheet)
    {
        while (sheet.MoveToNextAttribute())
        {
            if (sheet.LocalName == "id")
            {
                return sheet.Value;
            }
        }

        return null;
    }

    private static IEnumerable<XmlReader> Elements(ZipArchiveEntry part) =>
        Nodes(part).Where(xml => xml.NodeType == XmlNodeType.Element);

    private static IEnumerable<XmlReader> Nodes(ZipArchiveEntry part)
    {
        using var xml = XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true });
        while (xml.Read())
        {
            yield return xml.Depth <= MostDepth ? xml : throw new InvalidDataException();
        }
    }

    private static int RowOf(string? reference, int previous)
    {
        var row = int.TryParse(reference, out var number) ? number : previous + 1;
        return row > previous && row <= ExcelRows ? row : throw new InvalidDataException();
    }

    private static int ColumnOf(string? reference, int previous)
    {
        var letters = (reference ?? "").TakeWhile(char.IsAsciiLetter).Select(char.ToUpperInvariant);
        var named = letters.Aggregate(0, (sum, letter) => checked((sum * Letters) + letter - 'A' + 1));
        var column = named == 0 ? previous + 1 : named;
        return column > previous && column <= ExcelColumns ? column : throw new InvalidDataException();
    }

    private void ScanSheet(string name, ZipArchiveEntry part)
    {
        List<(int Row, int Column, string Text)> found = [];
        errors.Add(name, found);
        var (row, column, lastRow, widest) = (0, 0, 0, 0);
        var cell = new Cell();
        var element = "";
        foreach (var xml in Nodes(part))
        {
            element = xml.NodeType == XmlNodeType.Element ? xml.LocalName : element;
            switch (xml.NodeType, element)
            {
                case (XmlNodeType.Element, "row"):
                    (row, column) = (RowOf(xml["r"], row), 0);
                    break;
                case (XmlNodeType.Element, "c"):
                    column = ColumnOf(xml["r"], column);
                    widest = Math.Max(widest, column);
                    cell = new Cell { Type = xml["t"] };
                    break;
                case (XmlNodeType.Element, "f"):
                    cell.HasFormula = true;
                    lastRow = row;
                    break;
                case (XmlNodeType.Element, "v" or "is"):
                    lastRow = row;
                    break;
                case (XmlNodeType.Text or XmlNodeType.CDATA, "v" or "t"):
                    cell.Value = cell.Type == "e" ? xml.Value : "";
                    break;
                case (XmlNodeType.EndElement, _) when xml.LocalName == "c" && cell.Error is { } error:
                    found.Add((row, column - 1, error));
                    lastRow = row;
                    break;
            }
        }

        lastRows[name] = lastRow;
        area += (long)lastRow * widest;
        if (area > MostArea)
        {
            throw new RefusalException(
                Refusal.TooLarge,
                $"The sheet \"{Sheet.Shown(name)}\" reaches to row {lastRow:N0} and column {widest:N0}, "
                    + $"which takes the workbook past the limit of {MostArea:N0} cells. "
                    + "Delete whatever lies outside the table."
            );
        }
    }

    private record struct Cell(string? Type, bool HasFormula, string? Value)
    {
        // A formula of type "str" with no value gave empty text.
        public readonly string? Error =>
            this switch
            {
                { Type: "e" } => Value ?? Uncalculated,
                { HasFormula: true, Value: null, Type: not "str" } => Uncalculated,
                _ => null,
            };
    }
}
