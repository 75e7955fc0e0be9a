using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Live;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Planning.Search;
using SurgSched.Domain.Schedules;

namespace SurgSched.Domain.Runs;

internal sealed class RunReader(Ledger ledger, ISiteStore store, RunArchive runs, Planner planner)
{
    /// <summary>Newest first.</summary>
    /// <param name="everyDaily">Otherwise only the latest daily run is listed, and the last that failed.</param>
    public async Task<Page<RunReport>> ListAsync(string site, Paging paging, bool everyDaily = false)
    {
        await ledger.ReadAsync(site);
        var all = await store.ListRunsAsync(site);
        var daily = all.Where(run => run.Kind == RunKind.Daily).OrderByDescending(run => run.RequestedAt).ToList();
        Run?[] telling = [daily.FirstOrDefault(), daily.Find(run => run.Status == RunStatus.Failed)];
        var listed = all.Where(run => everyDaily || run.Kind != RunKind.Daily || telling.Contains(run));
        return paging.Of(listed.Select(RunReport.Of), run => $"{long.MaxValue - run.RequestedAt.UtcTicks}-{run.Id}");
    }

    public async Task<RunReport> ReportAsync(string site, string id)
    {
        var run = await store.GetRunAsync(site, id);
        var graph = await runs.GraphAsync(site, run, planner);
        var hasSchedule = graph.Succeeded(RunGraph.PublishTask) || run.Published;
        var schedule = hasSchedule ? await runs.FindScheduleAsync(run.At(site)) : null;
        var idOf = await IdLookupAsync(site, KeysIn(schedule, graph));
        List<MethodReport> methods = [.. run.Methods.Select(choice => Report(choice, run, graph))];
        return RunReport.Of(run) with
        {
            Status = run.Status == RunStatus.Queued && graph.Results.Count > 0 ? RunStatus.Running : run.Status,
            Progress = ProgressOf(run, graph),
            Model = graph.Snapshot?.Model,
            Methods = methods,
            Curve = CurveOf(graph, methods),
            Changes = schedule is null ? null : ChangesOf(schedule, idOf),
            Result = schedule is null ? null : ResultOf(schedule, idOf),
        };
    }

    public async Task<RunSummary> SummaryAsync(string site, string id)
    {
        var report = await ReportAsync(site, id);
        var state = await ledger.ReadAsync(site);
        var siteName = state.Site.Name ?? site;
        var at = new RunRef(site, id, report.Attempt);
        if (
            report.Result is null
            || await runs.FindSnapshotAsync(at) is not { Problem: { } problem }
            || await runs.FindScheduleAsync(at) is not { } schedule
        )
        {
            return new RunSummary(siteName, report, [], []);
        }

        var plan = new Plan([.. schedule.Proposals.Select(p => p.Assignment)], []);
        var census = CensusUnder(problem, plan);
        var firstAvailableCensus = CensusUnder(problem, FirstAvailable.Plan(problem));
        return new RunSummary(siteName, report, census, firstAvailableCensus);
    }

    /// <summary>The run's problem under the hospital's own ids. An erased case keeps its key.</summary>
    public async Task<Problem> ProblemAsync(string site, string id)
    {
        var run = await store.GetRunAsync(site, id);
        if (await runs.FindSnapshotAsync(run.At(site)) is not { Problem: { } problem })
        {
            throw new RefusalException(
                Refusal.NotFound,
                "The run has not taken its snapshot. Ask again when it is running."
            );
        }

        var idOf = await IdLookupAsync(site, problem.Cases.Select(c => c.Id));
        return problem with { Cases = [.. problem.Cases.Select(c => c with { Id = idOf(c.Id) })] };
    }

    /// <summary>
    /// What to ask for, to get a point of the run's curve. Moves are free, or the dates that the run itself proposed
    /// would hold the new plan back.
    /// </summary>
    public async Task<RunRequest> RequestForPointAsync(string site, string id, double overflowWeight)
    {
        var asked = (await store.GetRunAsync(site, id)).Request;
        var weights = (asked.Weights ?? new OtherWeights()) with { Overflow = overflowWeight, Move = 0 };
        return new RunRequest
        {
            Method = Method.Expected,
            Weights = weights,
            Seed = asked.Seed,
        };
    }

    // A run that an earlier release finished never had the tasks that have been added since.
    private static Progress ProgressOf(Run run, RunGraph graph)
    {
        var neverDue = run.Status == RunStatus.Succeeded ? graph.Due.Count() : 0;
        return new Progress(graph.Results.Count, graph.Tasks.Count - neverDue);
    }

    // Part of a curve would flatter the challengers.
    private static WeightCurve? CurveOf(RunGraph graph, List<MethodReport> methods)
    {
        if (graph.Curve is not { } curve || !graph.Succeeded(RunGraph.PublishTask) || graph.Due.Any())
        {
            return null;
        }

        return WeightCurve.Of(curve.OwnWeight, curve.Points(), methods, curve.Failures());
    }

    private static IReadOnlyList<string> KeysIn(Schedule? schedule, RunGraph graph)
    {
        if (schedule is null)
        {
            return [];
        }

        return [.. graph.Snapshot!.Stamps.Keys, .. schedule.Conflicts.Select(conflict => conflict.Case)];
    }

    private static List<MovedCase> ChangesOf(Schedule schedule, Func<string, string> idOf) =>
        [.. schedule.Moves.Select(move => new MovedCase(idOf(move.Case), move.Case, move.From, move.To))];

    private static RunResult ResultOf(Schedule schedule, Func<string, string> idOf) =>
        new(
            schedule.Outlook,
            schedule.FirstAvailable,
            [.. schedule.Proposals.Select(p => p.Assignment with { Case = idOf(p.Case) })],
            [.. schedule.Unscheduled.Select(u => u with { Case = idOf(u.Case) })],
            [.. schedule.Conflicts.Select(conflict => conflict with { Case = idOf(conflict.Case) })],
            schedule.Warnings
        );

    private static List<CensusDay> CensusUnder(Problem problem, Plan plan) =>
        [.. CensusForecast.Of(problem, plan, RunSummary.Days).Days.Take(RunSummary.Days)];

    private async Task<Func<string, string>> IdLookupAsync(string site, IEnumerable<string> keys)
    {
        var cases = await store.CasesByKeyAsync(await ledger.ReadAsync(site), keys);
        return key => cases.GetValueOrDefault(key)?.Id ?? key;
    }

    private MethodReport Report(MethodChoice choice, Run run, RunGraph graph)
    {
        var solution = graph.Results.GetValueOrDefault(choice.Label)?.Solution;

        // Formats 1 and 2 kept the gap with the solution.
        var gap = graph.Results.GetValueOrDefault(Planner.GapTask(choice))?.Gap ?? solution?.Gap;
        var withoutPlan = solution is null ? null : solution with { Plan = Plan.Empty, Gap = gap };
        double? meanWait = solution is null ? null : Outlook.MeanWaitOf(graph.Snapshot!.Problem, solution.Plan);
        var evaluation = graph.Results.GetValueOrDefault(choice.Label + ".evaluation")?.Evaluation;
        var seconds = Math.Round(graph.ResultsOf(choice).Sum(result => result.Seconds), 3);
        var failure = graph.FailureOf(choice);
        if (run.IsFinished && solution is null)
        {
            failure ??= "The run ended before this method did.";
        }

        return new MethodReport(choice.Label, choice.Method, withoutPlan, meanWait, evaluation, seconds, failure)
        {
            Rounds = RoundsOf(choice, graph),
        };
    }

    private IReadOnlyList<Bounds>? RoundsOf(MethodChoice choice, RunGraph graph)
    {
        if (choice.Method != Method.Robust || graph.Snapshot is null)
        {
            return null;
        }

        var rounds = planner.BoundsSoFar(graph.Snapshot.Problem, choice, graph.Results);
        return rounds.Count > 0 ? rounds : null;
    }
}
