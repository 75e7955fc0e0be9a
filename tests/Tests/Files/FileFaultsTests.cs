using System.IO.Compression;
using System.Text;
using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;
using SurgSched.Infrastructure.Files;
using SurgSched.Infrastructure.Files.Reading;
using SurgSched.Infrastructure.Files.Writing;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Files;

public sealed class FileFaultsTests
{
    private const string Waitlist = "case,surgeon,procedure,listed_on\n";
    private static readonly ReadOptions Options = new(FileKind.Waitlist, Examples.Today, Examples.Site);

    [Theory]
    [InlineData(
        Waitlist + "1,ada,V,03/01/2026",
        "f, row 2, listed_on: \"03/01/2026\" could be 3 January or March 1, and no other row settles it. Pass --dates dmy"
    )]
    [InlineData(
        Waitlist + "1,ada,V,13/01/2026\n2,ada,V,01/14/2026",
        "f, row 3, listed_on: \"01/14/2026\" can only be month first"
    )]
    [InlineData(Waitlist + "1,ada,V,26-01-05\n2,ada,V,26-02-20", "--dates ymd")]
    [InlineData(Waitlist + "1,ada,V,2026-02-30", "f, row 2, listed_on: \"2026-02-30\" is not a date")]
    [InlineData(Waitlist + "1,ada,V,\n\n1,bo,W,", "f, row 4, case: \"1\" is a duplicate of row 2")]
    [InlineData(Waitlist + "1.23E+11,ada,V,", "Format the column as text")]
    [InlineData(Waitlist + "1,ada,Valve, aortic,2026-01-05", "f, row 2: it has 5 cells, and the header 4")]
    [InlineData(Waitlist + "1,ada,\"Valve,\n2,ada,Valve,\n", "f, row 2: a quotation mark opens a cell")]
    [InlineData(Waitlist + "1,ada,V,2026-01-05\n2,ada,Val", "may have been cut off")]
    [InlineData("case,procedure\n1,V", "f, row 1, surgeon: the file has no such column")]
    [InlineData("Case ID,Case No,surgeon,procedure\n1,2,ada,V", "choose with --map case=HEADER")]
    [InlineData("", "f: The file is empty")]
    [InlineData("%PDF-1.7", "f: The file is a PDF")]
    [InlineData("<html><table>", "a web page")]
    [InlineData("[{\"case\": 1,]", "not valid JSON")]
    public void A_fault_is_named_by_row_and_column_with_its_cure(string text, string says) =>
        Assert.Contains(says, Assert.Single(Read(text).Faults).In("f"), StringComparison.Ordinal);

    [Theory]
    [InlineData(new byte[] { 0xC7, 0xE5, 0xED, 0xE0 })]
    [InlineData(new byte[] { 0xEB, 0x20, 0xC3, 0xBC })]
    public void Another_code_page_or_a_mix_of_two_is_refused_not_misread(byte[] procedure) =>
        Assert.Contains(
            "neither UTF-8 nor Windows-1252: line 2",
            Assert
                .Single(CaseFileReader.Read([.. "case,surgeon,procedure\n1,ada,"u8, .. procedure], Options).Faults)
                .Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Every_fault_is_reported_not_just_the_first() =>
        Assert.Equal(
            [(2, "hours"), (2, "surgeon"), (3, "listed_on"), (3, "procedure")],
            Read("case,surgeon,procedure,listed_on,hours\n1,zed,V,,soon\n2,ada,,never,4")
                .Faults.Select(fault => (fault.Row, fault.Column))
                .Order()
        );

    [Fact]
    public void An_option_or_the_site_settles_dates_and_columns()
    {
        const string Text = "Nr,Doc,procedure,listed_on\n1,ada,V,02/01/2026";
        var site = Examples.Site with
        {
            Files = new(new Dictionary<string, string> { ["case"] = "nr", ["surgeon"] = "Doc" }, DateOrder.Dmy),
        };

        Assert.Equal(
            new DateOnly(2026, 2, 1),
            Read(Text, Options with { Map = ["case=Nr", "surgeon=doc"], Dates = DateOrder.Mdy })
                .Rows.Single()
                .Case.ListedOn
        );
        Assert.Equal(new DateOnly(2026, 1, 2), Read(Text, Options with { Site = site }).Rows.Single().Case.ListedOn);
    }

    [Fact]
    public void A_discharge_date_is_never_taken_for_leaving_the_unit()
    {
        const string Text = "case,procedure,surgery_date,Discharge date\n1,V,2026-01-05,2026-01-09\n2,V,2026-02-27,";
        var history = Options with { Kind = FileKind.History };

        Assert.Contains(
            "usually means the hospital",
            Assert.Single(Read(Text, history).Faults).Message,
            StringComparison.Ordinal
        );
        Assert.Equal(
            [(CaseStatus.Discharged, 4), (CaseStatus.InUnit, 4)],
            Read(Text, history with { Map = ["left_unit_on=Discharge date"] })
                .Rows.Select(row => (row.Case.Status, row.Case.StayDays))
        );
    }

    [Fact]
    public void An_instant_is_a_date_in_the_sites_time_zone_and_unavailable_takes_ranges()
    {
        var c = Read(
            "case,surgeon,procedure,listed_on,unavailable\n1,ada,V,2026-01-04T15:00:00Z,\"2026-03-04, 9 Mar 2026 to 11 Mar 2026\"",
            Options with
            {
                Site = Examples.Site with { TimeZone = "Asia/Seoul" },
            }
        )
            .Rows.Single()
            .Case;

        Assert.Equal(new DateOnly(2026, 1, 5), c.ListedOn);
        Assert.Equal([4, 9, 10, 11], c.Unavailable.Select(date => date.Day));
    }

    [Fact]
    public void A_password_protected_workbook_is_refused_as_such() =>
        Assert.Contains(
            "password",
            Assert
                .Single(
                    CaseFileReader
                        .Read(File.ReadAllBytes(Repository.PathOf("tests/Tests/Files/protected.xlsx")), Options)
                        .Faults
                )
                .Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("bytes", "20 MB")]
    [InlineData("rows", "200,000 rows")]
    [InlineData("columns", "300 columns")]
    [InlineData("unpacked", "200 MB")]
    public void A_file_past_a_limit_is_refused_by_that_limit(string limit, string says)
    {
        var bytes = limit switch
        {
            "bytes" => new byte[Limits.FileBytes + 1],
            "rows" => Encoding.UTF8.GetBytes(Waitlist + string.Concat(Enumerable.Repeat("1,a,V,\n", Limits.Rows + 1))),
            "columns" => Encoding.UTF8.GetBytes(
                Waitlist.TrimEnd() + string.Concat(Enumerable.Range(0, Limits.Columns).Select(column => $",c{column}"))
            ),
            _ => Bomb(),
        };

        Assert.Contains(
            says,
            Assert.Throws<RefusalException>(() => CaseFileReader.Read(bytes, Options)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void What_is_written_is_read_back_whatever_its_text()
    {
        var random = new SeededRandom(1);
        string[] pieces = ["=", "+", "-", "@", "'", "\"", ",", ";", "\t", "\n", " ", "é", "心", "0", "a", "/", "#"];
        string Text() =>
            $"{pieces[random.Next(6)]}{string.Concat(Enumerable.Range(0, random.Next(6)).Select(_ => pieces[random.Next(pieces.Length)]))}x";

        Assert.All(Enumerable.Range(0, 200), _ =>
        {
            List<Case> cases =
            [
                .. Enumerable
                    .Range(0, 1 + random.Next(4))
                    .Select(number =>
                        Examples.Waiting($"{Text()}{number}") with
                        {
                            Key = "",
                            Version = 0,
                            Procedure = Text(),
                            Hours = 0.25 * (1 + random.Next(40)),
                            Unavailable = [.. Enumerable.Range(0, random.Next(3)).Select(Examples.Day)],
                            Features = new Dictionary<string, string>
                            {
                                ["dx"] = Text(),
                                ["be"] = $"{random.Next(200) - 100}.5",
                            },
                        }
                    ),
            ];

            Assert.Equal(Json.ToText(cases), Json.ToText(Read(CaseCsv.Write(cases)).Rows.Select(row => row.Case)));
        });
    }

    [Fact]
    public void Garbage_never_crashes_the_reader()
    {
        var random = new SeededRandom(2);
        byte[][] seeds =
        [
            Encoding.UTF8.GetBytes(Examples.Waitlist),
            Encoding.Unicode.GetBytes(Examples.Waitlist),
            Json.ToBytes(new[] { Examples.Waiting("1") }),
            File.ReadAllBytes(Repository.PathOf("tests/Tests/Files/protected.xlsx")),
            FileFormsTests.Workbook(),
        ];

        Assert.All(Enumerable.Range(0, 1_500), round =>
        {
            var bytes = seeds[round % seeds.Length].ToArray();
            for (var harm = random.Next(12); harm >= 0; harm--)
            {
                bytes[random.Next(bytes.Length)] =
                    round % 2 == 0 ? (byte)random.Next(256) : "\",;\n-:/.0 9"u8[random.Next(11)];
            }

            var (cut, kind) = (
                bytes[..(round % 7 == 0 ? random.Next(bytes.Length) : bytes.Length)],
                round % 3 == 0 ? (FileKind?)null : (FileKind)((round % 3) - 1)
            );
            Assert.True(
                Record.Exception(() => CaseFileReader.Read(cut, Options with { Kind = kind }))
                    is null
                        or RefusalException { Kind: Refusal.TooLarge },
                $"Round {round} threw."
            );
        });
    }

    [Fact]
    public async Task The_published_VitalDB_file_loads_as_a_history_with_three_mappings()
    {
        var read = (
            await ToolRun.OfAsync(
                "check",
                Repository.RealData("vitaldb.csv"),
                "--map",
                "case=caseid",
                "--map",
                "procedure=opname",
                "--map",
                "stay_days=icu_days",
                "--json"
            )
        ).Json;

        Assert.Equal(
            ("history", 6_388, "subjectid"),
            ((string)read["kind"]!, read["cases"]!.AsArray().Count, (string)read["dropped"]![0]!["column"]!)
        );
    }

    private static CaseFile Read(string text, ReadOptions? options = null) =>
        CaseFileReader.Read(Encoding.UTF8.GetBytes(text), options ?? Options);

    private static byte[] Bomb()
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        using (var entry = zip.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open())
        {
            var megabyte = new byte[1 << 20];
            Enumerable.Range(0, 201).ToList().ForEach(_ => entry.Write(megabyte));
        }

        return bytes.ToArray();
    }
}
