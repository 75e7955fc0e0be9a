using SurgSched.Domain.Sites;
using static SurgSched.Tests.Files.Forms.SmallFiles;

namespace SurgSched.Tests.Files.Forms;

/// <summary>The table is found among titles, headings and totals, and no case is taken for one of those.</summary>
public sealed class LayoutTests
{
    private const string Two = "W1 quill Waiting; W2 rook Waiting";
    private const string Table = "case,procedure,surgeon\nW1,Bypass,quill\nW2,Valve,rook\n";

    [Theory]
    [InlineData("footer-total-hip.csv", Two + "; W3 rook Waiting")]
    [InlineData("sqlcmd.csv", Two)]
    [InlineData("grouped.xlsx", Two)]
    [InlineData("two-row-header.xlsx", "W1 quill Booked 2027-01-11; W2 rook Waiting")]
    public void An_extract_is_read_as_the_waitlist_that_it_is(string name, string cases) =>
        Assert.Equal(cases, Cases(Read(Extract(name))));

    [Theory]
    [InlineData("Total: 2")]
    [InlineData("Total,2,")]
    [InlineData(",Grand Total,2")]
    [InlineData("2 rows selected.")]
    [InlineData("(2 row(s) affected)")]
    [InlineData("Printed on 21/12/2026 by Theatres,,Page 1 of 1")]
    [InlineData("*** End of report ***")]
    [InlineData("Page 1 of 2\ncase,procedure,surgeon")]
    public void A_footer_is_left_out_with_a_note(string footer)
    {
        var file = Read(Table + footer);

        Assert.Equal(Two, Cases(file));
        Assert.Contains(file.Notes, note => note.EndsWith("a footer: row 4.", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("Total hip replacement", "W3")]
    [InlineData("Total knee", "3")]
    [InlineData("Total gastrectomy", "ABC")]
    [InlineData("Subtotal colectomy", "1")]
    [InlineData("End of ileum resection", "W3")]
    [InlineData("Total", "W3")]
    [InlineData("33533", "2")]
    public void A_row_with_a_case_id_is_no_footer(string procedure, string id) =>
        Assert.Equal(
            $"W1 quill Waiting; {id} rook Waiting",
            Cases(Read($"procedure,case,surgeon\nBypass,W1,quill\n{procedure},{id},rook\n"))
        );

    [Theory]
    [InlineData("Total hip replacement,,rook")]
    [InlineData("Total hip replacement,,")]
    public void A_last_case_that_lacks_its_id_is_not_lost_in_silence(string row)
    {
        var file = Read($"procedure,case,surgeon\nBypass,W1,quill\n{row}\n");

        Assert.True(file.Faults.Any(fault => fault.Row == 3) || file.Notes.Any(note => note.Contains("row 3")));
    }

    [Theory]
    [InlineData(
        "case procedure    surgeon\n---- ------------ -------\nW1   Bypass graft quill\nW2   Valve        rook\n"
    )]
    [InlineData(
        "\nCASE\tPROCEDURE\tSURGEON\n------- --------------- -------\nW1\tBypass\t\tquill\n\n"
            + "\fCASE\tPROCEDURE\tSURGEON\n------- --------------- -------\nW2\tValve\t\trook\n\n2 rows selected.\n"
    )]
    [InlineData(
        " case | procedure | surgeon\n------+-----------+--------\n W1   | Bypass    | quill\n"
            + " W2   | Valve     | rook\n(2 rows)\n"
    )]
    [InlineData(
        "+------+-----------+---------+\n| case | procedure | surgeon |\n+------+-----------+---------+\n"
            + "| W1   | Bypass    | quill   |\n| W2   | Valve     | rook    |\n+------+-----------+---------+\n"
            + "2 rows in set (0.00 sec)\n"
    )]
    [InlineData(
        "case\tprocedure\tsurgeon\n----\t---------\t-------\nW1\tBypass graft\tquill\nW2\tValve\trook\n\n"
            + "(2 rows affected)\n"
    )]
    public void What_a_database_prints_is_read(string text) => Assert.Equal(Two, Cases(Read(text)));

    [Fact]
    public void A_padded_row_that_has_slipped_is_a_fault() =>
        Assert.StartsWith(
            "file, row 3: it does not line up",
            OnlyFault(Read("case procedure surgeon\n---- --------- -------\nW10001 Bypass    quill\n"))
        );

    [Theory]
    [InlineData("case,procedure\nConsultant: Ada Quill\nW1,Bypass\nTotal: 1\nConsultant: Ben Rook\nW2,Valve\n")]
    [InlineData("case,procedure\nSurgeon:,quill\nW1,Bypass\nSurgeon:,rook (1 patient)\nW2,Valve\n")]
    [InlineData("case,procedure\nPrimary Surgeon: quill\nW1,Bypass\nPrimary Surgeon: rook\nW2,Valve\n")]
    [InlineData("case,procedure\nResponsible Consultant: quill\nW1,Bypass\nResponsible Consultant: rook\nW2,Valve\n")]
    [InlineData("Consultant: Ada Quill\ncase,procedure\nW1,Bypass\nConsultant: Ben Rook\ncase,procedure\nW2,Valve\n")]
    public void A_heading_gives_the_rows_under_it_what_no_column_does(string text) =>
        Assert.Equal(Two, Cases(Read(text)));

    [Theory]
    [InlineData("surgeon")]
    [InlineData("Responsible Consultant")]
    [InlineData("Clinician")]
    public void A_heading_never_overrules_a_column(string header) =>
        Assert.Equal(
            Two,
            Cases(Read($"case,procedure,{header}\nConsultant: Ada Quill\nW1,Bypass,quill\nW2,Valve,rook\n"))
        );

    [Theory]
    [InlineData("Removed from the list")]
    [InlineData("Deceased: Yes")]
    [InlineData("Suspended patients")]
    public void A_heading_that_tells_of_an_ending_is_not_passed_over(string heading) =>
        Assert.StartsWith(
            $"file, row 3: the heading \"{heading}\"",
            OnlyFault(Read($"case,procedure,surgeon,smoker\nW1,Bypass,quill,No\n{heading}\nW2,Valve,rook,Yes\n"))
        );

    [Fact]
    public void A_heading_over_the_header_that_tells_of_an_ending_is_not_passed_over() =>
        Assert.Equal(
            "W1 quill Cancelled; W2 rook Waiting",
            Cases(Read("Status: Cancelled\ncase,procedure,surgeon\nW1,Bypass,quill\nStatus: Waiting\nW2,Valve,rook\n"))
        );

    [Theory]
    [InlineData("Case,Procedure,Surgeon,Date,\n,,,Listed,TCI")]
    [InlineData("Case,,,Dates,\nCase ID,Procedure,Surgeon,Listed,TCI")]
    [InlineData("Case,Procedure,Surgeon,Listed,TCI\nID,Name,Name,Date,Date")]
    public void Two_rows_can_be_one_header(string header)
    {
        var file = Read($"{header}\nW1,Bypass,quill,2026-09-01,2027-01-11\n");

        Assert.Equal("W1 quill Booked 2027-01-11", Cases(file));
        Assert.Equal(new DateOnly(2026, 9, 1), file.Rows[0].Case.ListedOn);
    }

    [Fact]
    public void A_first_case_with_no_digit_is_not_taken_into_the_header() =>
        Assert.Equal(
            "A quill Waiting; B2 rook Waiting",
            Cases(Read("case,procedure,surgeon,source\nA,Bypass,quill,Consultant\nB2,Valve,rook,Clinic\n"))
        );

    [Fact]
    public void A_header_of_two_rows_keeps_its_dates_and_drops_its_names()
    {
        var file = Read(Extract("two-row-header.xlsx"));

        Assert.Equal(new DateOnly(2026, 9, 1), file.Rows[0].Case.ListedOn);
        Assert.Contains(Column.SurgeryDate, file.Columns.Keys);
        Assert.Equal(["age"], file.Features);
    }

    [Fact]
    public void A_file_with_no_header_is_told_so()
    {
        Assert.Contains("no header row", OnlyFault(Read(Extract("no-header.csv"))));
        Assert.Contains("no header row", OnlyFault(Read("W1;Bypass;quill\nW2;Valve;rook\n")));
        Assert.Contains("no header row", OnlyFault(Read(Workbook("5001,Bypass,quill"))));
    }

    [Theory]
    [InlineData("```json\n[{\n\"case\": \"W1\",\n\"procedure\": \"Bypass\",\n\"surgeon\": \"quill\"\n}]\n```")]
    [InlineData("Waiting list\ncase: W1\nprocedure: Bypass\nsurgeon: quill\n")]
    [InlineData("case,procedure,surgeon\nQuery timed out\n")]
    public void Text_that_is_no_table_is_not_an_empty_waitlist(string text) => Assert.NotEmpty(Read(text).Faults);

    [Theory]
    [InlineData("")]
    [InlineData("(0 rows affected)")]
    public void A_header_alone_is_an_empty_waitlist(string footer) =>
        Assert.Equal("", Cases(Read($"case,procedure,surgeon\n{footer}")));

    [Fact]
    public void A_missing_column_is_told_with_the_headers_that_were_found() =>
        Assert.EndsWith(
            "Its headers are \"case\", \"procedure\", \"Who\".",
            OnlyFault(Read("Waiting list\n\ncase,procedure,Who\nW1,Bypass,quill\n"))
        );
}
