namespace SurgSched.Domain.Planning.Rules;

/// <summary>Says whether dates are legal. It shares no code with the planners, so that one mistake cannot both make a bad plan and pass it.</summary>
internal static class RuleChecker
{
    private static readonly IRule[] Rules =
    [
        new WindowRule(),
        new SurgeonDayRule(),
        new LongCaseRule(),
        new TheatreRule(),
    ];

    /// <summary>Empty if the plan accounts for each waiting case once, touches no other, and breaks no rule.</summary>
    public static IReadOnlyList<Violation> Check(Problem problem, Plan plan)
    {
        var mentions = plan
            .Assignments.Select(a => a.Case)
            .Concat(plan.Unscheduled.Select(u => u.Case))
            .CountBy(id => id)
            .ToDictionary();
        var waiting = problem.Cases.Where(c => c.IsWaiting).Select(c => c.Id).ToHashSet();
        var miscounted = waiting
            .Union(mentions.Keys)
            .Where(id => mentions.GetValueOrDefault(id) != (waiting.Contains(id) ? 1 : 0))
            .ToList();
        if (miscounted.Count > 0)
        {
            return
            [
                .. miscounted.Select(id => new Violation(
                    id,
                    problem.Today,
                    "every-case",
                    "Each waiting case, and no other, needs one date or one reason."
                )),
            ];
        }

        var timetable = new Timetable(problem, plan);
        return
        [
            .. timetable
                .Surgeries.Where(surgery => surgery.Case.IsWaiting)
                .SelectMany(surgery => Check(surgery, timetable)),
        ];
    }

    /// <summary>Bookings still to come that break a rule, whatever is planned around them.</summary>
    public static IReadOnlyList<Violation> Conflicts(Problem problem)
    {
        var timetable = new Timetable(problem, Plan.Empty);
        return
        [
            .. timetable
                .Surgeries.Where(surgery =>
                    surgery.Case is { Status: CaseStatus.Booked, Surgeon: not null } && surgery.Date >= problem.Today
                )
                .SelectMany(surgery => Check(surgery, timetable).Take(1))
                .OrderBy(violation => violation.Date),
        ];
    }

    /// <summary>The rules that one surgery would break, with everyone else as in the timetable.</summary>
    public static IEnumerable<Violation> Check(Surgery surgery, Timetable timetable) =>
        from rule in Rules
        let breach = rule.Breach(surgery, timetable)
        where breach is not null
        select new Violation(surgery.Case.Id, surgery.Date, rule.Name, breach);
}
