using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Search;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Schedules;

/// <summary>
/// Turns a site's settings and open cases into a problem. Cases go by their keys, in the order of their ids.
/// </summary>
internal sealed class ProblemBuilder(Site site, Forecaster forecaster, DateOnly today)
{
    // A widened window gets this many days past its first free date, so that the planner has a choice.
    private const int RoomToChoose = 28;

    private const int FewestDaysPastNotice = 7;

    private static readonly Stay NoStay = Stay.Exactly(0);

    private readonly SiteCalendar calendar = new(site, today);

    /// <param name="proposals">The last schedule's, by case key.</param>
    public Problem Build(IEnumerable<Case> openCases, IReadOnlyDictionary<string, Assignment> proposals)
    {
        var planned = openCases.Where(c => c.Status != CaseStatus.Waiting || c.WhyNotPlanned is null);
        var cases = planned.OrderBy(c => c.Id, StringComparer.Ordinal).ToList();
        var described = cases.Select(c => Describe(c, proposals));
        var problem = Widened(Assemble([.. described]));
        return InflowBeside(cases).AddTo(problem);
    }

    public Inflow InflowBeside(IReadOnlyCollection<Case> openCases) => new(site, forecaster.Habits, today, openCases);

    public ProblemCase Describe(Case c, IReadOnlyDictionary<string, Assignment> proposals)
    {
        var described = WithStay(c);
        if (!described.IsWaiting)
        {
            return described;
        }

        // A problem has one length for a case. One cut to its surgeon's usual day would be undercounted on a longer
        // one, so only a person may book it there.
        var extraDates = calendar.FindTeam(c.Surgeon)!.ExtraDays.Select(day => day.Date);
        var longer = extraDates.Where(date => date >= today && ForBooking(c, date).Hours > described.Hours).ToList();
        if (longer.Count > 0)
        {
            described = AlsoUnavailable(described, longer);
        }

        if (c.RefusedOffer?.Date is { } refused && refused >= today)
        {
            described = AlsoUnavailable(described, [refused]);
        }

        var proposal = proposals.GetValueOrDefault(c.Key);
        return WithNotice(described with { ProposedSurgeon = proposal?.Surgeon }, proposal?.Date);
    }

    /// <summary>The case with its forecast, before any notice or proposal.</summary>
    public ProblemCase WithStay(Case c) => Translate(c, forecaster.StayOf(c, today), c.SurgeryDate);

    /// <summary>
    /// The cases with no stays, no notice and no end to their windows, on a calendar that reaches the given day.
    /// </summary>
    public Problem ForBooking(IEnumerable<Case> openCases, DateOnly through) =>
        Assemble([.. openCases.Select(c => ForBooking(c))], through);

    public ProblemCase ForBooking(Case c, DateOnly? date = null) =>
        Translate(c, NoStay, date ?? c.SurgeryDate) with
        {
            Latest = null,
        };

    /// <summary>The case's own, or else its procedure's usual.</summary>
    public (double Hours, bool IsLong) LengthOf(Case c)
    {
        var described = ForBooking(c);
        return (described.Hours, described.LongCase);
    }

    private ProblemCase Translate(Case c, Stay stay, DateOnly? on)
    {
        var team = calendar.FindTeam(c.Surgeon);
        var usual = forecaster.Habits.Of(c);
        var described = new ProblemCase
        {
            Id = c.Key,
            Status = c.Status,
            Surgeon = team?.Id,
            Hours = HoursOf(c, calendar.FindTeam(c.Pool) ?? team, usual, on),
            LongCase = c.LongCase ?? IsUsuallyLong(c, usual),
            Date = c.Status == CaseStatus.InUnit ? c.InUnitFrom : c.SurgeryDate,
            Unavailable = UnavailableFromToday(c),
            Stay = stay,
            MayLeaveToday = c.LeavingAsOf(today) == new Leaving(LeavingKind.On, today) ? true : null,
        };
        if (c.Status != CaseStatus.Waiting)
        {
            return described;
        }

        var earliest = c.WaitsFrom ?? today;
        var opens = Dates.Later(Dates.Later(earliest, today), c.Postponement?.NotBefore ?? today);
        return described with
        {
            Earliest = earliest,
            NotBefore = c.Postponement?.NotBefore,
            Latest = Dates.Earlier(opens.AddDays(site.WindowDays), LastDay),
            DueBy = c.DueDate(site) is { } due ? Dates.Earlier(due, LastDay) : null,
            Weight = c.Weight(site),
        };
    }

    private double HoursOf(Case c, Team? team, UsualOperation? usual, DateOnly? on)
    {
        if (team is null)
        {
            return c.Hours ?? 0;
        }

        // An operation longer than its surgeon's longest day counts as that whole day.
        var hours = c.Hours ?? usual?.Hours ?? site.DefaultHours;
        return Math.Min(hours, team.WholeDay(on));
    }

    private bool IsUsuallyLong(Case c, UsualOperation? usual) =>
        site.LongCaseProcedures.Any(name => Habits.KeyOf(name) == Habits.KeyOf(c.Procedure)) || usual?.LongCase == true;

    private List<DateOnly>? UnavailableFromToday(Case c)
    {
        var dates = DateRanges.Of(c.Unavailable).From(today).ToList();
        if (c.Postponement?.Declined is { } declined && declined >= today)
        {
            dates.Add(declined);
        }

        return dates.Count > 0 ? dates : null;
    }

    private static ProblemCase AlsoUnavailable(ProblemCase c, IEnumerable<DateOnly> dates)
    {
        var already = c.Unavailable ?? [];
        return c with { Unavailable = [.. already.Union(dates)] };
    }

    private DateOnly LastDay => today.AddDays(Limits.DaysAhead);

    // A proposal may keep its date, however near; any other date must give notice, unless that would miss the due date.
    private ProblemCase WithNotice(ProblemCase c, DateOnly? proposed)
    {
        var noticeEnds = EndOfNotice(c);
        var ready = c.NotBefore ?? today;
        var latest = Dates.Later(c.Latest!.Value, noticeEnds.AddDays(FewestDaysPastNotice));
        if (proposed is not { } kept || !CanStillCome(c, kept))
        {
            return c with { NotBefore = Dates.Later(ready, noticeEnds), Latest = latest };
        }

        // The window opens far enough to hold the proposal, and the days from there to the end of notice are barred.
        var opens = Dates.Earlier(kept, noticeEnds);
        var keeping = c with
        {
            Proposed = kept,
            NotBefore = Dates.Later(ready, opens),
            Latest = Dates.Later(latest, kept),
        };
        var tooSoon = kept.AddDays(1).Through(noticeEnds.AddDays(-1)).ToList();
        return tooSoon.Count > 0 ? AlsoUnavailable(keeping, tooSoon) : keeping;
    }

    private bool CanStillCome(ProblemCase c, DateOnly date) =>
        date >= today && date >= (c.NotBefore ?? today) && c.Unavailable?.Contains(date) != true;

    private DateOnly EndOfNotice(ProblemCase c)
    {
        var usual = today.AddDays(site.NoticeDays);
        if (c.DueBy is not { } due)
        {
            return usual;
        }

        var inTime = Dates.Later(usual, c.Earliest!.Value).Through(due);
        if (inTime.Any(date => calendar.Suits(c, date)))
        {
            return usual;
        }

        var soonest = due == today ? today : today.AddDays(1);
        return Dates.Earlier(usual, soonest);
    }

    private Problem Widened(Problem problem)
    {
        var left = FirstAvailable.Plan(problem).Unscheduled.Select(u => u.Case).ToHashSet();
        if (left.Count == 0)
        {
            return problem;
        }

        var openEnded = Assemble([.. problem.Cases.Select(c => left.Contains(c.Id) ? c with { Latest = LastDay } : c)]);
        var firstFree = FirstAvailable.Plan(openEnded).Assignments.ToDictionary(a => a.Case, a => a.Date);
        return Assemble([.. problem.Cases.Select(WithRoom)]);

        ProblemCase WithRoom(ProblemCase c)
        {
            if (!left.Contains(c.Id) || !firstFree.TryGetValue(c.Id, out var date))
            {
                return c;
            }

            var roomEnds = Dates.Earlier(date.AddDays(RoomToChoose), LastDay);
            return c with { Latest = Dates.Later(c.Latest!.Value, roomEnds) };
        }
    }

    /// <summary>A problem for these cases and no other patients, on a calendar that covers all their dates.</summary>
    public Problem Assemble(IReadOnlyList<ProblemCase> cases, DateOnly? through = null)
    {
        var last = cases.Select(c => c.Date ?? c.Latest ?? today).Append(through ?? today).Max();
        var weights = site.Weights;
        var problem = new Problem
        {
            Today = today,
            Unit = calendar.Unit(),
            Objective = new Objective(weights.Overflow, weights.WaitGrowth, weights.Move, weights.Toll),
            Surgeons = calendar.Surgeons(last),
            Pools = calendar.Pools(),
            Theatres = calendar.Theatres(last),
            Cases = cases,
        };
        return PoolSeating.Seated(problem);
    }
}
