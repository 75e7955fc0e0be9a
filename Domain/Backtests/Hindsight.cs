using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Schedules;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Backtests;

/// <summary>The paper's offline model: the whole history planned at once, with the true stays.</summary>
internal static class Hindsight
{
    /// <param name="historical">The fates under the dates that really happened.</param>
    public static IReadOnlyList<Fate> Replan(
        Replay replay,
        Policy policy,
        IReadOnlyList<Fate> historical,
        Planner planner
    )
    {
        var site = replay.Site with { Weights = policy.Weights! };
        var builder = new ProblemBuilder(site, new Forecaster(new DefaultStays(0), Habits.None), replay.Start);
        var problem = builder.Assemble([.. historical.Select(fate => WithTrueStay(fate, replay, builder))]);
        var plan = Simulation.Checked(problem, planner.Solve(problem, policy.Choice!).Plan);
        var assignments = plan.Assignments.ToDictionary(a => a.Case);

        Fate Replanned(Fate fate)
        {
            var assignment = assignments.GetValueOrDefault(fate.Case.Key);
            return replay.IsJudged(fate.Case)
                ? fate with
                {
                    Date = assignment?.Date,
                    Surgeon = assignment?.Surgeon,
                }
                : fate;
        }

        return [.. historical.Select(Replanned)];
    }

    private static ProblemCase WithTrueStay(Fate fate, Replay replay, ProblemBuilder builder)
    {
        var c = fate.Case;
        var stay = Stay.Exactly(c.StayDays!.Value);
        if (!replay.IsJudged(c))
        {
            var booked = builder.ForBooking(c with { Status = CaseStatus.Booked });
            return booked with { Stay = stay };
        }

        var waiting = builder.ForBooking(c.Released());
        return waiting with
        {
            Stay = stay,
            DueBy = c.DueDate(replay.Site),
            NotBefore = fate.BookedOn?.AddDays(replay.Site.NoticeDays),
            Latest = Dates.Later(c.SurgeryDate!.Value, fate.BookedOn ?? replay.Start).AddDays(Simulation.WindowDays),
        };
    }
}
