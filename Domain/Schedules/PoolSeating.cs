using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Rules;

namespace SurgSched.Domain.Schedules;

/// <summary>
/// A file may book a pool's case and name no member. Its hours must still be someone's, so each problem holds them
/// with the first member who leaves room for the day's other such cases. The record does not change.
/// </summary>
internal sealed class PoolSeating
{
    // A day's seats are searched so far, and then given one case at a time.
    private const int MostTries = 2_000;

    private static readonly IRule[] Rules = [new SurgeonDayRule(), new LongCaseRule()];

    private readonly Timetable timetable;
    private readonly Dictionary<string, string> seats = [];
    private int triesLeft;

    private PoolSeating(Timetable timetable) => this.timetable = timetable;

    public static bool IsForWantOfRoom(Violation breach) => Rules.Any(rule => rule.Name == breach.Rule);

    public static Problem Seated(Problem problem)
    {
        var pools = (problem.Pools ?? []).Select(pool => pool.Id).ToHashSet();
        bool NeedsSeat(ProblemCase c) => !c.IsWaiting && c.Surgeon is not null && pools.Contains(c.Surgeon);
        if (!problem.Cases.Any(NeedsSeat))
        {
            return problem;
        }

        var named = problem with { Cases = [.. problem.Cases.Where(c => !NeedsSeat(c))] };
        var seating = new PoolSeating(new Timetable(named, Plan.Empty));
        var toCome = problem.Cases.Where(c => NeedsSeat(c) && c.Date >= problem.Today);
        foreach (var day in toCome.GroupBy(c => c.Date).OrderBy(day => day.Key))
        {
            seating.Seat([.. day.OrderByDescending(c => c.Hours).ThenBy(c => c.Id, StringComparer.Ordinal)]);
        }

        ProblemCase InSeat(ProblemCase c) =>
            NeedsSeat(c) ? c with { Surgeon = seating.seats.GetValueOrDefault(c.Id) } : c;
        return problem with { Cases = [.. problem.Cases.Select(InSeat)] };
    }

    private void Seat(ProblemCase[] day)
    {
        triesLeft = MostTries;
        if (TrySeat(day))
        {
            return;
        }

        // The day is overbooked, which the rule checker will report.
        foreach (var c in day)
        {
            var choices = ChoicesFor(c);
            Take(choices.Find(Fits) ?? choices.Find(choice => timetable.DayOf(choice) is not null) ?? choices[0]);
        }
    }

    private bool TrySeat(ReadOnlySpan<ProblemCase> cases)
    {
        if (cases.IsEmpty)
        {
            return true;
        }

        foreach (var choice in ChoicesFor(cases[0]).FindAll(Fits))
        {
            triesLeft--;
            if (triesLeft < 0)
            {
                return false;
            }

            Take(choice);
            if (TrySeat(cases[1..]))
            {
                return true;
            }

            timetable.Remove(choice);
        }

        return false;
    }

    private List<Surgery> ChoicesFor(ProblemCase c) =>
        [.. timetable.PoolOf(c)!.Surgeons.Select(member => new Surgery(c, c.Date!.Value, member))];

    private bool Fits(Surgery surgery) => Rules.All(rule => rule.Breach(surgery, timetable) is null);

    private void Take(Surgery surgery)
    {
        timetable.Add(surgery);
        seats[surgery.Case.Id] = surgery.Member!;
    }
}
