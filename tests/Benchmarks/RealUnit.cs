using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files;
using SurgSched.Infrastructure.Files.Reading;

namespace SurgSched.Benchmarks;

/// <summary>A folder of real stays. They are kept beside the repository, not in it.</summary>
/// <param name="Prefix">
/// Starts the names of the files that show the unit as it stood on <paramref name="Today"/>.
/// </param>
internal sealed record RealUnit(string Name, string Folder, DateOnly Today, string Prefix = "")
{
    private const string Data = "../shared/data";

    public static RealUnit General { get; } = new("General hospital", "general-hospital", new(2026, 3, 2));

    public static IReadOnlyList<RealUnit> Icus { get; } = [Icu("B"), Icu("H"), Icu("D")];

    public Site Site => JsonInput.Read<Site>(File.ReadAllBytes(PathOf("site.json")));

    public static RealUnit Icu(string letter) =>
        new($"Unit {letter}", $"orchestra/unit-{letter.ToLowerInvariant()}", new(2013, 5, 6), "2013-05-06-");

    /// <summary>Says so, if they are.</summary>
    public static bool AreMissing()
    {
        var missing = !Directory.Exists(Data);
        if (missing)
        {
            Console.WriteLine($"Skipped: needs {Data}, which is not part of the repository.");
        }

        return missing;
    }

    public string PathOf(string file) => $"{Data}/{Folder}/{file}";

    public CaseFile Read(string file, FileKind kind, DateOnly today) =>
        CaseFileReader.Read(File.ReadAllBytes(PathOf(file)), new ReadOptions(kind, today, Site));
}
