using SurgSched.Domain;
using SurgSched.Infrastructure.Files;
using static SurgSched.Tests.Files.Forms.SmallFiles;

namespace SurgSched.Tests.Files.Forms;

public sealed class PackedFileTests
{
    private const string Table = "case,procedure,surgeon\nW1,Bypass,quill\nW2,Valve,rook\n";

    private static readonly Dictionary<string, Func<byte[]>> Whole = new()
    {
        ["list.csv.gz"] = () => Extract("list.csv.gz"),
        ["list.zip"] = () => Extract("list.zip"),
        ["a gzip of two parts"] = () => [.. Gzip.Pack(Bytes(Table[..30])), .. Gzip.Pack(Bytes(Table[30..]))],
        ["a workbook in a gzip"] = () => Gzip.Pack(Workbook(Table)),
        ["a workbook in a zip"] = () => Zip(("list.xlsx", Workbook(Table))),
        ["a zip from a Mac"] = () => Zip(("out/", []), ("out/list.csv", Bytes(Table)), ("__MACOSX/._list.csv", [0])),
    };

    private static readonly Dictionary<string, Func<byte[]>> Refused = new()
    {
        ["holds 2 files, among them a.csv, b.csv"] = () => Zip(("a.csv", Bytes(Table)), ("b.csv", Bytes(Table))),
        ["holds no file"] = () => Zip(),
        ["an archive inside an archive"] = () => Gzip.Pack(Extract("list.zip")),
        ["not an Excel workbook"] = () => Zip(("mimetype", [1]), ("content.xml", [1])),
        ["not valid JSON: it starts with a comment"] = () => Extract("comment.json"),
        ["not valid JSON at line 2"] = () => Gzip.Pack(Bytes("[{\"case\": \"W1\"},\n{'case': 'W2'}]")),
    };

    public static TheoryData<string> WholeNames => new(Whole.Keys);

    public static TheoryData<string> Causes => new(Refused.Keys);

    [Theory]
    [MemberData(nameof(WholeNames))]
    public void The_one_file_inside_is_read(string name) =>
        Assert.Equal("W1 quill Waiting; W2 rook Waiting", Cases(Read(Whole[name]())));

    [Theory]
    [MemberData(nameof(Causes))]
    public void Anything_else_is_refused_with_its_cause(string cause) =>
        Assert.Contains(cause, OnlyFault(Read(Refused[cause]())));

    [Fact]
    public void Packing_raises_no_limit()
    {
        var large = new byte[Limits.FileBytes + 1];
        var longCell = Bytes($"{Table}W3,{new string('a', 1_000_001)}");
        static string RefusalOf(byte[] bytes) => Assert.Throws<RefusalException>(() => Read(bytes)).Message;

        Assert.Contains("20 MB", RefusalOf(Gzip.Pack(large)));
        Assert.Contains("20 MB", RefusalOf(Zip(("list.csv", large))));
        Assert.Contains("1,000,000 characters", RefusalOf(Gzip.Pack(longCell)));
    }

    // A shorter list would cancel whoever was in the rest of it.
    [Theory]
    [InlineData("list.csv.gz")]
    [InlineData("list.zip")]
    public void An_archive_that_is_cut_off_anywhere_is_refused(string name)
    {
        var bytes = Extract(name);

        Assert.All(Enumerable.Range(4, bytes.Length - 4), length =>
            Assert.Contains("damaged or cut off", OnlyFault(Read(bytes[..length])))
        );
    }

    [Theory]
    [InlineData("list.csv.gz")]
    [InlineData("list.zip")]
    public void No_changed_byte_changes_a_case(string name)
    {
        var whole = Json.ToText(Read(Extract(name)).Rows);

        Assert.All(Enumerable.Range(0, Extract(name).Length), place =>
        {
            var bytes = Extract(name);
            bytes[place] ^= 1;
            var file = Read(bytes);
            Assert.True(file.Faults.Count > 0 || Json.ToText(file.Rows) == whole);
        });
    }
}
