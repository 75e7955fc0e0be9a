using SurgSched.Domain.Advice;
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
/// Lives a history again under one policy. Each run builds its problem as a live one would, from what was known that
/// day.
/// </summary>
internal sealed class Simulation(Replay replay, Policy policy, PastModels models, Planner planner, int seed)
{
    /// <summary>
    /// The paper's window ends this long after the later of the real surgery and the batch's first day.
    /// </summary>
    public const int WindowDays = 89;

    private readonly Site site = replay.Site with
    {
        Weights = policy.Weights ?? new Weights(FutureArrivals: 0),
        Planning = replay.Site.Planning with { Daily = policy.Replanning == Replanning.Daily },
    };
    private readonly ReplayedRecord record = new(replay, replay.Cases.Select(replay.FateAtStart));
    private readonly Learning learning = new(models);
    private Forecaster? forecaster;

    private int Period => 7 * site.Planning.EveryWeeks;

    /// <summary>In a unit that takes every patient, however full it is.</summary>
    /// <returns>The fate of every case, judged or not, in the order of listing.</returns>
    public IReadOnlyList<Fate> Run(CancellationToken cancel = default)
    {
        foreach (var today in record.Days(cancel))
        {
            LiveMorning(today);
        }

        return record.Fates;
    }

    /// <summary>In a unit that cancels when it is full. The policy sees that, and plans on.</summary>
    public IReadOnlyList<Fate> RunCancelling(CancellationToken cancel = default)
    {
        var unit = new FullUnit(replay, record);
        foreach (var today in record.Days(cancel))
        {
            LiveMorning(today);
            unit.Admit(forecaster!);
        }

        return record.Fates;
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

    private void LiveMorning(DateOnly today)
    {
        var sinceWeeklyRun = today.DaysAfter(replay.Start) % Period;
        var nextWeeklyRun = today.AddDays(Period - sinceWeeklyRun);
        if (sinceWeeklyRun == 0)
        {
            forecaster = learning.On(today, record.AllCases(), record.TeachingCases());
        }

        if (site.Planning.Daily && site.IsWorkingDay(today))
        {
            PlanAndBook(today, nextRun: site.WorkingDayAfter(today));
            TakeAdvice(today);
        }
        else if (sinceWeeklyRun == 0 && !site.Planning.Daily)
        {
            PlanAndBook(today, nextWeeklyRun);
        }
    }

    private void PlanAndBook(DateOnly today, DateOnly nextRun)
    {
        var known = record.OpenCases();
        if (known.Exists(c => c.Status == CaseStatus.Waiting))
        {
            var problem = ProblemOf(known, today);
            Record(problem, PlanFor(problem), today, nextRun);
        }
    }

    // Every patient who is offered a date accepts it.
    private void TakeAdvice(DateOnly today)
    {
        var board = new Board(site, forecaster!, today, record.OpenCases(), record.Proposals());
        var moves = Moves.Among([.. board.Cases.Where(c => replay.IsJudged(record[c.Key].Case))], board);
        foreach (var move in moves.Postponements)
        {
            record[move.Key] = record[move.Key] with
            {
                Date = move.To,
                Surgeon = move.Surgeon,
                BookedOn = today,
                PostponedFrom = move.From,
            };
        }

        foreach (var move in moves.Offers)
        {
            record[move.Key] = record[move.Key] with
            {
                Date = move.To,
                Surgeon = move.Surgeon,
                BookedOn = today,
                CalledForwardFrom = move.From,
            };
        }
    }

    private DateOnly RealDate(ProblemCase c) => record[c.Id].Case.SurgeryDate!.Value;

    private Problem ProblemOf(List<Case> known, DateOnly today)
    {
        var builder = new ProblemBuilder(site, forecaster!, today);
        var proposals = record.Proposals();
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
        var assignments = plan.Assignments.ToDictionary(a => a.Case);
        foreach (var c in problem.Cases.Where(c => c.IsWaiting))
        {
            var fate = record[c.Id];
            var assignment = assignments.GetValueOrDefault(c.Id);
            var date = assignment?.Date;
            var isFinal = date is { } day && (!policy.Replans || day.AddDays(-site.BookByDays) < nextRun);
            var hasMoved = fate.Date is not null && fate.Date != date;
            record[c.Id] = fate with
            {
                Date = date,
                Surgeon = assignment?.Surgeon,
                BookedOn = isFinal ? today : null,
                ForecastStay = fate.Date is null ? c.Stay.Point : fate.ForecastStay,
                Changes = hasMoved ? fate.Changes + 1 : fate.Changes,
            };
        }
    }
}
