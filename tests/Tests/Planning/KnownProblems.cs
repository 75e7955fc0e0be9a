using System.Globalization;
using SurgSched.Domain.Planning;
using SurgSched.Infrastructure.Files;

namespace SurgSched.Tests.Planning;

/// <summary>Problems whose optima were found by other programs.</summary>
internal static class KnownProblems
{
    public static string PathOf(string name) => Path.Combine(AppContext.BaseDirectory, "Problems", name + ".json");

    public static Problem Load(string name) => Json.FromBytes<Problem>(File.ReadAllBytes(PathOf(name)));

    public static IEnumerable<(string Name, Method Method, double? Budget, double Objective)> Answers() =>
        File.ReadLines(Path.ChangeExtension(PathOf("answers"), "csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .Select(cells =>
                (
                    Path.GetFileNameWithoutExtension(cells[0]),
                    Enum.Parse<Method>(cells[1], ignoreCase: true),
                    cells[2].Length == 0 ? (double?)null : double.Parse(cells[2], CultureInfo.InvariantCulture),
                    double.Parse(cells[3], CultureInfo.InvariantCulture)
                )
            );
}
