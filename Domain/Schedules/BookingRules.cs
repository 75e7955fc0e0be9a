using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Rules;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Schedules;

/// <summary>
/// The rules as they bind a person who books: other bookings count, but proposals, notice and the end of the window do
/// not.
/// </summary>
internal sealed class BookingRules
{
    private const string NotReady = "not-ready";

    private readonly ProblemBuilder builder;
    private readonly Dictionary<string, Case> open;
    private readonly List<Case> settled;
    private readonly Problem problem;
    private readonly Timetable timetable;

    /// <param name="through">The last date that will be asked about.</param>
    public BookingRules(ProblemBuilder builder, IEnumerable<Case> openCases, DateOnly through)
    {
        this.builder = builder;
        open = openCases.ToDictionary(c => c.Key);
        settled = [.. open.Values.Where(c => c.Status != CaseStatus.Waiting)];
        problem = builder.ForBooking(settled, through);
        timetable = new Timetable(problem, Plan.Empty);
    }

    /// <summary>The first fault of each booking still to come.</summary>
    public IReadOnlyList<Violation> Conflicts()
    {
        var notReady = settled
            .Where(c => c.Status == CaseStatus.Booked && c.SurgeryDate >= problem.Today && WhyNotReady(c) is not null)
            .Select(c => new Violation(c.Key, c.SurgeryDate!.Value, NotReady, WhyNotReady(c)!));
        return [.. notReady.UnionBy(RuleChecker.Conflicts(problem), violation => violation.Case)];
    }

    /// <summary>From now on these count as bookings do.</summary>
    public BookingRules Beside(IEnumerable<Assignment> proposals)
    {
        foreach (var proposal in proposals)
        {
            Take(open[proposal.Case], proposal.Date, proposal.Surgeon);
        }

        return this;
    }

    /// <param name="member">For a pool's case. By default, whichever suits.</param>
    public IEnumerable<Violation> Check(Case c, DateOnly date, string? member = null)
    {
        if (c.WhyNotPlanned is { } why)
        {
            return [new Violation(c.Key, date, NotReady, why)];
        }

        return RuleChecker.Check(new Surgery(AsWaiting(c, date), date, member ?? MemberFor(c, date)), timetable);
    }

    /// <summary>
    /// Who of its pool could take the case that day or, if none could, comes nearest. Whoever has it now comes first.
    /// </summary>
    /// <returns>Null for a case that has a surgeon of its own.</returns>
    public string? MemberFor(Case c, DateOnly date)
    {
        if (problem.Pools is null)
        {
            return null;
        }

        var waiting = AsWaiting(c, date);
        var members = timetable.PoolOf(waiting)?.Surgeons ?? [];
        return members
            .Select(member => new Surgery(waiting, date, member))
            .OrderBy(surgery => timetable.DayOf(surgery) is null)
            .ThenBy(surgery => RuleChecker.Check(surgery, timetable).Count())
            .ThenBy(surgery => surgery.Member != c.Surgeon)
            .FirstOrDefault()
            ?.Member;
    }

    /// <summary>
    /// The case as booked, which later checks then count. Its usual hours become its own, so that a new model cannot
    /// overfill its day.
    /// </summary>
    public Case Take(Case c, DateOnly date, string? member = null)
    {
        c = c.GivenTo(member ?? MemberFor(c, date));
        var described = builder.ForBooking(c, date);
        timetable.Add(new Surgery(described, date));
        var booked = c with
        {
            Status = CaseStatus.Booked,
            Suspended = false,
            SurgeryDate = date,
            OriginalDate = c.OriginalDate ?? c.SurgeryDate ?? date,
            Hours = c.Hours ?? described.Hours,
            LongCase = described.LongCase,
        };

        // No person chose these values, so a file may replace them.
        Field[] usual = [Field.Hours, Field.LongCase, Field.OriginalDate];
        return booked with { Provenance = c.Provenance?.Hearing([.. usual.Where(field => c.IsBlank(field))], booked) };
    }

    private static string? WhyNotReady(Case c) =>
        c.WhyNotPlanned
        ?? (c.SurgeryDate < c.Earliest ? $"The patient is not ready until {c.Earliest.Value.InWords()}." : null);

    private ProblemCase AsWaiting(Case c, DateOnly date) => builder.ForBooking(c.Released(), date);
}
