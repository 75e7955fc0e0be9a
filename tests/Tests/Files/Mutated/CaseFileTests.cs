using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Infrastructure.Files;
using SurgSched.Infrastructure.Files.Reading;
using SurgSched.Tests.Fixtures;
using static SurgSched.Tests.Files.Forms.SmallFiles;

namespace SurgSched.Tests.Files.Mutated;

/// <summary>Whatever is done to a waitlist or a history, it gives a result or a refusal.</summary>
public sealed class CaseFileTests
{
    private const string Header = "case,procedure,surgeon";

    private const string EveryColumn = """
        case,procedure,surgeon,status,listed_on,surgery_date,hours,long_case,earliest,due_by,priority,unavailable,expected_stay,stay_days,entered_unit_on,left_unit_on,emergency,original_date,Date of Death,Suspension End,age
        W1,Bypass,quill,waiting,2026-09-01,,3:30,yes,2027-01-04,2027-03-01,P2,2027-01-11 to 2027-01-15,2,,,,no,,,2027-01-02,71
        W2,Valve,rook,booked,2026-09-02,2027-01-12,4,no,,,P3,2027-02-01,,,,,no,2027-01-05,,,64.5
        W3,Valve,rook,in unit,2026-09-02,2026-12-18,4,no,,,P3,,,,2026-12-18 14:00,,yes,,,,58
        W4,Valve,rook,discharged,2026-09-02,2026-11-10,4,no,,,P4,,,3,2026-11-10,2026-11-13,no,,2026-11-13,,80
        """;

    private const string Padded = """
        case procedure    surgeon listed_on
        ---- ------------ ------- ----------
        W1   Bypass graft quill   2026-09-01
        W2   Valve repair rook    2026-09-02

        2 rows selected.
        """;

    private const string Listed = """
        { "cases": [{ "case": "W1", "procedure": "Bypass", "surgeon": "quill", "hours": 3.5, "stayDays": 2,
          "listedOn": "2026-09-01", "unavailable": ["2027-01-11"], "features": { "age": 71 } }] }
        """;

    private static readonly byte[][] Texts = ExtractsLike("*.csv");
    private static readonly byte[][] Workbooks = [.. ExtractsLike("*.xlsx"), FileFormsTests.Workbook()];

    private static readonly Dictionary<string, Func<Mutator, byte[]>> Harms = new()
    {
        ["a CSV's bytes"] = harm => harm.Bytes(harm.OneOf(Texts)),
        ["a CSV's words"] = harm => harm.Text(harm.OneOf(Texts)),
        ["the words of every column"] = harm => harm.Text(Bytes(EveryColumn)),
        ["padded columns"] = harm => harm.Text(Bytes(Padded)),
        ["JSON"] = harm => harm.Json(Bytes(Listed)),
        ["a workbook's bytes"] = harm => harm.Bytes(harm.OneOf(Workbooks)),
        ["a workbook's tags"] = harm => harm.PartOfZip(harm.OneOf(Workbooks), harm.Text),
        ["a workbook's values"] = harm => harm.PartOfZip(harm.OneOf(Workbooks), harm.Xml),
        ["an xls"] = harm => harm.Bytes(Extract("list.xls")),
        ["a gzip"] = harm => harm.Bytes(Extract("list.csv.gz")),
        ["a zip"] = harm => harm.Bytes(Extract("list.zip")),
        ["the file in a zip"] = harm => harm.PartOfZip(Extract("list.zip"), harm.Bytes),
    };

    private static readonly Dictionary<string, Func<byte[]>> Extremes = new()
    {
        ["a gzip of padding"] = () => Gzip.Pack(Bytes(Header + new string(' ', 2 * Limits.FileBytes))),
        ["a zip of padding"] = () => Zip(("list.csv", Bytes(Header + new string(' ', 2 * Limits.FileBytes)))),
        ["a line of commas"] = () => Bytes(Header + Many(",")),
        ["a header of many words"] = () => Bytes($"{Header},{Many("a ")}\nW1,V,quill,1"),
        ["a cell of many words"] = () => Bytes($"{Header},note\nW1,V,{Many("a ")},{Many("1.")}"),
        ["empty lines"] = () => Bytes(Header + Many("\n")),
        ["quotation marks"] = () => Bytes(Header + "\n" + Many("\"")),
        ["tabs under dashes"] = () => Bytes(Padded + Many("\t")),
        ["deep JSON"] = () => Bytes("[{\"case\":" + Many("[")),
        ["wide ranges"] = () =>
            Bytes(Header + ",unavailable" + Rows(row => $"\nW{row},V,quill,1950-01-01 to {2100 + row}-01-02")),
        ["a vast dimension"] = () => InSheet("<sheetData>", "<dimension ref=\"A1:XFD1048576\"/><sheetData>"),
        ["a vast column"] = () =>
            InSheet(
                "<sheetData>",
                "<cols><col min=\"1\" max=\"2000000000\" width=\"9\" customWidth=\"1\"/></cols><sheetData>"
            ),
        ["a vast merge"] = () =>
            InSheet("</sheetData>", "</sheetData><mergeCells><mergeCell ref=\"A2:XFD1048576\"/></mergeCells>"),
        ["a value in the last cell"] = () =>
            InSheet("</sheetData>", "<row r=\"1048576\"><c r=\"XFD1048576\"><v>1</v></c></row></sheetData>"),
        ["a row past the last"] = () => InSheet("</sheetData>", "<row r=\"2000000000\"/></sheetData>"),
        ["an xls whose table of sectors has no end"] = EndlessXls,
        ["deep XML"] = () => InSheet("<sheetData>", Many("<a>")),
    };

    public static TheoryData<string> HarmNames => new(Harms.Keys);

    public static TheoryData<string> ExtremeNames => new(Extremes.Keys);

    [Theory]
    [MemberData(nameof(HarmNames))]
    public void Harm_gives_a_result_or_a_refusal(string name) => Assert.All(Mutator.Seeds(150), seed =>
        {
            var harm = new Mutator(seed);
            var options = Options with { Kind = harm.OneOf<FileKind?>([null, FileKind.Waitlist, FileKind.History]) };
            Outcome.IsResult(Harms[name](harm), bytes => Report(bytes, options));
        });

    [Theory]
    [MemberData(nameof(ExtremeNames))]
    public void A_small_file_that_stands_for_a_vast_one_takes_little_memory(string name) =>
        Outcome.IsResult(Extremes[name](), bytes => Report(bytes, Options));

    private static void Report(byte[] bytes, ReadOptions options) =>
        Json.ToText(ImportReport.Of(CaseFileReader.Read(bytes, options)));

    private static string Many(string text) => string.Concat(Enumerable.Repeat(text, 100_000));

    private static string Rows(Func<int, string> row) => string.Concat(Enumerable.Range(0, 2_000).Select(row));

    // Its last sector names itself as the next part of that table.
    private static byte[] EndlessXls()
    {
        const int LastSector = 9;
        var bytes = Extract("list.xls");
        void Put(int place, int number) => BitConverter.GetBytes(number).CopyTo(bytes, place);

        Put(44, int.MaxValue);
        Put(68, LastSector);
        Put(72, int.MaxValue);
        Put(bytes.Length - sizeof(int), LastSector);
        return bytes;
    }

    private static byte[] InSheet(string old, string replacement) => WithPart(Extract("grouped.xlsx"), SheetPart, xml =>
        {
            Assert.Contains(old, xml);
            return xml.Replace(old, replacement, StringComparison.Ordinal);
        });

    private static byte[][] ExtractsLike(string pattern)
    {
        var paths = Directory.GetFiles(Repository.PathOf("tests/Tests/Files/Extracts"), pattern);
        return [.. paths.Order(StringComparer.Ordinal).Select(File.ReadAllBytes)];
    }
}
