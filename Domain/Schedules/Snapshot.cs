using SurgSched.Domain.Planning;

namespace SurgSched.Domain.Schedules;

/// <summary>A run's problem, with what is needed to turn a plan for it into a schedule. Cases go by key.</summary>
/// <param name="Sequence">The site's, when it was read.</param>
/// <param name="Stamps">The planning stamp of each waiting case, as it is once the schedule is published.</param>
/// <param name="LastDates">Each waiting case's date in the last schedule.</param>
/// <param name="Held">Cases that were asked to keep that date.</param>
internal sealed record Snapshot(
    long Sequence,
    int? Model,
    int BookByDays,
    IReadOnlyList<string> Warnings,
    IReadOnlyDictionary<string, int> Stamps,
    IReadOnlyDictionary<string, DateOnly> LastDates,
    IReadOnlyList<string> Held,
    Problem Problem
);
