using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Planning.Rules;
using SurgSched.Domain.Planning.Search;
using SurgSched.Domain.Schedules;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Backtests;

/// <summary>What a policy did with one case.</summary>
/// <param name="Case">As it really went.</param>
/// <param name="ForecastStay">The point forecast when it was first planned.</param>
/// <param name="Changes">How often its proposed date moved.</param>
internal sealed record Fate(
    Case Case,
    DateOnly? Date = null,
    DateOnly? BookedOn = null,
    int ForecastStay = 0,
    int Changes = 0
);

/// <summary>Lives a history again under one policy. Each week builds its problem as a live run would, from what was known that day.</summary>
internal sealed class Simulation(Replay replay, Policy policy, PastModels models, Planner planner, int seed)
{
    /// <summary>The paper's window ends this long after the later of the real surgery and the batch's first day.</summary>
    public const int WindowDays = 89;

    // The stay model sees a judged case as if it had waited at least this long. It then knows less than it could, but the
    // same under nearly every policy, so policies differ by their dates alone and share the time that training takes.
    private const int CommonWaitDays = 42;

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
        var (period, next) = (7 * site.Planning.EveryWeeks, 0);
        var arrivals = replay.Cases.OrderBy(Replay.KnownOn).ToList();
        List<Case> open = [];
        for (
            var today = replay.Start;
            today <= replay.End.AddDays(365) && (next < arrivals.Count || open.Any(c => fates[c.Key].BookedOn is null));
            today = today.AddDays(period)
        )
        {
            cancel.ThrowIfCancellationRequested();
            for (; next < arrivals.Count && Replay.KnownOn(arrivals[next]) <= today; next++)
            {
                open.Add(arrivals[next]);
            }

            open.RemoveAll(c => AsOf(c, today).Status == CaseStatus.Discharged);
            var known = arrivals[..next];
            var forecaster = learning.On(
                today,
                known.ConvertAll(c => AsOf(c, today)),
                known.ConvertAll(c => Teaching(c, today))
            );
            if (open.Any(c => fates[c.Key].BookedOn is null))
            {
                Plan(open, forecaster, today, nextRun: today.AddDays(period));
            }
        }

        return
        [
            .. replay.Cases.Select(c =>
                fates[c.Key] is { BookedOn: null } unplaced ? unplaced with { Date = null } : fates[c.Key]
            ),
        ];
    }

    public static Plan Checked(Problem problem, Plan plan) =>
        RuleChecker.Check(problem, plan) is [var breach, ..]
            ? throw new InvalidOperationException(
                $"The rule checker refused the plan of {problem.Today.Iso()}: {breach.Message}"
            )
            : plan;

    // The same object for as long as nothing has changed, so that its forecast is remembered.
    private Case AsOf(Case truth, DateOnly today)
    {
        var date = fates[truth.Key] is { BookedOn: not null } booked ? booked.Date : null;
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

        var delayed = Dates.Later(surgery, truth.Earliest!.Value.AddDays(CommonWaitDays));
        return Replay.StatusOf(truth, delayed, today) == CaseStatus.Discharged
            ? known
            : Replay.AsOf(truth, delayed, today);
    }

    private void Plan(List<Case> open, Forecaster forecaster, DateOnly today, DateOnly nextRun)
    {
        var builder = new ProblemBuilder(site, forecaster, today);
        var proposals = open.Where(c => fates[c.Key] is { BookedOn: null, Date: not null })
            .ToDictionary(c => c.Key, c => fates[c.Key].Date!.Value);
        var problem = builder.Assemble([
            .. open.Select(c => builder.Describe(AsOf(c, today), proposals))
                .Select(c =>
                    c.IsWaiting
                        ? c with
                        {
                            Latest = Dates.Later(
                                Dates.Later(fates[c.Id].Case.SurgeryDate!.Value, today).AddDays(WindowDays),
                                c.Proposed ?? today
                            ),
                        }
                        : c
                ),
        ]) with
        {
            Seed = unchecked((seed * 1_000_003) + today.DayNumber),
        };
        problem = builder.InflowBeside(open.ConvertAll(c => AsOf(c, today))).AddTo(problem);
        var plan = policy.Approach switch
        {
            Approach.Historical or Approach.Shuffled or Approach.Offline => new Plan(
                [
                    .. problem
                        .Cases.Where(c => c.IsWaiting)
                        .Select(c => new Assignment(c.Id, fates[c.Id].Case.SurgeryDate!.Value)),
                ],
                []
            ),
            Approach.FirstAvailable => Checked(problem, FirstAvailable.Plan(problem)),
            Approach.Levelling => Checked(problem, Levelling.Plan(problem)),
            _ => Checked(problem, planner.Solve(problem, policy.Choice!).Plan),
        };

        var dates = plan.Assignments.ToDictionary(a => a.Case, a => (DateOnly?)a.Date);
        foreach (var c in problem.Cases.Where(c => c.IsWaiting))
        {
            var (fate, date) = (fates[c.Id], dates.GetValueOrDefault(c.Id));
            var isFinal = date is { } day && (!policy.Replans || day.AddDays(-site.BookByDays) < nextRun);
            fates[c.Id] = fate with
            {
                Date = date,
                BookedOn = isFinal ? today : null,
                ForecastStay = fate.Date is null ? c.Stay.Point : fate.ForecastStay,
                Changes = fate.Changes + (fate.Date is not null && fate.Date != date ? 1 : 0),
            };
        }
    }
}
