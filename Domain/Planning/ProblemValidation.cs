using static SurgSched.Domain.Require;

namespace SurgSched.Domain.Planning;

internal static class ProblemValidation
{
    // A window may open two years ahead and stay open for one more.
    private const int FarthestDay = Limits.DaysAhead + 366;
    private const int FirstYear = 1950;
    private const int LongestStay = 2 * Limits.StayDays;

    public static Problem Validated(this Problem problem)
    {
        That(
            problem.Format == 1,
            "format",
            $"{problem.Format} is not a format that this version knows. It reads format 1; upgrade SurgSched."
        );
        Within(problem.Today.Year, FirstYear, 9000, "today");
        Within(problem.Budget, 0, 1, "budget");
        CheckUnit(problem.Unit);
        CheckObjective(problem.Objective);
        CheckTheatres(problem.Theatres ?? []);
        CheckSurgeons(problem.Surgeons);
        CheckPools(problem);
        CheckCases(problem);
        CheckScenarios(problem);
        return problem;
    }

    private static void CheckUnit(Unit unit)
    {
        Within(unit.Beds, 0, Limits.Beds, "unit.beds");
        Each(unit.Exceptions ?? [], "unit.exceptions", (day, field) =>
            Within(day.Beds, 0, Limits.Beds, $"{field}.beds")
        );
        foreach (var beds in unit.BedsByWeekday?.Values ?? [])
        {
            Within(beds, 0, Limits.Beds, "unit.bedsByWeekday");
        }

        CheckMeans(unit.Background, "unit.background");
        CheckMeans(unit.Unlisted?.Emergencies, "unit.unlisted.emergencies");
        CheckMeans(unit.Unlisted?.NotYetListed, "unit.unlisted.notYetListed");
    }

    private static void CheckMeans(IReadOnlyList<double>? means, string field) =>
        Each(means ?? [], field, (mean, name) => Within(mean, 0, Limits.Beds, name));

    private static void CheckObjective(Objective objective)
    {
        Within(objective.Toll, 0, OverflowCost.SteepestRise, "objective.toll");
        Within(objective.OverflowWeight, 0, 10_000, "objective.overflowWeight");
        Within(objective.WaitGrowth, 0, 100, "objective.waitGrowth");
        Within(objective.MoveCost, 0, 10_000, "objective.moveCost");
    }

    private static void CheckTheatres(IReadOnlyList<TheatreDay> days)
    {
        Each(days, "theatres", (day, field) => Within(day.Hours, 0, 24 * Limits.Surgeons, $"{field}.hours"));
        Distinct(days.Select(day => day.Date.Iso()), "theatres");
    }

    private static void CheckSurgeons(IReadOnlyList<SurgeonCalendar> surgeons)
    {
        That(
            surgeons.Count <= Limits.Surgeons,
            "surgeons",
            $"there are {surgeons.Count}, and the limit is {Limits.Surgeons}."
        );
        Distinct(surgeons.Select(surgeon => surgeon.Id), "surgeons");
        Each(surgeons, "surgeons", CheckSurgeon);
    }

    private static void CheckSurgeon(SurgeonCalendar surgeon, string field)
    {
        Each(surgeon.Days, $"{field}.days", (day, name) => Within(day.Hours, 0, 24, $"{name}.hours"));
        Distinct(surgeon.Days.Select(day => day.Date.Iso()), $"{field}.days");
    }

    private static void CheckPools(Problem problem)
    {
        var pools = problem.Pools ?? [];
        var surgeons = problem.Surgeons.Select(surgeon => surgeon.Id).ToHashSet();
        Within(pools.Count, 0, Limits.Surgeons, "pools");
        Distinct(surgeons.Concat(pools.Select(pool => pool.Id)), "pools");
        Each(pools, "pools", (pool, field) =>
        {
            var hasMembers = pool.Surgeons.Count > 0 && pool.Surgeons.All(surgeons.Contains);
            That(hasMembers, $"{field}.surgeons", "give at least one, and each from the problem's surgeons.");
            Distinct(pool.Surgeons, $"{field}.surgeons");
        });
    }

    private static void CheckCases(Problem problem)
    {
        var cases = problem.Cases;
        That(
            cases.Count <= Limits.OpenCases,
            "cases",
            $"there are {cases.Count}, and the limit is {Limits.OpenCases}."
        );
        var repeated = cases.CountBy(c => c.Id).FirstOrDefault(count => count.Value > 1).Key;
        That(repeated is null, "cases", $"the id \"{repeated}\" appears twice. Give each its own.");
        var surgeons = problem.Surgeons.Select(surgeon => surgeon.Id).ToHashSet();
        var surgeonsAndPools = surgeons.Concat((problem.Pools ?? []).Select(pool => pool.Id)).ToHashSet();
        Each(cases, "cases", (c, field) =>
            CheckCase(c, field, c.IsWaiting ? surgeonsAndPools : surgeons, problem.Today)
        );
    }

    private static void CheckCase(ProblemCase c, string field, HashSet<string> surgeons, DateOnly today)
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
        CheckDates(c, field, today);
        CheckStay(c.Stay, $"{field}.stay", LongestStayOf(c, today));
    }

    private static void CheckDates(ProblemCase c, string field, DateOnly today)
    {
        if (c.IsWaiting)
        {
            That(c is { Earliest: not null, Latest: not null }, field, "a waiting case needs earliest and latest.");
        }
        else
        {
            That(c.Date is not null, field, "a case that is booked or in the unit needs a date.");
        }

        if (c.Status == CaseStatus.InUnit)
        {
            That(
                c.Date <= today && c.Date >= today.AddDays(-Limits.RecordedStayDays),
                $"{field}.date",
                "for a case in the unit it must be today or in the past five years."
            );
        }

        CheckNearToday(c.Date, $"{field}.date", today);
        CheckNearToday(c.Earliest, $"{field}.earliest", today);
        CheckNearToday(c.Latest, $"{field}.latest", today);
        CheckNearToday(c.NotBefore, $"{field}.notBefore", today);
        CheckNearToday(c.DueBy, $"{field}.dueBy", today);
    }

    private static void CheckNearToday(DateOnly? date, string field, DateOnly today)
    {
        if (date is { } day)
        {
            var isNear = day.Year >= FirstYear && day.DaysAfter(today) <= FarthestDay;
            That(isNear, field, $"{day.Iso()} is too far from today. Check the year.");
        }
    }

    private static int LongestStayOf(ProblemCase c, DateOnly today) =>
        c is { Status: CaseStatus.InUnit, Date: { } admitted }
            ? Math.Max(LongestStay, today.DaysAfter(admitted) + 1)
            : LongestStay;

    private static void CheckStay(Stay stay, string field, int longest)
    {
        Within(stay.Point, 0, longest, $"{field}.point");
        Within(stay.High, 0, longest, $"{field}.high");
        var chances = stay.Probabilities;
        That(chances.Count <= longest + 2, $"{field}.probabilities", "they run past two years. Cut the tail.");
        That(
            chances.All(chance => chance >= 0) && chances.Sum() is > 0 and < 1e12,
            $"{field}.probabilities",
            "none may be negative, and one must be above 0."
        );
    }

    private static void CheckScenarios(Problem problem)
    {
        if (problem.Scenarios is not { } scenarios)
        {
            return;
        }

        That(scenarios.Count is >= 1 and <= 10_000, "scenarios", "give from 1 to 10000, or leave the field out.");
        Each(scenarios, "scenarios", (stays, field) => CheckScenario(stays, field, problem));
    }

    private static void CheckScenario(IReadOnlyDictionary<string, int> stays, string field, Problem problem)
    {
        foreach (var c in problem.Cases)
        {
            var hasStay = stays.TryGetValue(c.Id, out var stay);
            That(hasStay, field, $"it has no stay for case \"{c.Id}\". Give one for every case.");
            Within(stay, 0, LongestStayOf(c, problem.Today), $"{field}.{c.Id}");
        }
    }
}
