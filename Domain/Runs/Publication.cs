using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Schedules;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Runs;

/// <summary>Whether a run's schedule becomes the site's, and what changes with it.</summary>
internal static class Publication
{
    /// <returns>Null if it has been decided already, or the run is never to be published.</returns>
    public static Change? Decide(SiteState state, Run run, RunRef at, Snapshot snapshot)
    {
        if (run.Published || run.Reason is not null || run.Kind == RunKind.WhatIf)
        {
            return null;
        }

        if (state.Head.Schedule is { } current && current.Snapshot > snapshot.Sequence)
        {
            return Superseded(run, $"Run {current.Run.Id} read the waitlist later, and its schedule stands.");
        }

        // The plan gave these cases' hours to others, so it cannot stand if one of them is to stay booked.
        var toRelease = run.Request.Release.Select(state.OpenCases.GetValueOrDefault).OfType<Case>().ToList();
        if (toRelease.Any(c => c.Status != CaseStatus.Waiting && HasChangedSince(snapshot, c)))
        {
            return Superseded(
                run,
                "A booking that it was to release changed while it ran, so nothing was released or published. "
                    + "Run it again."
            );
        }

        return new Change("schedule.published")
        {
            Detail = run.Request.Release.Count == 0 ? null : $"Bookings released at the request of {run.RequestedBy}.",
            Cases = [.. toRelease.Where(c => c.Status == CaseStatus.Booked).Select(Release)],
            Run = run with { Status = RunStatus.Running, Published = true },
            Head = state.Head with { Schedule = new PublishedSchedule(at, snapshot.Sequence) },
        };
    }

    private static Change Superseded(Run run, string reason) =>
        new("run.superseded") { Run = run with { Status = RunStatus.Running, Reason = reason } };

    // The snapshot has the stamp that the case will have once it is released.
    private static bool HasChangedSince(Snapshot snapshot, Case c) =>
        Release(c).After!.PlanningStamp != snapshot.Stamps.GetValueOrDefault(c.Key);

    private static CaseChange Release(Case c) => CaseChange.Update(c, c.Released());
}
