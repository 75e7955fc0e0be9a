using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Planning.Rules;
using SurgSched.Domain.Planning.Search;
using SurgSched.Domain.Schedules;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Backtests;

/// <summary>
/// Lives a history again under one policy. Each week builds its problem as a live run would, from what was known that
/// day.
/// </summary>
internal sealed class Simulation(Replay replay, Policy policy, PastModels models, Planner planner, int seed)
{
    /// <summary>
    /// The paper's window ends this long after the later of the real surgery and the batch's first day.
    /// </summary>
    public const int WindowDays = 89;

    // The stay model sees a judged case as if it had waited half the time replayed so far, within these limits. It then
    // knows less than it could, but the same under nearly every policy, so policies differ by their dates alone and
    // share the time that training takes.
    private const int ShortestCommonWait = 42;
    private const int LongestCommonWait = 182;

    // A case still not booked this long after the last listing is left unplaced.
    private const int OverrunDays = 365;

    private readonly Site site = replay.Site with { Weights = policy.Weights ?? new Weights(FutureArrivals: 0) };
    private readonly Dictionary<string, Fate> fates = replay.Cases.ToDictionary(
        c => c.Key,
        c => replay.IsJudged(c) ? new Fate(c) : new Fate(c, c.SurgeryDate, DateOnly.MinValue)
    );
    private readonly Dictionary<string, Case> seen = [];
    private readonly Learning learning = new(models);

    /// <returns>The fate of every case, judged or not, in the order of listing.</returns>
    public IReadOnlyList<Fate> Run(CancellationToken cancel = default)
    {
        var period = 7 * site.Planning.EveryWeeks;
        var arrivals = replay.Cases.OrderBy(Replay.KnownOn).ToList();
        var arrived = 0;
        List<Case> open = [];
        bool HasWorkLeft() => arrived < arrivals.Count || open.Any(IsUnbooked);

        var lastDay = replay.End.AddDays(OverrunDays);
        for (var today = replay.Start; today <= lastDay && HasWorkLeft(); today = today.AddDays(period))
        {
            cancel.ThrowIfCancellationRequested();
            while (arrived < arrivals.Count && Replay.KnownOn(arrivals[arrived]) <= today)
            {
                open.Add(arrivals[arrived]);
                arrived++;
            }

            open.RemoveAll(c => AsOf(c, today).Status == CaseStatus.Discharged);
            var forecaster = LearnFrom(arrivals[..arrived], today);
            if (open.Any(IsUnbooked))
            {
                var problem = ProblemOf(open, forecaster, today);
                Record(problem, PlanFor(problem), today, nextRun: today.AddDays(period));
            }
        }

        return [.. replay.Cases.Select(FinalFate)];
    }

    public static Plan Checked(Problem problem, Plan plan)
    {
        if (RuleChecker.Check(problem, plan) is [var breach, ..])
        {
            throw new InvalidOperationException(
                $"The rule checker refused the plan of {problem.Today.Iso()}: {breach.Message}"
            );
        }

        return plan;
    }

    private bool IsUnbooked(Case c) => fates[c.Key].BookedOn is null;

    private Fate FinalFate(Case c) => IsUnbooked(c) ? fates[c.Key] with { Date = null } : fates[c.Key];

    private DateOnly RealDate(ProblemCase c) => fates[c.Id].Case.SurgeryDate!.Value;

    private Forecaster LearnFrom(List<Case> arrived, DateOnly today)
    {
        var known = arrived.ConvertAll(c => AsOf(c, today));
        var teaching = arrived.ConvertAll(c => Teaching(c, today));
        return learning.On(today, known, teaching);
    }

    // The same object for as long as nothing has changed, so that its forecast is remembered.
    private Case AsOf(Case truth, DateOnly today)
    {
        var date = IsUnbooked(truth) ? null : fates[truth.Key].Date;
        if (seen.GetValueOrDefault(truth.Key)?.Status != Replay.StatusOf(truth, date, today))
        {
            seen[truth.Key] = Replay.AsOf(truth, date, today);
        }

        return seen[truth.Key];
    }

    private Case Teaching(Case truth, DateOnly today)
    {
        var known = AsOf(truth, today);
        if (!replay.IsJudged(truth) || known.SurgeryDate is not { } surgery)
        {
            return known;
        }

        var commonWait = Math.Clamp(today.DaysAfter(replay.Start) / 2, ShortestCommonWait, LongestCommonWait);
        var delayed = Dates.Later(surgery, truth.Earliest!.Value.AddDays(commonWait));
        return Replay.StatusOf(truth, delayed, today) == CaseStatus.Discharged
            ? known
            : Replay.AsOf(truth, delayed, today);
    }

    private Problem ProblemOf(List<Case> open, Forecaster forecaster, DateOnly today)
    {
        var builder = new ProblemBuilder(site, forecaster, today);
        var proposals = open.Where(c => fates[c.Key] is { BookedOn: null, Date: not null })
            .ToDictionary(c => c.Key, c => fates[c.Key].Date!.Value);
        var known = open.ConvertAll(c => AsOf(c, today));
        var cases = known.ConvertAll(c => InPapersWindow(builder.Describe(c, proposals), today));
        var problem = builder.Assemble(cases) with { Seed = unchecked((seed * 1_000_003) + today.DayNumber) };
        return builder.InflowBeside(known).AddTo(problem);
    }

    private ProblemCase InPapersWindow(ProblemCase c, DateOnly today)
    {
        if (!c.IsWaiting)
        {
            return c;
        }

        var windowEnd = Dates.Later(RealDate(c), today).AddDays(WindowDays);
        return c with { Latest = Dates.Later(windowEnd, c.Proposed ?? today) };
    }

    private Plan PlanFor(Problem problem) =>
        policy.Approach switch
        {
            Approach.Historical or Approach.Shuffled or Approach.Offline => AsItHappened(problem),
            Approach.FirstAvailable => Checked(problem, FirstAvailable.Plan(problem)),
            Approach.Levelling => Checked(problem, Levelling.Plan(problem)),
            _ => Checked(problem, planner.Solve(problem, policy.Choice!).Plan),
        };

    private Plan AsItHappened(Problem problem)
    {
        var assignments = problem.Cases.Where(c => c.IsWaiting).Select(c => new Assignment(c.Id, RealDate(c)));
        return new Plan([.. assignments], []);
    }

    private void Record(Problem problem, Plan plan, DateOnly today, DateOnly nextRun)
    {
        var dates = plan.Assignments.ToDictionary(a => a.Case, a => (DateOnly?)a.Date);
        foreach (var c in problem.Cases.Where(c => c.IsWaiting))
        {
            var fate = fates[c.Id];
            var date = dates.GetValueOrDefault(c.Id);
            var isFinal = date is { } day && (!policy.Replans || day.AddDays(-site.BookByDays) < nextRun);
            var hasMoved = fate.Date is not null && fate.Date != date;
            fates[c.Id] = fate with
            {
                Date = date,
                BookedOn = isFinal ? today : null,
                ForecastStay = fate.Date is null ? c.Stay.Point : fate.ForecastStay,
                Changes = hasMoved ? fate.Changes + 1 : fate.Changes,
            };
        }
    }
}
