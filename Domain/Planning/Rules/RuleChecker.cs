namespace SurgSched.Domain.Planning.Rules;

/// <summary>
/// Says whether dates are legal. It shares no code with the planners, so that one mistake cannot both make a bad plan
/// and pass it.
/// </summary>
internal static class RuleChecker
{
    private static readonly IRule[] Rules =
    [
        new WindowRule(),
        new OwnSurgeonRule(),
        new SurgeonDayRule(),
        new LongCaseRule(),
        new TheatreRule(),
    ];

    /// <summary>Empty if the plan accounts for each waiting case once, touches no other, and breaks no rule.</summary>
    public static IReadOnlyList<Violation> Check(Problem problem, Plan plan)
    {
        var miscounted = Miscounted(problem, plan);
        if (miscounted.Count > 0)
        {
            const string Message = "Each waiting case, and no other, needs one date or one reason.";
            return [.. miscounted.Select(id => new Violation(id, problem.Today, "every-case", Message))];
        }

        var timetable = new Timetable(problem, plan);
        var planned = timetable.Surgeries.Where(surgery => surgery.Case.IsWaiting);
        return [.. planned.SelectMany(surgery => Check(surgery, timetable))];
    }

    /// <summary>Bookings still to come that break a rule, whatever is planned around them.</summary>
    public static IReadOnlyList<Violation> Conflicts(Problem problem)
    {
        var timetable = new Timetable(problem, Plan.Empty);
        var bookings = timetable.Surgeries.Where(surgery =>
            surgery.Case is { Status: CaseStatus.Booked, Surgeon: not null } && surgery.Date >= problem.Today
        );
        var firstBreaches = bookings.SelectMany(surgery => Check(surgery, timetable).Take(1));
        return [.. firstBreaches.OrderBy(violation => violation.Date)];
    }

    /// <summary>The rules that one surgery would break, with everyone else as in the timetable.</summary>
    public static IEnumerable<Violation> Check(Surgery surgery, Timetable timetable) =>
        from rule in Rules
        let breach = rule.Breach(surgery, timetable)
        where breach is not null
        select new Violation(surgery.Case.Id, surgery.Date, rule.Name, breach);

    /// <summary>
    /// The waiting cases that the plan does not mention exactly once, and any others that it mentions.
    /// </summary>
    private static List<string> Miscounted(Problem problem, Plan plan)
    {
        var assigned = plan.Assignments.Select(assignment => assignment.Case);
        var leftOut = plan.Unscheduled.Select(unscheduled => unscheduled.Case);
        var mentions = assigned.Concat(leftOut).CountBy(id => id).ToDictionary();
        var waiting = problem.Cases.Where(c => c.IsWaiting).Select(c => c.Id).ToHashSet();

        int MentionsDue(string id) => waiting.Contains(id) ? 1 : 0;

        return [.. waiting.Union(mentions.Keys).Where(id => mentions.GetValueOrDefault(id) != MentionsDue(id))];
    }
}
