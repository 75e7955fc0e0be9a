using SurgSched.Domain.Planning;
using SurgSched.Infrastructure.Files;

namespace SurgSched.Benchmarks.Planning;

internal static class Problems
{
    public static IReadOnlyList<(string Name, Problem Problem)> Weeks() =>
        [.. Enumerable.Range(1, 6).Select(week => ($"week-{week}", Load($"week-{week}")))];

    public static Problem Load(string name) =>
        Json.FromBytes<Problem>(File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Problems", name + ".json")));

    /// <summary>So many copies of every surgeon and case, sharing one unit with so many times the beds.</summary>
    public static Problem Times(int copies, Problem problem) =>
        problem with
        {
            Unit = new Unit(copies * problem.Unit.Beds),
            Surgeons =
            [
                .. Enumerable
                    .Range(0, copies)
                    .SelectMany(copy =>
                        problem.Surgeons.Select(surgeon => surgeon with { Id = $"{surgeon.Id}-{copy}" })
                    ),
            ],
            Cases =
            [
                .. Enumerable
                    .Range(0, copies)
                    .SelectMany(copy =>
                        problem.Cases.Select(item =>
                            item with
                            {
                                Id = $"{item.Id}-{copy}",
                                Surgeon = $"{item.Surgeon}-{copy}",
                            }
                        )
                    ),
            ],
        };
}
