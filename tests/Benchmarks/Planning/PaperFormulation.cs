using Google.OrTools.LinearSolver;
using SurgSched.Domain;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Scenarios;

namespace SurgSched.Benchmarks.Planning;

/// <summary>
/// The baseline: the paper's Conservative-RSO on SCIP with its default settings. To the paper's rules it adds only a
/// growing wait and a first allowed day. So as not to pad it, fixed patients are constants, occupancy is continuous,
/// and a patient has an occupancy variable only for the days on which some date puts them in the unit.
/// </summary>
internal sealed class PaperFormulation(Problem problem, Solver solver)
{
    private static readonly int[] PieceSlopes = [1, 2, 2, 2, 2];

    private readonly Admission[] fixedCases = Admission.Under(problem, Plan.Empty);
    private readonly List<(int Case, int Day, Variable Chosen)> dates = [];

    /// <summary>Builds the model, and solves it to a proven optimum.</summary>
    public static double Solve(Problem problem) =>
        SolveWithin(problem, gap: 0, TimeSpan.FromHours(1))?.Upper
        ?? throw new InvalidOperationException("The baseline proved nothing.");

    /// <returns>Null if the solver's time ran out before its bounds were that close.</returns>
    public static Bounds? SolveWithin(Problem problem, double gap, TimeSpan limit)
    {
        using var solver = Solver.CreateSolver("SCIP");
        var model = new PaperFormulation(problem, solver);
        model.AddDates();
        model.AddSurgeonDays();
        var sample = Sample.Given(problem, problem.Scenarios!, atLeastPoint: true);
        for (var scenario = 0; scenario < sample.Count; scenario++)
        {
            model.AddScenario(
                Array.ConvertAll(sample.Stays, stays => stays[scenario]),
                problem.Objective.OverflowWeight / sample.Count
            );
        }

        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, gap);
        solver.SetTimeLimit((long)limit.TotalMilliseconds);
        solver.Objective().SetMinimization();
        var status = solver.Solve(parameters);
        return status == Solver.ResultStatus.OPTIMAL
            ? new Bounds(solver.Objective().BestBound(), solver.Objective().Value())
            : null;
    }

    private void AddDates()
    {
        foreach (var (index, item) in problem.Cases.Index().Where(pair => pair.Item.IsWaiting))
        {
            var once = solver.MakeConstraint(1, 1);
            foreach (var (date, _, longCases) in problem.Surgeons.Single(surgeon => surgeon.Id == item.Surgeon).Days)
            {
                if (
                    date >= problem.Today
                    && date >= item.Earliest
                    && date <= item.Latest
                    && !(date < item.NotBefore)
                    && item.Unavailable?.Contains(date) != true
                    && (longCases || !item.LongCase)
                )
                {
                    var chosen = solver.MakeBoolVar("");
                    once.SetCoefficient(chosen, 1);
                    var wait = date.DaysAfter(item.Earliest.Value);
                    var growth = problem.Objective.WaitGrowth * wait * wait;
                    solver.Objective().SetCoefficient(chosen, item.Weight * (wait + growth));
                    dates.Add((index, date.DaysAfter(problem.Today), chosen));
                }
            }
        }
    }

    private void AddSurgeonDays()
    {
        foreach (var surgeon in problem.Surgeons)
        {
            foreach (var (date, hours, _) in surgeon.Days)
            {
                var day = date.DaysAfter(problem.Today);
                Limit(surgeon.Id, day, day, item => item.Hours, hours);
                Limit(surgeon.Id, day, day + 1, item => item.LongCase ? 1 : 0, 1);
                if (!surgeon.Days.Any(other => other.Date == date.AddDays(-1)))
                {
                    // A long case may be booked on a day that is not in the calendar.
                    Limit(surgeon.Id, day - 1, day, item => item.LongCase ? 1 : 0, 1);
                }
            }
        }
    }

    /// <summary>Earlier bookings count against the limit.</summary>
    private void Limit(string surgeon, int firstDay, int lastDay, Func<ProblemCase, double> measure, double most)
    {
        double Share(int index, int day) =>
            day >= firstDay && day <= lastDay && problem.Cases[index].Surgeon == surgeon
                ? measure(problem.Cases[index])
                : 0;

        var terms = dates.FindAll(date => Share(date.Case, date.Day) > 0);
        if (terms.Count > 0)
        {
            var row = solver.MakeConstraint(
                double.NegativeInfinity,
                Math.Max(0, most - fixedCases.Sum(booking => Share(booking.Case, booking.Day)))
            );
            terms.ForEach(date => row.SetCoefficient(date.Chosen, Share(date.Case, date.Day)));
        }
    }

    private void AddScenario(int[] stays, double weight)
    {
        IEnumerable<int> DaysIn(int index, int start) => Enumerable.Range(start, stays[index]).Where(day => day >= 0);

        var fixedCensus = fixedCases
            .SelectMany(booking => DaysIn(booking.Case, booking.Day))
            .CountBy(day => day)
            .ToDictionary();
        var occupancy = dates
            .SelectMany(date => DaysIn(date.Case, date.Day), (date, day) => (date.Case, Day: day, date.Chosen))
            .GroupBy(bedDay => (bedDay.Case, bedDay.Day), bedDay => bedDay.Chosen)
            .ToLookup(causes => causes.Key.Day, causes => Sum(causes, 0, 1));
        foreach (var day in fixedCensus.Keys.Union(occupancy.Select(patients => patients.Key)).Order())
        {
            var census = Sum(occupancy[day], fixedCensus.GetValueOrDefault(day), double.PositiveInfinity);
            foreach (var (knot, slope) in PieceSlopes.Index())
            {
                var piece = solver.MakeNumVar(0, double.PositiveInfinity, "");
                var row = solver.MakeConstraint(
                    double.NegativeInfinity,
                    problem.Unit.BedsOn(problem.Today.AddDays(day)) + knot
                );
                row.SetCoefficient(census, 1);
                row.SetCoefficient(piece, -1);
                solver.Objective().SetCoefficient(piece, weight * slope);
            }
        }
    }

    private Variable Sum(IEnumerable<Variable> terms, int constant, double most)
    {
        var (sum, row) = (solver.MakeNumVar(0, most, ""), solver.MakeConstraint(constant, constant));
        row.SetCoefficient(sum, 1);
        foreach (var term in terms)
        {
            row.SetCoefficient(term, -1);
        }

        return sum;
    }
}
