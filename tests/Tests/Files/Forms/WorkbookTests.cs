using ClosedXML.Excel;
using SurgSched.Infrastructure.Files.Reading;
using static SurgSched.Tests.Files.Forms.SmallFiles;

namespace SurgSched.Tests.Files.Forms;

public sealed class WorkbookTests
{
    private const string Two = "W1 quill Waiting; W2 rook Waiting";

    [Theory]
    [InlineData(
        "merged-cells.xlsx",
        "W1 quill Booked 2027-01-11; W2 quill Booked 2027-01-11; W3 rook Booked 2027-01-12; W4 rook Booked 2027-01-12"
    )]
    [InlineData("excel-1900.xlsx", "W1 quill Waiting; W2 rook Booked 2027-01-12")]
    [InlineData("list.xls", Two)]
    public void An_extract_is_read_as_a_person_sees_it(string name, string cases) =>
        Assert.Equal(cases, Cases(Read(Extract(name))));

    [Fact]
    public void A_merged_cell_speaks_for_its_own_rows_only()
    {
        const string Table = "case,procedure,surgeon,TCI Date\nW1,Bypass,quill,2027-01-11\nW2,Valve\nW3,Valve";
        var book = Workbook(Table, sheet =>
        {
            sheet.Range("C2:C4").Merge();
            sheet.Range("D2:E3").Merge();
        });

        Assert.Equal("W1 quill Booked 2027-01-11; W2 quill Booked 2027-01-11; W3 quill Waiting", Cases(Read(book)));
    }

    [Fact]
    public void An_error_is_a_fault_that_names_its_cell()
    {
        var file = Read(Extract("formula-error.xlsx"));

        Assert.Collection(
            file.Faults.OrderBy(fault => fault.Message),
            fault => Assert.StartsWith("cell D2 holds the error #REF!", fault.Message),
            fault => Assert.StartsWith("cell E2 holds the error #VALUE!", fault.Message)
        );
        Assert.Equal("W2", Assert.Single(file.Rows).Case.Id);
    }

    [Theory]
    [InlineData("Removed", "N")]
    [InlineData("Deceased", "")]
    [InlineData("Date of Death", "")]
    [InlineData("Removal Reason", "")]
    [InlineData("Cancelled?", "No")]
    [InlineData("Suspended", "No")]
    [InlineData("Vital Status", "Alive")]
    public void An_error_in_a_column_about_endings_is_a_fault_unless_it_is_ignored(string header, string other)
    {
        var table = $"case,procedure,surgeon,{header}\nW1,Bypass,quill,#REF!\nW2,Valve,rook,{other}";
        byte[][] files = [Bytes(table), Workbook(table, sheet => sheet.Cell("D2").Value = XLError.NoValueAvailable)];

        Assert.All(files, bytes =>
        {
            Assert.Contains("cell D2 holds the error #", OnlyFault(Read(bytes)));
            Assert.Equal(Two, Cases(CaseFileReader.Read(bytes, Options with { Ignore = [header] })));
        });
    }

    [Fact]
    public void An_error_in_a_feature_is_a_blank_with_a_note()
    {
        var file = Read("case,procedure,surgeon,bmi\nW1,Bypass,quill,#DIV/0!\nW2,Valve,rook,24\n");

        Assert.Equal(Two, Cases(file));
        Assert.Empty(file.Rows[0].Case.Features);
        Assert.Contains("Errors such as #DIV/0! under \"bmi\", read as blanks: row 2.", file.Notes);
    }

    [Fact]
    public void A_formula_that_was_never_worked_out_is_a_fault()
    {
        var book = Workbook("case,procedure,surgeon,TCI Date\nW1,Bypass,quill", sheet =>
            sheet.Cell("D2").FormulaA1 = "TODAY()"
        );

        Assert.Contains("cell D2 is a formula with no result", OnlyFault(Read(book)));
    }

    [Theory]
    [InlineData("listed_on")]
    [InlineData("entered_unit_on")]
    [InlineData("Date of Death")]
    public void A_bare_serial_in_a_workbook_of_1904_is_a_fault(string header)
    {
        var book = Workbook($"case,procedure,surgeon,{header}\nW1,Bypass,quill", sheet =>
        {
            sheet.Workbook.Use1904DateSystem = true;
            sheet.Cell("D2").Value = 44_804;
        });

        Assert.Contains("counts days from 1904", OnlyFault(Read(book)));
    }

    [Theory]
    [InlineData("2026-03-09", "14/09/2026", true)]
    [InlineData("2026-03-09", "09/14/2026", true)]
    [InlineData("2026-03-19", "14/09/2026", false)]
    [InlineData("2026-03-09", "2026-09-14", false)]
    public void Dates_that_a_spreadsheet_may_have_swapped_get_a_warning(string date, string text, bool warns)
    {
        var book = Workbook($"case,procedure,surgeon,listed_on\nW1,Bypass,quill\nW2,Valve,rook,{text}", sheet =>
            sheet.Cell("D2").Value = DateTime.Parse(date, null)
        );

        Assert.Equal(warns, Read(book).Notes.Any(TellsOfSwap));
    }

    [Fact]
    public void The_half_swapped_extract_gets_the_warning() =>
        Assert.Contains(
            "9 March 2026 but may mean 3 September",
            Read(Extract("half-swapped-dates.xlsx")).Notes.Single(TellsOfSwap)
        );

    [Fact]
    public void Formatting_in_the_last_cell_of_a_sheet_is_no_part_of_the_table()
    {
        var book = Workbook("case,procedure,surgeon\nW1,Bypass,quill\nW2,Valve,rook", sheet =>
            sheet.Cell("XFD1048576").Style.Font.Bold = true
        );

        Assert.Equal(Two, Cases(Read(book)));
    }

    private static bool TellsOfSwap(string note) => note.Contains("may have swapped days and months");
}
