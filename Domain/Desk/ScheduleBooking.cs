using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Live;

namespace SurgSched.Domain.Desk;

/// <summary>With neither field, the proposals whose book-by date comes before the next weekly run.</summary>
/// <param name="Cases">Keys or ids. All are booked, or none.</param>
internal sealed record BookScheduleRequest(IReadOnlyList<string>? Cases = null, bool All = false);

/// <param name="Skipped">Proposals that can no longer be booked.</param>
internal sealed record BookedSchedule(IReadOnlyList<BookedCase> Booked, IReadOnlyList<CaseNote> Skipped);

/// <summary>Books many proposals in one change, checking each against the rules afresh.</summary>
internal sealed class ScheduleBooking(Ledger ledger, LivePlans plans)
{
    public static DateOnly NextRun(LivePlan live) =>
        live.State.Site.Planning.Next(live.Today, live.State.Head.LastPlanned);

    /// <param name="seen">The run whose schedule the caller read.</param>
    public async Task<BookedSchedule> BookAsync(
        string site,
        BookScheduleRequest request,
        string actor,
        Seen? seen = null
    )
    {
        Require.That(
            request is not { All: true, Cases: not null },
            "all",
            "it cannot go with cases. Give one or the other."
        );
        List<CaseNote> skipped = [];
        var change = await ledger.ChangeAsync(site, actor, async state =>
        {
            var live = await plans.OfAsync(state);
            var schedule = live.RequireSchedule();
            seen?.Check(schedule.Run, "schedule");
            var named = request
                .Cases?.Select(name => state.Named(name, "cases"))
                .DistinctBy(c => c.Key)
                .ToDictionary(c => c.Key);
            var rules = live.RulesThrough(schedule.Proposals.Select(p => p.Date).Append(live.Today).Max());
            List<CaseChange> booked = [];
            skipped = [];
            foreach (
                var proposal in schedule
                    .Proposals.Where(p => named?.ContainsKey(p.Case) ?? (request.All || p.BookBy < NextRun(live)))
                    .OrderBy(p => p.Date)
            )
            {
                if (state.OpenCases.GetValueOrDefault(proposal.Case) is not { Status: CaseStatus.Waiting } c)
                {
                    continue;
                }

                if (
                    (live.WhyOvertaken(proposal, c) ?? rules.Check(c, proposal.Date).FirstOrDefault()?.Message) is
                    { } why
                )
                {
                    skipped.Add(CaseNote.On(c, proposal.Date, why));
                }
                else
                {
                    booked.Add(CaseChange.Update(c, rules.Take(c, proposal.Date) with { StatusImported = false }));
                }
            }

            return named?.Values.ExceptBy(booked.Select(b => b.Key), c => c.Key).FirstOrDefault() is { } left
                    ? throw RefusalException.Conflict(
                        "cases",
                        $"\"{left.Id}\" cannot be booked from the schedule, so none was. {skipped.Find(note => note.Key == left.Key)?.Reason ?? "It has no live proposal."} Leave it out."
                    )
                : booked.Count == 0 ? null
                : new Change("schedule.booked") { Cases = booked, Detail = $"From run {schedule.Run}." };
        });
        return new BookedSchedule(
            [.. (change?.Cases ?? []).Select(b => BookedCase.Of(b.After!, b.After!.Hours!.Value))],
            skipped
        );
    }
}
