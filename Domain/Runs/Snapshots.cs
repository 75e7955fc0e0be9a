using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Live;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Schedules;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Runs;

/// <summary>A run's first task.</summary>
internal sealed class Snapshots(LivePlans plans, ISiteStore store, RunArchive runs, SiteClock clock)
{
    public async Task TakeAsync(string site, Run run)
    {
        var live = await plans.ReadAsync(site);
        var (state, request, choice) = (live.State, run.Request, run.Methods[0]);
        var lastDates = (live.Schedule?.Proposals ?? []).ToDictionary(p => p.Case, p => p.Date);
        var cases = state.OpenCases.SetItems(
            (request.WhatIf?.ExtraCases ?? []).Select(c => KeyValuePair.Create(c.Key, c))
        );
        foreach (
            var booked in request
                .Release.Select(state.OpenCases.GetValueOrDefault)
                .OfType<Case>()
                .Where(c => c.Status == CaseStatus.Booked)
        )
        {
            lastDates[booked.Key] = booked.SurgeryDate!.Value;
            cases = cases.SetItem(booked.Key, CaseChange.Update(booked, booked.Released()).After!);
        }

        var waiting = cases
            .Values.Where(c => c.Status == CaseStatus.Waiting)
            .ToDictionary(c => c.Key, c => c.PlanningStamp);
        lastDates = lastDates.Where(last => waiting.ContainsKey(last.Key)).ToDictionary();
        var held = request.Hold.Where(live.Live.ContainsKey).ToHashSet();
        var problem = new ProblemBuilder(request.AppliedTo(state.Site), live.Forecaster, live.Today).Build(
            cases.Values,
            lastDates
        );
        problem = problem with
        {
            Method = choice.Method,
            Budget = choice.Method == Method.Robust ? choice.Budget : null,
            Seed = request.Seed,
            Cases =
            [
                .. problem
                    .Cases.Select(c =>
                        held.Contains(c.Id) ? c with { NotBefore = lastDates[c.Id], Latest = lastDates[c.Id] } : c
                    )
                    .Select(c =>
                        request.WhatIf?.Stays.LastOrDefault(stay => stay.Case == c.Id) is { } given
                            ? c with
                            {
                                Stay = Stay.Exactly(given.Days),
                            }
                            : c
                    ),
            ],
        };
        await runs.SaveSnapshotAsync(
            run.At(site),
            new Snapshot(
                state.Head.Sequence,
                live.Forecaster.Model?.Version,
                state.Site.BookByDays,
                [.. Warnings(state, live.Forecaster, live.Today), .. await DriftAsync(live)],
                waiting,
                lastDates,
                [.. held],
                problem
            )
        );
    }

    private static IEnumerable<string> Warnings(SiteState state, Forecaster forecaster, DateOnly today)
    {
        var cases = state.OpenCases.Values.ToList();
        if (forecaster.Model is null)
        {
            yield return $"No stay model has been trained, so every case has the default stay: typically {state.Site.Forecast.DefaultStay} days, sometimes much longer. Import a history of at least {TrainingData.FewestRows} stays.";
        }
        else if (
            cases.Count(c => c.Status == CaseStatus.Waiting && forecaster.Habits.Of(c) is null) is > 0 and var unseen
        )
        {
            yield return $"Waiting cases of a procedure that the history does not have: {unseen}. Their stays are forecast from other patients'.";
        }

        foreach (var warning in new Headcount(state.Site, forecaster.Habits, cases).Warnings())
        {
            yield return warning;
        }

        if (cases.Count(c => c.Status == CaseStatus.Booked && c.SurgeryDate < today) is > 0 and var passed)
        {
            yield return $"Bookings whose date has passed with no outcome: {passed}. Admit, discharge or postpone them, so that the bed forecast is right.";
        }
    }

    // A site that imports its history records no discharges here, and retraining hides a drift, so what training saw stands in for a while.
    private async Task<string[]> DriftAsync(LivePlan live)
    {
        var closed = await store.ListClosedAsync(live.State.Site.Id, live.Today.AddDays(-Drift.Days));
        var warning =
            closed.Count > 0
                ? Drift.Warning(closed.Concat(live.State.OpenCases.Values), live.Forecaster.Predictor, live.Today)
                : null;
        warning ??=
            live.Forecaster.Model is { } model && (clock.Now - model.TrainedAt).TotalDays < 14 ? model.Drift : null;
        return warning is null ? [] : [warning];
    }
}
