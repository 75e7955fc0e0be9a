using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using Microsoft.Extensions.Logging;
using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Live;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Schedules;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Runs;

/// <summary>Every change of a run's state. Each is one commit on the site's head, so cancelling cannot race publishing.</summary>
internal sealed class RunLifecycle(
    Ledger ledger,
    ISiteStore store,
    LivePlans plans,
    ITaskQueue queue,
    SiteClock clock,
    ILogger<RunLifecycle> log
)
{
    private static readonly double[] ChallengerBudgets = [0.5, 0.75, 1];

    /// <summary>Starts the period's run, unless it has one.</summary>
    public Task StartWeeklyAsync(string site) => QueueAsync(site, Ledger.System, state =>
        {
            var day = state.Site.Planning.Due(clock.WallClock(state.Site), state.Head.LastPlanned);
            return Task.FromResult(
                day is null
                    ? null
                    : new Change("run.queued")
                    {
                        Run = NewRun(
                            PlanningTime.PeriodOf(day.Value),
                            RunKind.Weekly,
                            Ledger.System,
                            state.Site.Method,
                            state.Site.Budget,
                            state.Site.Challengers
                        ),
                        Head = state.Head with
                        {
                            LastPlanned = day,
                            Models =
                                state.Head.Models.NewDischarges >= TrainingData.FewestRows
                                    ? state.Head.Models.WantAnother()
                                    : state.Head.Models,
                        },
                    }
            );
        });

    /// <returns>The id of the new run, or of the first one started with this idempotency key.</returns>
    public async Task<string> StartAdHocAsync(
        string site,
        RunRequest request,
        string actor,
        string? idempotencyKey = null
    )
    {
        var id =
            "run-"
            + Convert.ToHexStringLower(
                SHA256.HashData(Encoding.UTF8.GetBytes(idempotencyKey ?? Guid.NewGuid().ToString()))
            )[..16];
        await QueueAsync(site, actor, async state =>
        {
            if (await store.FindRunAsync(site, id) is not null)
            {
                return null;
            }

            var unfinished = await Task.WhenAll(
                state.Head.UnfinishedRuns.Select(other => store.FindRunAsync(site, other))
            );
            if (unfinished.Count(other => other is { Kind: not RunKind.Weekly }) >= Limits.UnfinishedRuns)
            {
                throw new RefusalException(
                    Refusal.Busy,
                    $"The site has {Limits.UnfinishedRuns} unfinished ad hoc runs, which is the limit. Wait for one to end, or cancel one."
                );
            }

            var resolved = request.Resolved(await plans.OfAsync(state));
            var run = NewRun(
                id,
                request.WhatIf is null ? RunKind.AdHoc : RunKind.WhatIf,
                actor,
                request.Method ?? state.Site.Method,
                request.Budget ?? state.Site.Budget,
                request.Challengers
            );
            return new Change("run.queued") { Run = run with { Request = resolved } };
        });
        return id;
    }

    /// <summary>Makes the run's stored schedule the site's, unless a run that read the site later has got there first.</summary>
    public Task PublishAsync(RunRef at, Snapshot snapshot) => WhileUnfinishedAsync(at, (state, run) => run switch
            {
                { Published: true } or { Reason: not null } or { Kind: RunKind.WhatIf } => null,
                _ when state.Head.Schedule is { } current && current.Snapshot > snapshot.Sequence => new Change(
                    "run.superseded"
                )
                {
                    Run = run with
                    {
                        Status = RunStatus.Running,
                        Reason = $"Run {current.Run.Id} read the waitlist later, and its schedule stands.",
                    },
                },

                // The plan gave these cases' hours to others, so it cannot stand if one of them is to stay booked.
                _ when run.Request.Release.Any(key =>
                        state.OpenCases.GetValueOrDefault(key) is { Status: not CaseStatus.Waiting } c
                        && CaseChange.Update(c, c.Released()).After!.PlanningStamp
                            != snapshot.Stamps.GetValueOrDefault(key)
                    ) => new Change("run.superseded")
                {
                    Run = run with
                    {
                        Status = RunStatus.Running,
                        Reason =
                            "A booking that it was to release changed while it ran, so nothing was released or published. Run it again.",
                    },
                },
                _ => new Change("schedule.published")
                {
                    Detail =
                        run.Request.Release.Count == 0
                            ? null
                            : $"Bookings released at the request of {run.RequestedBy}.",
                    Cases =
                    [
                        .. run
                            .Request.Release.Select(state.OpenCases.GetValueOrDefault)
                            .Where(c => c?.Status == CaseStatus.Booked)
                            .Select(c => CaseChange.Update(c!, c!.Released())),
                    ],
                    Run = run with { Status = RunStatus.Running, Published = true },
                    Head = state.Head with { Schedule = new PublishedSchedule(at, snapshot.Sequence) },
                },
            });

    public async Task FinishAsync(RunRef at, string? failure)
    {
        var change = await WhileUnfinishedAsync(at, (_, run) =>
            failure is null || run.Published
                ? new Change("run.succeeded")
                {
                    Run = run with { Status = RunStatus.Succeeded, FinishedAt = clock.Now },
                }
                : new Change("run.failed")
                {
                    Run = run with { Status = RunStatus.Failed, FinishedAt = clock.Now, Reason = failure },
                    Detail = failure,
                }
        );
        if (change?.Run is { } finished)
        {
            Telemetry.RunsFinished.Add(
                1,
                Telemetry.Tag("kind", finished.Kind),
                Telemetry.Tag("status", finished.Status)
            );
        }

        if (change?.Run is { Kind: RunKind.Weekly, Status: RunStatus.Failed })
        {
            log.WeeklyRunFailed(at.Site, at.Id, failure);
        }
    }

    /// <summary>A new attempt, with the site's methods as they are now.</summary>
    public Task RetryAsync(string site, string id, string actor) =>
        QueueAsync(site, actor, async state =>
            await store.GetRunAsync(site, id)
                is { Kind: RunKind.Weekly, Status: RunStatus.Failed or RunStatus.Cancelled, Published: false } run
                ? new Change("run.retried")
                {
                    Run = NewRun(id, run.Kind, actor, state.Site.Method, state.Site.Budget, state.Site.Challengers) with
                    {
                        Attempt = run.Attempt + 1,
                    },
                }
                : throw RefusalException.Conflict(
                    "status",
                    "only a weekly run that ended with no schedule can be retried. Start a new one with POST runs."
                )
        );

    /// <summary>A schedule that it has already published stands.</summary>
    public Task CancelAsync(string site, string id, string actor) =>
        ledger.ChangeAsync(site, actor, async _ => await store.GetRunAsync(site, id) switch
            {
                { Status: RunStatus.Cancelled } => null,
                { IsFinished: true } => throw RefusalException.Conflict(
                    "status",
                    "the run has ended, so there is nothing to cancel. To replace its schedule, start another."
                ),
                var run => new Change("run.cancelled")
                {
                    Run = run with { Status = RunStatus.Cancelled, FinishedAt = clock.Now },
                },
            });

    private Run NewRun(
        string id,
        RunKind kind,
        string actor,
        Method method,
        double budget,
        IEnumerable<Method> challengers
    ) =>
        new()
        {
            Id = id,
            Kind = kind,
            RequestedBy = actor,
            RequestedAt = clock.Now,
            Trace = Activity.Current?.Id,
            Methods =
            [
                .. challengers
                    .SelectMany(each =>
                        each == Method.Robust
                            ? ChallengerBudgets.Select(share => new MethodChoice(each) { Budget = share })
                            : [new MethodChoice(each)]
                    )
                    .Prepend(new MethodChoice(method) { Budget = budget })
                    .DistinctBy(choice => choice.Label),
            ],
        };

    // A death between the commit and the send leaves a run with no message. The next tick sends it.
    private async Task QueueAsync(string site, string actor, Func<SiteState, Task<Change?>> decide)
    {
        // A trace of its own, or one tick's trace would hold every site's run.
        Activity.Current = null;
        using var span = Telemetry.Source.StartActivity(
            "run",
            ActivityKind.Producer,
            parentId: null,
            [Telemetry.Tag("site", site)]
        );
        if (await ledger.ChangeAsync(site, actor, decide) is { Run: { } run })
        {
            await queue.SendAsync(TaskMessage.For(site, run, RunGraph.SnapshotTask));
        }
    }

    private Task<Change?> WhileUnfinishedAsync(RunRef at, Func<SiteState, Run, Change?> decide) =>
        ledger.ChangeAsync(at.Site, Ledger.System, async state =>
            await store.FindRunAsync(at.Site, at.Id) is { IsFinished: false } run && run.Attempt == at.Attempt
                ? decide(state, run)
                : null
        );
}
