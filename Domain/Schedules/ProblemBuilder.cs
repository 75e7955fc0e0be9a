using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Search;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Schedules;

/// <summary>Turns a site's settings and open cases into a problem. Cases go by their keys, in the order of their ids.</summary>
internal sealed class ProblemBuilder(Site site, Forecaster forecaster, DateOnly today)
{
    // A widened window gets this many days past its first free date, so that the planner has a choice.
    private const int RoomToChoose = 28;

    private static readonly Stay NoStay = Stay.Exactly(0);

    private readonly SiteCalendar calendar = new(site, today);

    /// <param name="proposals">The last schedule's dates, by case key.</param>
    public Problem Build(IEnumerable<Case> openCases, IReadOnlyDictionary<string, DateOnly> proposals)
    {
        var cases = openCases.OrderBy(c => c.Id, StringComparer.Ordinal).ToList();
        var problem = Widened(Assemble([.. cases.Select(c => Describe(c, proposals))]));
        return InflowBeside(cases).AddTo(problem);
    }

    public Inflow InflowBeside(IReadOnlyCollection<Case> openCases) => new(site, forecaster.Habits, today, openCases);

    public ProblemCase Describe(Case c, IReadOnlyDictionary<string, DateOnly> proposals)
    {
        var described = Describe(c, forecaster.StayOf(c, today), c.SurgeryDate);
        if (!described.IsWaiting)
        {
            return described;
        }

        // A problem has one length for a case. One cut to its surgeon's usual day would be undercounted on a longer one, so only a person may book it there.
        var longer = calendar
            .FindSurgeon(c.Surgeon)!
            .ExtraDays.Select(day => day.Date)
            .Where(date => date >= today && ForBooking(c, date).Hours > described.Hours)
            .ToList();
        described =
            longer.Count == 0
                ? described
                : described with
                {
                    Unavailable = [.. (described.Unavailable ?? []).Union(longer)],
                };
        return WithNotice(described, proposals.TryGetValue(c.Key, out var proposed) ? proposed : null);
    }

    /// <summary>The cases with no stays, no notice and no end to their windows, on a calendar that reaches the given day.</summary>
    public Problem ForBooking(IEnumerable<Case> openCases, DateOnly through) =>
        Assemble([.. openCases.Select(c => ForBooking(c))], through);

    public ProblemCase ForBooking(Case c, DateOnly? date = null) =>
        Describe(c, NoStay, date ?? c.SurgeryDate) with
        {
            Latest = null,
        };

    private ProblemCase Describe(Case c, Stay stay, DateOnly? on)
    {
        var surgeon = calendar.FindSurgeon(c.Surgeon);
        var usual = forecaster.Habits.Of(c);
        var described = new ProblemCase
        {
            Id = c.Key,
            Status = c.Status,
            Surgeon = surgeon?.Id,

            // An operation longer than its surgeon's day counts as that whole day.
            Hours = surgeon is null
                ? c.Hours ?? 0
                : Math.Min(
                    c.Hours ?? usual?.Hours ?? site.DefaultHours,
                    Math.Max(surgeon.Hours, surgeon.ExtraDays.LastOrDefault(day => day.Date == on)?.Hours ?? 0)
                ),
            LongCase = c.LongCase
                ?? (
                    site.LongCaseProcedures.Any(name => Habits.KeyOf(name) == Habits.KeyOf(c.Procedure))
                    || usual?.LongCase == true
                ),
            Date = c.SurgeryDate,
            Unavailable = c
                .Unavailable.Concat(c.Postponement?.Declined is { } declined ? [declined] : [])
                .Where(date => date >= today)
                .ToList()
                is { Count: > 0 } dates
                ? dates
                : null,
            Stay = stay,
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
            Weight = site.FindPriority(c.Priority)?.Weight ?? 1,
        };
    }

    private DateOnly LastDay => today.AddDays(Limits.DaysAhead);

    // A proposal may keep its date, however near; any other date must give notice, unless that would miss the due date.
    private ProblemCase WithNotice(ProblemCase c, DateOnly? proposed)
    {
        var noticeEnds = today.AddDays(site.NoticeDays);
        if (
            c.DueBy is { } due
            && !Dates.Later(noticeEnds, c.Earliest!.Value).Through(due).Any(date => calendar.Suits(c, date))
        )
        {
            noticeEnds = Dates.Earlier(noticeEnds, due == today ? today : today.AddDays(1));
        }

        var ready = c.NotBefore ?? today;
        var latest = Dates.Later(c.Latest!.Value, noticeEnds.AddDays(7));
        if (proposed is not { } kept || kept < Dates.Later(ready, today) || c.Unavailable?.Contains(kept) == true)
        {
            return c with { NotBefore = Dates.Later(ready, noticeEnds), Latest = latest };
        }

        return c with
        {
            Proposed = kept,
            NotBefore = Dates.Later(ready, Dates.Earlier(kept, noticeEnds)),
            Latest = Dates.Later(latest, kept),
            Unavailable =
                kept.AddDays(1) < noticeEnds
                    ? [.. (c.Unavailable ?? []).Union(kept.AddDays(1).Through(noticeEnds.AddDays(-1)))]
                    : c.Unavailable,
        };
    }

    private Problem Widened(Problem problem)
    {
        var left = FirstAvailable.Plan(problem).Unscheduled.Select(u => u.Case).ToHashSet();
        if (left.Count == 0)
        {
            return problem;
        }

        var firstFree = FirstAvailable
            .Plan(Assemble([.. problem.Cases.Select(c => left.Contains(c.Id) ? c with { Latest = LastDay } : c)]))
            .Assignments.ToDictionary(a => a.Case, a => a.Date);
        return Assemble([
            .. problem.Cases.Select(c =>
                firstFree.TryGetValue(c.Id, out var date) && left.Contains(c.Id)
                    ? c with
                    {
                        Latest = Dates.Later(c.Latest!.Value, Dates.Earlier(date.AddDays(RoomToChoose), LastDay)),
                    }
                    : c
            ),
        ]);
    }

    /// <summary>A problem for these cases and no other patients, on a calendar that covers all their dates.</summary>
    public Problem Assemble(IReadOnlyList<ProblemCase> cases, DateOnly? through = null)
    {
        var last = cases.Select(c => c.Date ?? c.Latest ?? today).Append(through ?? today).Max();
        return new Problem
        {
            Today = today,
            Unit = calendar.Unit(),
            Objective = new Objective(
                site.Weights.Overflow,
                site.Weights.WaitGrowth,
                site.Weights.Move,
                site.Weights.Toll
            ),
            Surgeons = calendar.Surgeons(last),
            Theatres = calendar.Theatres(last),
            Cases = cases,
        };
    }
}
