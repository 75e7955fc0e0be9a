using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Search;
using SurgSched.Domain.Schedules;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Live;

/// <summary>
/// A site as it stands: its bookings, and those proposals of its schedule that events have not overtaken.
/// </summary>
internal sealed class LivePlan(SiteState state, Schedule? schedule, Forecaster forecaster, DateOnly today)
{
    public SiteState State => state;

    public Schedule? Schedule => schedule;

    public Forecaster Forecaster => forecaster;

    public DateOnly Today => today;

    /// <summary>With the site's offset.</summary>
    public DateTimeOffset Now { get; init; }

    public ProblemBuilder Builder { get; } = new(state.Site, forecaster, today);

    /// <summary>The live ones, by case key.</summary>
    public IReadOnlyDictionary<string, Proposal> Proposals => field ??= LiveProposals();

    public Plan Plan => new([.. Proposals.Values.Select(p => p.Assignment)], []);

    /// <summary>The proposals, and a likely date for each case that is waiting for the next run.</summary>
    public Plan LikelyPlan => field ??= WithLikelyDates(AsItStands);

    /// <summary>A proposal whose book-by day comes before this is due for booking.</summary>
    public DateOnly NextRun =>
        state.Site.Planning.Daily
            ? state.Site.WorkingDayAfter(today)
            : state.Site.Planning.Next(today, state.Head.LastPlanned);

    private Problem AsItStands => field ??= Problem();

    private IReadOnlyList<Proposal> AsPublished => schedule?.Proposals ?? [];

    private BookingRules Rules => field ??= RulesThrough(AsPublished.Select(p => p.Date).Append(today).Max());

    public Schedule RequireSchedule() =>
        schedule
        ?? throw new RefusalException(
            Refusal.NotFound,
            "The site has no schedule yet. Wait for the weekly run, or start one with POST runs."
        );

    public BookingRules RulesThrough(DateOnly last) => new(Builder, state.OpenCases.Values, last);

    public string? WhyOvertaken(Proposal proposal, Case c)
    {
        if (c.Status == CaseStatus.Cancelled)
        {
            return "The case has been cancelled.";
        }

        if (c.Status != CaseStatus.Waiting)
        {
            return "The case is no longer waiting.";
        }

        if (Proposals.ContainsKey(c.Key))
        {
            return null;
        }

        return WhyIllegal(proposal, c, Rules)
            ?? "The case has changed, and no longer fits beside the other proposals for that day.";
    }

    /// <summary>For a waiting case. Null if it has a live proposal.</summary>
    public string? WhyNoDate(Case c)
    {
        if (Proposals.ContainsKey(c.Key))
        {
            return null;
        }

        if (c.WhyNotPlanned is { } why)
        {
            return why;
        }

        if (AsPublished.FirstOrDefault(p => p.Case == c.Key) is { } overtaken)
        {
            return $"{WhyOvertaken(overtaken, c)} The next run will give it a new date.";
        }

        var unscheduled = schedule?.Unscheduled.FirstOrDefault(u => u.Case == c.Key);
        return unscheduled?.Reason ?? "It has not been planned yet. The next run will give it a date.";
    }

    public IReadOnlyList<CaseNote> Conflicts()
    {
        var notes = Rules.Conflicts().Select(v => CaseNote.On(state.OpenCases[v.Case], v.Date, v.Message));
        return [.. notes.OrderBy(note => note.Date).ThenBy(note => note.Case, StringComparer.Ordinal)];
    }

    /// <summary>Today's problem, in which moving a proposal is free, since a person is asking.</summary>
    /// <param name="released">Cases to take as waiting even if they are booked.</param>
    public Problem Problem(params IEnumerable<Case> released)
    {
        var booked = released.Where(c => c.Status == CaseStatus.Booked);
        var cases = state.OpenCases.SetItems(booked.Select(c => KeyValuePair.Create(c.Key, c.Released())));
        var problem = Builder.Build(
            cases.Values,
            Proposals.ToDictionary(live => live.Key, live => live.Value.Assignment)
        );
        return problem with { Objective = problem.Objective with { MoveCost = 0 } };
    }

    public SiteCensus Census(int days)
    {
        var forecast = CensusForecast.Of(AsItStands, LikelyPlan, days);
        var overflow = Math.Round(forecast.ExpectedOverflow, 3);
        var shown = forecast.Days.Take(days).Select(day => day.Rounded());
        return new SiteCensus(today, overflow, [.. shown]) { Warnings = [.. ForecastGaps(), .. Doubts.Of(this)] };
    }

    /// <summary>The first days of the same census, without the work of the rest.</summary>
    public IReadOnlyList<CensusDay> NextDays(int days) =>
        [.. CensusForecast.FirstDays(AsItStands, LikelyPlan, days).Select(day => day.Rounded())];

    public IEnumerable<string> ForecastGaps()
    {
        if (!forecaster.Habits.HasArrivals)
        {
            const string Missing = "emergencies to come and patients not yet listed";
            yield return state.Head.Models.IsTraining
                ? $"The history is still being learned, so {Missing} are not counted yet."
                : $"The site has no history with surgery dates, so {Missing} are not counted. Import one.";
        }
    }

    private string? WhyIllegal(Proposal proposal, Case c, BookingRules rules) =>
        proposal.Surgeon is null && state.Site.FindPool(c.Surgeon) is not null
            ? "The case has been listed for a pool since it was planned."
            : rules.Check(c, proposal.Date, proposal.Surgeon).FirstOrDefault()?.Message;

    private Dictionary<string, Proposal> LiveProposals()
    {
        bool IsLegal(Proposal p) =>
            state.OpenCases.GetValueOrDefault(p.Case) is { Status: CaseStatus.Waiting } c
            && WhyIllegal(p, c, Rules) is null;

        var legal = AsPublished.Where(IsLegal).ToList();
        var byHasChanged = legal.ToLookup(p => state.OpenCases[p.Case].PlanningStamp != p.Stamp);
        var displaced = byHasChanged.Contains(true) ? Displaced(byHasChanged[true], byHasChanged[false]) : [];
        return legal.Where(p => !displaced.Contains(p.Case)).ToDictionary(p => p.Case);
    }

    // The plan made room for each case as it then was. One that has changed must still fit beside the rest.
    private HashSet<string> Displaced(IEnumerable<Proposal> changed, IEnumerable<Proposal> unchanged)
    {
        var rules = RulesThrough(AsPublished.Max(p => p.Date)).Beside(unchanged.Select(p => p.Assignment));
        HashSet<string> displaced = [];
        foreach (var proposal in changed)
        {
            var c = state.OpenCases[proposal.Case];
            if (WhyIllegal(proposal, c, rules) is not null)
            {
                displaced.Add(c.Key);
            }
            else
            {
                rules.Take(c, proposal.Date, proposal.Surgeon);
            }
        }

        return displaced;
    }

    // A case that is waiting for the next run will need a bed all the same, so it counts on the date that suits it
    // best.
    private Plan WithLikelyDates(Problem problem)
    {
        if (problem.Cases.Count(c => c.IsWaiting) == Proposals.Count)
        {
            return Plan;
        }

        ProblemCase Settled(ProblemCase c) =>
            Proposals.TryGetValue(c.Id, out var proposal) ? c.FixedBy(proposal.Assignment) : c;

        var settled = problem.Cases.Select(Settled);
        var likely = PlanSearch.GreedyPlan(problem with { Cases = [.. settled] });
        return new Plan([.. Plan.Assignments, .. likely.Assignments], []);
    }
}

/// <summary>The census if every live proposal is booked, with everyone else who will come.</summary>
/// <param name="ExpectedOverflow">The bed-days that the listed patients add, until the last of them leaves.</param>
internal sealed record SiteCensus(DateOnly Today, double ExpectedOverflow, IReadOnlyList<CensusDay> Days)
{
    /// <summary>What the forecast lacks, or had to assume.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
