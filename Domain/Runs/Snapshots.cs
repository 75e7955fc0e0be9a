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
    private const int DaysTrainingDriftStands = 14;

    public async Task TakeAsync(string site, Run run)
    {
        var live = await plans.ReadAsync(site);
        var state = live.State;
        var request = run.Request;
        var last = (live.Schedule?.Proposals ?? []).ToDictionary(p => p.Case, p => p.Assignment);
        var extraCases = request.WhatIf?.ExtraCases ?? [];
        var cases = state.OpenCases.SetItems(extraCases.Select(c => KeyValuePair.Create(c.Key, c)));
        var toRelease = request.Release.Select(state.OpenCases.GetValueOrDefault).OfType<Case>();
        foreach (var booked in toRelease.Where(c => c.Status == CaseStatus.Booked))
        {
            last[booked.Key] = booked.AsAssignment();
            cases = cases.SetItem(booked.Key, CaseChange.Update(booked, booked.Released()).After!);
        }

        var waiting = cases.Values.Where(c => c.Status == CaseStatus.Waiting);
        var stamps = waiting.ToDictionary(c => c.Key, c => c.PlanningStamp);
        var lastDates = last
            .Values.Where(each => stamps.ContainsKey(each.Case))
            .ToDictionary(each => each.Case, each => each.Date);
        var held = request.Hold.Where(live.Proposals.ContainsKey).ToHashSet();
        var builder = new ProblemBuilder(request.AppliedTo(state.Site), live.Forecaster, live.Today);
        var problem = AsRequested(builder.Build(cases.Values, last), run, held, lastDates);

        var warnings = ModelWarnings(state, live.Forecaster).Concat(Doubts.Of(live)).ToList();
        if (state.Head.Files.UndatedNote is { } undated)
        {
            warnings.Add(undated);
        }

        if (await DriftWarningAsync(live) is { } drift)
        {
            warnings.Add(drift);
        }

        var snapshot = new Snapshot(
            state.Head.Sequence,
            live.Forecaster.Model?.Version,
            state.Site.BookByDays,
            warnings,
            stamps,
            lastDates,
            [.. held],
            problem
        );
        await runs.SaveSnapshotAsync(run.At(site), snapshot);
    }

    private static Problem AsRequested(
        Problem problem,
        Run run,
        HashSet<string> held,
        Dictionary<string, DateOnly> lastDates
    )
    {
        var choice = run.Methods[0];
        return problem with
        {
            Method = choice.Method,
            Budget = choice.Method == Method.Robust ? choice.Budget : null,
            Seed = run.Request.Seed,
            Cases = [.. problem.Cases.Select(WithHold).Select(WithKnownStay)],
        };

        ProblemCase WithHold(ProblemCase c) =>
            held.Contains(c.Id) ? c with { NotBefore = lastDates[c.Id], Latest = lastDates[c.Id] } : c;

        ProblemCase WithKnownStay(ProblemCase c)
        {
            var known = run.Request.WhatIf?.Stays.LastOrDefault(stay => stay.Case == c.Id);
            return known is null ? c : c with { Stay = Stay.Exactly(known.Days) };
        }
    }

    private static IEnumerable<string> ModelWarnings(SiteState state, Forecaster forecaster)
    {
        var cases = state.OpenCases.Values.ToList();
        if (forecaster.Model is null)
        {
            yield return "No stay model has been trained, so every case has the default stay: "
                + $"typically {state.Site.Forecast.DefaultStay} days, sometimes much longer. "
                + $"Import a history of at least {TrainingData.FewestRows} stays.";
        }
        else
        {
            var unseen = cases.Count(c => c.Status == CaseStatus.Waiting && forecaster.Habits.Of(c) is null);
            if (unseen > 0)
            {
                yield return $"Waiting cases of a procedure that the history does not have: {unseen}. "
                    + "Their stays are forecast from other patients'.";
            }
        }
    }

    // A site that imports its history records no discharges here, and retraining hides a drift, so what training saw
    // stands in for a while.
    private async Task<string?> DriftWarningAsync(LivePlan live)
    {
        var closed = await store.ListClosedAsync(live.State.Site.Id, live.Today.AddDays(-Drift.Days));
        var recent = closed.Concat(live.State.OpenCases.Values);
        if (closed.Count > 0 && Drift.Warning(recent, live.Forecaster.Predictor, live.Today) is { } warning)
        {
            return warning;
        }

        if (live.Forecaster.Model is not { } model)
        {
            return null;
        }

        var age = clock.Now - model.TrainedAt;
        return age.TotalDays < DaysTrainingDriftStands ? model.Drift : null;
    }
}
