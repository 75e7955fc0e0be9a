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
        var builder = new ProblemBuilder(
            replay.Site with
            {
                Weights = policy.Weights!,
            },
            new Forecaster(new DefaultStays(0), Habits.None),
            replay.Start
        );
        var problem = builder.Assemble([
            .. historical.Select(fate =>
            {
                var (c, stay) = (fate.Case, Stay.Exactly(fate.Case.StayDays!.Value));
                return !replay.IsJudged(c)
                    ? builder.ForBooking(c with { Status = CaseStatus.Booked }) with
                    {
                        Stay = stay,
                    }
                    : builder.ForBooking(c.Released()) with
                    {
                        Stay = stay,
                        DueBy = c.DueDate(replay.Site),
                        NotBefore = fate.BookedOn?.AddDays(replay.Site.NoticeDays),
                        Latest = Dates
                            .Later(c.SurgeryDate!.Value, fate.BookedOn ?? replay.Start)
                            .AddDays(Simulation.WindowDays),
                    };
            }),
        ]);
        var dates = Simulation
            .Checked(problem, planner.Solve(problem, policy.Choice!).Plan)
            .Assignments.ToDictionary(a => a.Case, a => (DateOnly?)a.Date);
        return
        [
            .. historical.Select(fate =>
                replay.IsJudged(fate.Case) ? fate with { Date = dates.GetValueOrDefault(fate.Case.Key) } : fate
            ),
        ];
    }
}
