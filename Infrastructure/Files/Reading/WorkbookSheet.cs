using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using SurgSched.Domain;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>The one sheet of a workbook that holds the cases, with each cell as the text that a person sees or means.</summary>
internal static class WorkbookSheet
{
    public static Sheet Read(byte[] bytes, ReadOptions options, Func<IEnumerable<string>, int> score)
    {
        try
        {
            RequireWorkbook(bytes);
            using var book = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            List<(string Name, int Score)> tabs = [];
            do
            {
                tabs.Add(
                    (
                        book.Name,
                        book.VisibleState == "visible"
                            ? Rows(book).Take(Sheet.MostTitleRows).Select(score).DefaultIfEmpty().Max()
                            : -1
                    )
                );
            } while (book.NextResult());

            var (chosen, sheet) = (Choose(tabs, options), new Sheet());
            for (book.Reset(); book.Name != chosen; )
            {
                book.NextResult();
            }

            foreach (var (index, cells) in Rows(book).Index())
            {
                sheet.Add(index + 1, cells);
            }

            sheet.Notes.AddRange(tabs.Count > 1 ? [$"The sheet \"{chosen}\" was read."] : []);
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
        using var zip = bytes[0] == 'P' ? new ZipArchive(new MemoryStream(bytes)) : null;
        if (zip?.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedBytes)
        {
            throw new RefusalException(
                Refusal.TooLarge,
                $"The workbook unpacks to more than the limit of {Limits.UnpackedBytes >> 20} MB. Save the one sheet as CSV."
            );
        }

        if (zip?.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase)) == false)
        {
            throw Sheets.NotATable("a zip archive or a document, not an Excel workbook");
        }
    }

    private static string Choose(List<(string Name, int Score)> tabs, ReadOptions options)
    {
        var likely =
            options.Sheet is { } name ? tabs.FindAll(tab => tab.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            : tabs.FindAll(tab => tab.Score >= Header.Convincing) is [_, ..] tables ? tables
            : [tabs.MaxBy(tab => tab.Score)];
        var byKind = likely.FindAll(tab =>
            options.Kind is { } kind
            && tab.Name.Replace(" ", "", StringComparison.Ordinal)
                .Contains($"{kind}"[..4], StringComparison.OrdinalIgnoreCase)
        );
        return (likely.Count == 1 ? likely : byKind) is [var only]
            ? only.Name
            : throw RefusalException.Invalid(
                "sheet",
                $"{(likely.Count == 0 ? "there is none of that name" : "several sheets look like lists of cases")}. Pass --sheet (sheet= over HTTP) with one of: {string.Join(", ", tabs.Select(tab => tab.Name))}."
            );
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
            DateTime { Year: <= 1904, DayOfYear: 1 or >= 364 } time => time.AddMilliseconds(500)
                .ToString("H:mm:ss", CultureInfo.InvariantCulture),
            DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            TimeSpan span => $"{(int)Math.Round(span.TotalMinutes) / 60}:{(int)Math.Round(span.TotalMinutes) % 60:00}",
            double number
                when book.GetNumberFormatString(column) is ['0', '0', ..] zeros && zeros.All(digit => digit == '0') =>
                number.ToString(zeros, CultureInfo.InvariantCulture),
            double number => number.ToString("0.###############", CultureInfo.InvariantCulture),
            bool flag => flag ? "yes" : "no",
            var other => $"{other}",
        };
}
