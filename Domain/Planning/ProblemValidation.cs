using static SurgSched.Domain.Require;

namespace SurgSched.Domain.Planning;

internal static class ProblemValidation
{
    // A window may open two years ahead and stay open for one more.
    private const int FarthestDay = Limits.DaysAhead + 366;

    public static Problem Validated(this Problem problem)
    {
        That(
            problem.Format == 1,
            "format",
            $"{problem.Format} is not a format that this version knows. It reads format 1; upgrade SurgSched."
        );
        Within(problem.Today.Year, 1950, 9000, "today");
        Within(problem.Budget, 0, 1, "budget");
        Within(problem.Unit.Beds, 0, Limits.Beds, "unit.beds");
        Each(problem.Unit.Exceptions ?? [], "unit.exceptions", (day, field) =>
            Within(day.Beds, 0, Limits.Beds, $"{field}.beds")
        );
        Each(problem.Unit.BedsByWeekday?.Values ?? [], "unit.bedsByWeekday", (beds, _) =>
            Within(beds, 0, Limits.Beds, "unit.bedsByWeekday")
        );
        Each(problem.Unit.Background ?? [], "unit.background", (mean, field) => Within(mean, 0, Limits.Beds, field));
        Each(problem.Unit.Unlisted?.Emergencies ?? [], "unit.unlisted.emergencies", (mean, field) =>
            Within(mean, 0, Limits.Beds, field)
        );
        Each(problem.Unit.Unlisted?.NotYetListed ?? [], "unit.unlisted.notYetListed", (mean, field) =>
            Within(mean, 0, Limits.Beds, field)
        );
        Within(problem.Objective.Toll, 0, OverflowCost.SteepestRise, "objective.toll");
        Within(problem.Objective.OverflowWeight, 0, 10_000, "objective.overflowWeight");
        Within(problem.Objective.WaitGrowth, 0, 100, "objective.waitGrowth");
        Within(problem.Objective.MoveCost, 0, 10_000, "objective.moveCost");
        Each(problem.Theatres ?? [], "theatres", (day, field) =>
            Within(day.Hours, 0, 24 * Limits.Surgeons, $"{field}.hours")
        );
        Distinct((problem.Theatres ?? []).Select(day => day.Date.Iso()), "theatres");

        That(
            problem.Surgeons.Count <= Limits.Surgeons,
            "surgeons",
            $"there are {problem.Surgeons.Count}, and the limit is {Limits.Surgeons}."
        );
        Distinct(problem.Surgeons.Select(surgeon => surgeon.Id), "surgeons");
        Each(problem.Surgeons, "surgeons", (surgeon, field) =>
        {
            Each(surgeon.Days, $"{field}.days", (day, name) => Within(day.Hours, 0, 24, $"{name}.hours"));
            Distinct(surgeon.Days.Select(day => day.Date.Iso()), $"{field}.days");
        });

        That(
            problem.Cases.Count <= Limits.OpenCases,
            "cases",
            $"there are {problem.Cases.Count}, and the limit is {Limits.OpenCases}."
        );
        var repeated = problem.Cases.CountBy(c => c.Id).FirstOrDefault(count => count.Value > 1).Key;
        That(repeated is null, "cases", $"the id \"{repeated}\" appears twice. Give each its own.");
        var surgeons = problem.Surgeons.Select(surgeon => surgeon.Id).ToHashSet();
        Each(problem.Cases, "cases", (c, field) => Check(c, field, surgeons, problem.Today));

        That(
            problem.Scenarios is not { Count: 0 or > 10_000 },
            "scenarios",
            "give from 1 to 10000, or leave the field out."
        );
        Each(problem.Scenarios ?? [], "scenarios", (stays, field) => Each(problem.Cases, field, (c, _) =>
            {
                That(
                    stays.TryGetValue(c.Id, out var stay),
                    field,
                    $"it has no stay for case \"{c.Id}\". Give one for every case."
                );
                Within(stay, 0, 2 * Limits.StayDays, $"{field}.{c.Id}");
            }));
        return problem;
    }

    private static void Check(ProblemCase c, string field, HashSet<string> surgeons, DateOnly today)
    {
        Named(c.Id, $"{field}.id");
        That(
            c.Status is CaseStatus.Waiting or CaseStatus.Booked or CaseStatus.InUnit,
            $"{field}.status",
            "use waiting, booked or inUnit."
        );
        That(
            c.Surgeon is null ? !c.IsWaiting : surgeons.Contains(c.Surgeon),
            $"{field}.surgeon",
            $"\"{c.Surgeon}\" is not among the problem's surgeons. Correct it, or add the surgeon."
        );
        Within(c.Hours, c.IsWaiting ? 0.05 : 0, 48, $"{field}.hours");
        Within(c.Weight, 0, 1e6, $"{field}.weight");
        That(
            c.IsWaiting ? c is { Earliest: not null, Latest: not null } : c.Date is not null,
            field,
            c.IsWaiting
                ? "a waiting case needs earliest and latest."
                : "a case that is booked or in the unit needs a date."
        );
        That(
            !(c.Status == CaseStatus.InUnit && (c.Date > today || c.Date < today.AddDays(-2 * Limits.StayDays))),
            $"{field}.date",
            "for a case in the unit it must be today or in the past two years."
        );
        foreach (
            var (name, date) in new[]
            {
                ("date", c.Date),
                ("earliest", c.Earliest),
                ("latest", c.Latest),
                ("notBefore", c.NotBefore),
                ("dueBy", c.DueBy),
            }
        )
        {
            That(
                date is not { } day || (day.Year >= 1950 && day.DaysAfter(today) <= FarthestDay),
                $"{field}.{name}",
                $"{date?.Iso()} is too far from today. Check the year."
            );
        }

        Within(c.Stay.Point, 0, 2 * Limits.StayDays, $"{field}.stay.point");
        Within(c.Stay.High, 0, 2 * Limits.StayDays, $"{field}.stay.high");
        That(
            c.Stay.Probabilities.Count <= 2 * Limits.StayDays + 2,
            $"{field}.stay.probabilities",
            "they run past two years. Cut the tail."
        );
        That(
            c.Stay.Probabilities.All(chance => chance >= 0) && c.Stay.Probabilities.Sum() is > 0 and < 1e12,
            $"{field}.stay.probabilities",
            "none may be negative, and one must be above 0."
        );
    }
}
