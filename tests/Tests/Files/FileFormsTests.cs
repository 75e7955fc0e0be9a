using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ClosedXML.Excel;
using SurgSched.Domain.Imports;
using SurgSched.Infrastructure.Files;
using SurgSched.Infrastructure.Files.Reading;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Files;

/// <summary>An ordinary file gives exactly the cases that the clean one does.</summary>
public sealed partial class FileFormsTests
{
    private const string Clean = """
        case,surgeon,procedure,listed_on,hours,long_case,status,surgery_date,unavailable,weight,smoker
        007,ada,Résection,2026-01-05,3.5,no,booked,2026-03-16,,70.5,yes
        0120,bo,Valve repair,2026-02-03,1.25,yes,waiting,,2026-03-10,1002.25,no
        9,bo,Bypass,2026-02-11,4,no,in unit,2026-03-01,,,no

        """;

    private static readonly Dictionary<string, Func<byte[]>> Forms = new()
    {
        ["UTF-8 with a mark"] = () => [.. Encoding.UTF8.GetPreamble(), .. Bytes(Clean)],
        ["UTF-16 LE"] = () => [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(Clean)],
        ["UTF-16 BE"] = () =>
            [.. Encoding.BigEndianUnicode.GetPreamble(), .. Encoding.BigEndianUnicode.GetBytes(Clean)],
        ["UTF-16 with no mark"] = () => Encoding.Unicode.GetBytes(Clean),
        ["Windows-1252"] = () => Encoding.Latin1.GetBytes(Clean),
        ["semicolons"] = () => With((",", ";")),
        ["tabs"] = () => With((",", "\t")),
        ["a sep= line"] = () => [.. "sep=^\r\n"u8, .. With((",", "^"))],
        ["decimal commas"] = () => With((",", ";"), (".", ",")),
        ["decimal commas and thousands"] = () => With((",", ";"), (".", ","), ("1002", "1.002")),
        ["thousands"] = () => With(("1002.25", "\"1,002.25\"")),
        ["CRLF"] = () => With(("\n", "\r\n")),
        ["CR"] = () => With(("\n", "\r")),
        ["no last line end"] = () => Bytes(Clean.TrimEnd()),
        ["titles and a footer"] = () =>
            Bytes("Waiting list, March\nPrinted; by; system\n\n" + Clean + "\nTotal: 3 cases\n"),
        ["empty rows and columns"] = () => [.. ","u8, .. With((",", ",,"), ("\n", ",\n,,,\n,"))],
        ["stray spaces"] = () => With((",", " ,\u00A0 ")),
        ["quotes"] = () => [.. "\""u8, .. With((",", "\", \""), ("\n", "\"\n\""))[..^1]],
        ["letter case"] = () =>
            With(
                ("case,surgeon", "CASE,Surgeon"),
                ("ada", "ADA"),
                ("booked", "Booked"),
                ("in unit", "In-Unit"),
                ("yes", "YES")
            ),
        ["Y and N"] = () => With((",yes", ",Y"), (",no", ",N")),
        ["1 and 0"] = () => With((",yes", ",1"), (",no", ",0")),
        ["NA and NULL"] = () => With((",,", ",NA,"), (",,", ",NULL,")),
        ["minutes"] = () => With(("hours", "Duration (min)"), ("3.5", "210"), ("1.25", "75"), (",4,", ",240,")),
        ["minutes with no unit"] = () => With(("hours", "Duration"), ("3.5", "210"), ("1.25", "75"), (",4,", ",240,")),
        ["h:mm and units"] = () => With(("3.5", "3:30"), ("1.25", "1h 15m"), (",4,", ",240 min,")),
        ["an id guarded from Excel"] = () => With(("007", "=\"007\"")),
        ["usual headers"] = () =>
            With(
                ("case,surgeon,procedure,listed_on", "Case ID,Consultant,Operation,Date Listed"),
                ("surgery_date", "Date of Surgery")
            ),
        ["identifying columns"] = () =>
            [
                .. "Patient Name,DOB,NHS No,Phone,Post code,"u8,
                .. With(("\n0", "\nA,B,C,D,E,0"), ("\n9", "\nA,B,C,D,E,9")),
            ],
        ["day first"] = () => Dated("dd/MM/yyyy"),
        ["month first"] = () => Dated("M/d/yyyy"),
        ["dots"] = () => Dated("d.M.yyyy"),
        ["two-digit years"] = () => Dated("dd-MM-yy"),
        ["month names"] = () => Dated("dd-MMM-yy"),
        ["dates in words"] = () => Dated("'\"'dddd, MMMM d, yyyy'\"'"),
        ["a time of day"] = () => Dated("M/d/yyyy '8:30 AM'"),
        ["instants"] = () => Dated("yyyy-MM-dd'T00:00:00.000Z'"),
        ["packed dates"] = () => Dated("yyyyMMdd"),
        ["Excel serials"] = () =>
            Bytes(IsoDate().Replace(Clean, date => $"{DateTime.Parse(date.Value, null).ToOADate()}")),
        ["xlsx"] = Workbook,
        ["JSON"] = () => Json.ToBytes(new { Cases = Read(Bytes(Clean)).Rows.Select(row => row.Case) }),
    };

    public static TheoryData<string> Names => new(Forms.Keys);

    [Theory]
    [MemberData(nameof(Names))]
    public void A_form_reads_as_the_clean_file(string form)
    {
        var file = Read(Forms[form]());

        Assert.Empty(file.Faults);
        Assert.Equal(
            Json.ToText(Read(Bytes(Clean)).Rows.Select(row => row.Case)),
            Json.ToText(file.Rows.Select(row => row.Case))
        );
    }

    [Fact]
    public void The_clean_file_says_what_it_seems_to()
    {
        var cases = Read(Bytes(Clean)).Rows.Select(row => row.Case).ToList();

        Assert.Equal(
            ("007", "Résection", new DateOnly(2026, 1, 5), 3.5, false),
            (cases[0].Id, cases[0].Procedure, cases[0].ListedOn, cases[0].Hours, cases[0].LongCase)
        );
        Assert.Equal(
            ("1002.25", "0", Examples.Day(8)),
            (cases[1].Features["weight"], cases[1].Features["smoker"], cases[1].Unavailable.Single())
        );
    }

    [Fact]
    public void Dropped_columns_are_reported() =>
        Assert.Equal(
            ["Patient Name", "DOB", "NHS No", "Phone", "Post code"],
            Read(Forms["identifying columns"]()).Dropped.Select(column => column.Column)
        );

    private static CaseFile Read(byte[] bytes) =>
        CaseFileReader.Read(bytes, new ReadOptions(FileKind.Waitlist, Examples.Today, Examples.Site));

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    private static byte[] With(params (string Old, string New)[] changes) =>
        Bytes(
            changes.Aggregate(Clean, (text, change) => text.Replace(change.Old, change.New, StringComparison.Ordinal))
        );

    private static byte[] Dated(string format) =>
        Bytes(
            IsoDate()
                .Replace(Clean, date => DateTime.Parse(date.Value, null).ToString(format, CultureInfo.InvariantCulture))
        );

    // Typed cells under a title, after a cover sheet: ids are numbers shown with zeros, and hours are times.
    internal static byte[] Workbook()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Read me").Cell(1, 1).Value = "Ask theatres before changing this.";
        var sheet = book.AddWorksheet("March");
        sheet.Cell(1, 1).Value = "Waiting list";
        foreach (var (row, line) in Clean.TrimEnd().Split('\n').Index())
        {
            foreach (var (column, text) in line.Split(',').Index().Where(cell => cell.Item != ""))
            {
                var cell = sheet.Cell(row + 3, column + 2);
                cell.Value =
                    IsoDate().IsMatch(text) ? DateTime.Parse(text, null)
                    : text is "yes" or "no" ? text == "yes"
                    : !double.TryParse(text, out var number) ? text
                    : column == 4 ? TimeSpan.FromHours(number)
                    : number;
                cell.Style.NumberFormat.Format =
                    column == 0 ? new string('0', text.Length)
                    : column == 4 ? "h:mm"
                    : IsoDate().IsMatch(text) ? "dd/mm/yyyy"
                    : "General";
            }
        }

        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();
    }

    [GeneratedRegex(@"\d{4}-\d\d-\d\d")]
    private static partial Regex IsoDate();
}
