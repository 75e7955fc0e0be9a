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
    public async Task<Page<RunReport>> ListAsync(string site, Paging paging)
    {
        await ledger.ReadAsync(site);
        return paging.Of((await store.ListRunsAsync(site)).Select(RunReport.Of), run =>
            $"{long.MaxValue - run.RequestedAt.UtcTicks}-{run.Id}"
        );
    }

    public async Task<RunReport> ReportAsync(string site, string id)
    {
        var run = await store.GetRunAsync(site, id);
        var graph = await runs.GraphAsync(site, run, planner);
        var schedule =
            graph.Succeeded(RunGraph.PublishTask) || run.Published ? await runs.FindScheduleAsync(run.At(site)) : null;
        var ids = await IdsAsync(
            site,
            schedule is null
                ? []
                : [.. graph.Snapshot!.Stamps.Keys, .. schedule.Conflicts.Select(conflict => conflict.Case)]
        );
        return RunReport.Of(run) with
        {
            Status = run.Status == RunStatus.Queued && graph.Results.Count > 0 ? RunStatus.Running : run.Status,
            Progress = new Progress(graph.Results.Count, graph.Tasks.Count),
            Model = graph.Snapshot?.Model,
            Methods = [.. run.Methods.Select(choice => Report(choice, run, graph))],
            Changes = schedule
                ?.Moves.Select(move => new MovedCase(ids(move.Case), move.Case, move.From, move.To))
                .ToList(),
            Result = schedule is null
                ? null
                : new RunResult(
                    schedule.Outlook,
                    schedule.FirstAvailable,
                    [.. schedule.Proposals.Select(p => new Assignment(ids(p.Case), p.Date))],
                    [.. schedule.Unscheduled.Select(u => u with { Case = ids(u.Case) })],
                    [.. schedule.Conflicts.Select(conflict => conflict with { Case = ids(conflict.Case) })],
                    schedule.Warnings
                ),
        };
    }

    public async Task<RunSummary> SummaryAsync(string site, string id)
    {
        var (report, settings) = (await ReportAsync(site, id), (await ledger.ReadAsync(site)).Site);
        var at = new RunRef(site, id, report.Attempt);
        if (
            report.Result is null
            || (await runs.FindSnapshotAsync(at))?.Problem is not { } problem
            || await runs.FindScheduleAsync(at) is not { } schedule
        )
        {
            return new RunSummary(settings.Name ?? site, report, [], []);
        }

        List<CensusDay> Under(Plan plan) =>
            [.. CensusForecast.Of(problem, plan, RunSummary.Days).Days.Take(RunSummary.Days)];

        return new RunSummary(
            settings.Name ?? site,
            report,
            Under(new Plan([.. schedule.Proposals.Select(p => new Assignment(p.Case, p.Date))], [])),
            Under(FirstAvailable.Plan(problem))
        );
    }

    /// <summary>The run's problem under the hospital's own ids. An erased case keeps its key.</summary>
    public async Task<Problem> ProblemAsync(string site, string id)
    {
        var run = await store.GetRunAsync(site, id);
        var problem = (await runs.FindSnapshotAsync(run.At(site)))?.Problem
            ?? throw new RefusalException(
                Refusal.NotFound,
                "The run has not taken its snapshot. Ask again when it is running."
            );
        var ids = await IdsAsync(site, problem.Cases.Select(c => c.Id));
        return problem with { Cases = [.. problem.Cases.Select(c => c with { Id = ids(c.Id) })] };
    }

    private async Task<Func<string, string>> IdsAsync(string site, IEnumerable<string> keys)
    {
        var cases = await store.CasesByKeyAsync(await ledger.ReadAsync(site), keys);
        return key => cases.GetValueOrDefault(key)?.Id ?? key;
    }

    private MethodReport Report(MethodChoice choice, Run run, RunGraph graph)
    {
        var solution = graph.Results.GetValueOrDefault(choice.Label)?.Solution;
        return new MethodReport(
            choice.Label,
            choice.Method,
            solution is null ? null : solution with { Plan = Plan.Empty },
            solution is null ? null : Outlook.MeanWaitOf(graph.Snapshot!.Problem, solution.Plan),
            graph.Results.GetValueOrDefault(choice.Label + ".evaluation")?.Evaluation,
            Math.Round(graph.ResultsOf(choice).Sum(result => result.Seconds), 3),
            graph.FailureOf(choice)
                ?? (run.IsFinished && solution is null ? "The run ended before this method did." : null)
        )
        {
            Rounds =
                choice.Method == Method.Robust
                && graph.Snapshot is { } snapshot
                && planner.BoundsSoFar(snapshot.Problem, choice, graph.Results) is [_, ..] rounds
                    ? rounds
                    : null,
        };
    }
}
