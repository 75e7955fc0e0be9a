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
    private readonly ProblemBuilder builder;
    private readonly Problem problem;
    private readonly Timetable timetable;

    /// <param name="through">The last date that will be asked about.</param>
    public BookingRules(ProblemBuilder builder, IEnumerable<Case> openCases, DateOnly through)
    {
        this.builder = builder;
        problem = builder.ForBooking(openCases.Where(c => c.Status != CaseStatus.Waiting), through);
        timetable = new Timetable(problem, Plan.Empty);
    }

    public IReadOnlyList<Violation> Conflicts() => RuleChecker.Conflicts(problem);

    public IEnumerable<Violation> Check(Case c, DateOnly date) =>
        RuleChecker.Check(new Surgery(builder.ForBooking(c.Released(), date), date), timetable);

    /// <summary>
    /// The case as booked, which later checks then count. Its usual hours become its own, so that a new model cannot
    /// overfill its day.
    /// </summary>
    public Case Take(Case c, DateOnly date)
    {
        var described = builder.ForBooking(c, date);
        timetable.Add(new Surgery(described, date));
        return c with
        {
            Status = CaseStatus.Booked,
            SurgeryDate = date,
            OriginalDate = c.OriginalDate ?? date,
            Hours = c.Hours ?? described.Hours,
            LongCase = described.LongCase,
        };
    }
}
