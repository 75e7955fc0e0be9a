using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using SurgSched.Domain;
using SurgSched.Domain.Imports;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>
/// The one sheet of a workbook that holds the cases, with each cell as the text that a person sees or means.
/// </summary>
internal static class WorkbookSheet
{
    public static Sheet Read(byte[] bytes, ReadOptions options, Func<IEnumerable<string>, int> score)
    {
        try
        {
            RequireWorkbook(bytes);
            using var book = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            var tabs = TabsOf(book, score);
            var chosen = Choose(tabs, options);
            book.Reset();
            while (book.Name != chosen)
            {
                book.NextResult();
            }

            var sheet = new Sheet();
            foreach (var (index, cells) in Rows(book).Index())
            {
                sheet.Add(index + 1, cells);
            }

            if (tabs.Count > 1)
            {
                sheet.Notes.Add($"The sheet \"{chosen}\" was read.");
            }

            return sheet;
        }
        catch (InvalidPasswordException)
        {
            throw new RefusalException(
                Refusal.Invalid,
                "The workbook is protected by a password. Save a copy without one."
            );
        }
        catch (Exception error) when (error is not (RefusalException or OutOfMemoryException))
        {
            // The library reports a damaged file with whatever exception its parser met.
            throw Sheets.NotATable("a damaged workbook, or another kind of document");
        }
    }

    // An entry is never inflated past the length that it declares, so the declared lengths can be trusted.
    private static void RequireWorkbook(byte[] bytes)
    {
        var isZip = bytes[0] == 'P';
        if (!isZip)
        {
            return;
        }

        using var zip = new ZipArchive(new MemoryStream(bytes));
        if (zip.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedBytes)
        {
            throw new RefusalException(
                Refusal.TooLarge,
                $"The workbook unpacks to more than the limit of {Limits.UnpackedBytes >> 20} MB. "
                    + "Save the one sheet as CSV."
            );
        }

        if (!zip.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase)))
        {
            throw Sheets.NotATable("a zip archive or a document, not an Excel workbook");
        }
    }

    private static List<Tab> TabsOf(IExcelDataReader book, Func<IEnumerable<string>, int> score)
    {
        const int HiddenScore = -1;
        int BestScore() => Rows(book).Take(Sheet.MostTitleRows).Select(score).DefaultIfEmpty().Max();

        List<Tab> tabs = [];
        do
        {
            tabs.Add(new Tab(book.Name, book.VisibleState == "visible" ? BestScore() : HiddenScore));
        } while (book.NextResult());

        return tabs;
    }

    private static string Choose(List<Tab> tabs, ReadOptions options)
    {
        var likely = Likely(tabs, options.Sheet);
        if (likely.Count == 1)
        {
            return likely[0].Name;
        }

        var byKind = likely.FindAll(tab => options.Kind is { } kind && IsNamedFor(tab, kind));
        if (byKind.Count == 1)
        {
            return byKind[0].Name;
        }

        var problem = likely.Count == 0 ? "there is none of that name" : "several sheets look like lists of cases";
        var names = string.Join(", ", tabs.Select(tab => tab.Name));
        throw RefusalException.Invalid("sheet", $"{problem}. Pass --sheet (sheet= over HTTP) with one of: {names}.");
    }

    private static List<Tab> Likely(List<Tab> tabs, string? wanted)
    {
        if (wanted is not null)
        {
            return tabs.FindAll(tab => tab.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        }

        var tables = tabs.FindAll(tab => tab.Score >= Header.Convincing);
        return tables.Count > 0 ? tables : [tabs.MaxBy(tab => tab.Score)];
    }

    private static bool IsNamedFor(Tab tab, FileKind kind)
    {
        var stem = $"{kind}"[..4];
        return tab.Name.Replace(" ", "", StringComparison.Ordinal).Contains(stem, StringComparison.OrdinalIgnoreCase);
    }

    private static IEnumerable<List<string>> Rows(IExcelDataReader book)
    {
        while (book.Read())
        {
            var width = book.FieldCount;
            while (width > 0 && book.IsDBNull(width - 1))
            {
                width--;
            }

            yield return [.. Enumerable.Range(0, width).Select(column => Text(book, column))];
        }
    }

    private static string Text(IExcelDataReader book, int column) =>
        book.GetValue(column) switch
        {
            // A duration formatted as h:mm is a time on the calendar's first day.
            DateTime { Year: <= 1904, DayOfYear: 1 or >= 364 } time => ToNearestSecond(time),
            DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            TimeSpan span => ToNearestMinute(span),
            double number => NumberText(number, book.GetNumberFormatString(column)),
            bool flag => flag ? "yes" : "no",
            var other => $"{other}",
        };

    private static string ToNearestSecond(DateTime time) =>
        time.AddMilliseconds(500).ToString("H:mm:ss", CultureInfo.InvariantCulture);

    private static string ToNearestMinute(TimeSpan span)
    {
        var minutes = (int)Math.Round(span.TotalMinutes);
        return $"{minutes / 60}:{minutes % 60:00}";
    }

    private static string NumberText(double number, string? format)
    {
        var padsWithZeros = format is ['0', '0', ..] && format.All(digit => digit == '0');
        return number.ToString(padsWithZeros ? format : "0.###############", CultureInfo.InvariantCulture);
    }

    private readonly record struct Tab(string Name, int Score);
}
