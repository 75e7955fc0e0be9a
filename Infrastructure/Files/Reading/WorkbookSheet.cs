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
    private const int XlsColumns = 1 << 8;
    private const int XlsRows = 1 << 16;

    public static Sheet Read(byte[] bytes, ReadOptions options, Func<IEnumerable<string>, int> score)
    {
        var isCompound = bytes[0] != 'P';

        // The library would try Excel's default password, for as many rounds as the file asks.
        if (isCompound && CompoundFile.IsEncrypted(bytes))
        {
            throw Protected();
        }

        try
        {
            if (isCompound && CompoundFile.ClaimsMoreThanItHolds(bytes))
            {
                throw new InvalidDataException();
            }

            var scan = isCompound ? null : WorkbookScan.Of(bytes);
            using var book = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            var tabs = TabsOf(book, isXls: scan is null, score);
            var chosen = Choose(tabs, options);
            book.Reset();
            for (var skipped = tabs.FindIndex(tab => tab.Name == chosen); skipped > 0; skipped--)
            {
                book.NextResult();
            }

            var sheet = SheetOf(book, scan);
            if (tabs.Count > 1)
            {
                sheet.Notes.Add($"The sheet \"{chosen}\" was read.");
            }

            return sheet;
        }
        catch (InvalidPasswordException)
        {
            throw Protected();
        }
        catch (Exception error) when (error is not (RefusalException or OutOfMemoryException))
        {
            // The library reports a damaged file with whatever exception its parser met.
            throw Sheets.NotATable("a damaged workbook, or another kind of document");
        }
    }

    private static RefusalException Protected() =>
        new(Refusal.Invalid, "The workbook is protected by a password. Save a copy without one.");

    private static Sheet SheetOf(IExcelDataReader book, WorkbookScan? scan)
    {
        var sheet = new Sheet { IsWorkbook = true, CountsFrom1904 = scan?.CountsFrom1904 ?? false };
        var merged = new MergedCells(book.MergeCells ?? []);
        var errors = scan?.ErrorsIn(book.Name);
        List<int> hidden = [];
        var lastRow = scan?.LastRowIn(book.Name) ?? int.MaxValue;
        for (var number = 1; number <= lastRow && book.Read(); number++)
        {
            var cells = WorkbookCells.Of(book);
            foreach (var (column, error) in errors?[number] ?? [])
            {
                WorkbookCells.Put(cells, column, error);
            }

            if (cells.Count == 0)
            {
                continue;
            }

            merged.Fill(number, cells);
            sheet.Add(number, cells);
            if (book.RowHeight == 0)
            {
                hidden.Add(number);
            }
        }

        // A filter hides rows without meaning that their patients have left the list.
        sheet.Note("Hidden in the workbook, and read like the others", hidden);
        if (scan is null)
        {
            sheet.Notes.Add("In an xls file, errors such as #REF! read as blanks. Save it as xlsx to have them found.");
        }

        return sheet;
    }

    private static List<Tab> TabsOf(IExcelDataReader book, bool isXls, Func<IEnumerable<string>, int> score)
    {
        int BestScore() =>
            Enumerable
                .Range(0, Sheet.MostTitleRows)
                .TakeWhile(_ => book.Read())
                .Select(_ => score(WorkbookCells.Of(book)))
                .DefaultIfEmpty()
                .Max();

        List<Tab> tabs = [];
        do
        {
            if (isXls && (book.FieldCount > XlsColumns || book.RowCount > XlsRows))
            {
                throw new InvalidDataException();
            }

            tabs.Add(new Tab(book.Name, BestScore(), IsHidden: book.VisibleState != "visible"));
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
        if (tables.Count == 0)
        {
            return [tabs.MaxBy(tab => (!tab.IsHidden, tab.Score))];
        }

        // A hidden sheet may be last month's list.
        Require.That(
            !tables.TrueForAll(tab => tab.IsHidden),
            "sheet",
            $"only the hidden sheet \"{tables[0].Name}\" looks like a list of cases. "
                + "To read it, name it with --sheet (sheet= over HTTP)."
        );
        return tables.FindAll(tab => !tab.IsHidden);
    }

    private static bool IsNamedFor(Tab tab, FileKind kind)
    {
        var stem = $"{kind}"[..4];
        return tab.Name.Replace(" ", "", StringComparison.Ordinal).Contains(stem, StringComparison.OrdinalIgnoreCase);
    }

    private readonly record struct Tab(string Name, int Score, bool IsHidden);
}
