using System.Globalization;
using System.Text;
using CsvHelper;
using MiniExcelLibs;
using SurgSched.Domain.Backtests;
using SurgSched.Domain.Imports;
using SurgSched.Infrastructure.Files.Reading;
using SurgSched.Infrastructure.Files.Writing;

namespace SurgSched.Benchmarks.Files;

/// <summary>Reading and checking an invented history, beside only splitting its CSV into cells.</summary>
internal static class FilesBenchmark
{
    public static void Run()
    {
        var cases = InventedUnit.History(new DateOnly(2020, 1, 6), 260, seed: 1);
        Table.Start("Rows", "CSV, MB", "Splitting alone, s", "CSV, s", "xlsx, s");
        foreach (var rows in new[] { 20_000, 200_000 })
        {
            var text = CaseCsv.Write([
                .. Enumerable.Range(0, rows).Select(row => cases[row % cases.Count] with { Id = $"{row}" }),
            ]);
            var (cells, splitting) = Timing.Median(3, () => Split(text));
            using var workbook = new MemoryStream();
            workbook.SaveAs(
                cells
                    .Skip(1)
                    .Select(row => cells[0].Zip(row).ToDictionary(cell => cell.First, object (cell) => cell.Second))
                    .ToList()
            );
            Table.Row(
                $"{rows:N0}",
                $"{text.Length / 1e6:N1}",
                $"{splitting:N2}",
                $"{Seconds(Encoding.UTF8.GetBytes(text), rows):N2}",
                $"{Seconds(workbook.ToArray(), rows):N2}"
            );
        }
    }

    private static double Seconds(byte[] bytes, int rows) =>
        Timing.Median(3, () =>
            CaseFileReader.Read(bytes, new ReadOptions(FileKind.History, ReadOptions.AnyDay)).Rows.Count
        )
            is var (read, seconds)
        && read == rows
            ? seconds
            : throw new InvalidOperationException("Not every row was read.");

    private static List<string[]> Split(string text)
    {
        using var csv = new CsvParser(new StringReader(text), CultureInfo.InvariantCulture);
        List<string[]> rows = [];
        while (csv.Read())
        {
            rows.Add(csv.Record!);
        }

        return rows;
    }
}
