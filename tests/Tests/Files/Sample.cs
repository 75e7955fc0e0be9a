using System.Text;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files;
using SurgSched.Infrastructure.Files.Reading;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Files;

/// <summary>Reads files as the site of the extracts would, on the day for which they were made.</summary>
internal static class Sample
{
    public const string Today = "2026-12-21";

    public static Site Site { get; } = JsonInput.Read<Site>(File.ReadAllBytes(PathOf("site.json")));

    public static ReadOptions Options { get; } = new(Kind: null, DateOnly.Parse(Today, null), Site);

    public static string PathOf(string name) => Repository.PathOf($"tests/Tests/Files/Extracts/{name}");

    public static CaseFile Extract(string name) => CaseFileReader.Read(File.ReadAllBytes(PathOf(name)), Options);

    public static CaseFile Text(string csv, ReadOptions? options = null) =>
        CaseFileReader.Read(Encoding.UTF8.GetBytes(csv), options ?? Options);

    /// <summary>One value for each case of a file with no fault, between spaces.</summary>
    public static string Each<T>(this CaseFile file, Func<Domain.Waitlist.Case, T> value)
    {
        Assert.Empty(file.Faults);
        return string.Join(' ', file.Rows.Select(row => value(row.Case)?.ToString() ?? "-"));
    }
}
