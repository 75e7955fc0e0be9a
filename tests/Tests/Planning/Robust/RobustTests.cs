using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Planning.Mips;
using SurgSched.Domain.Planning.Robust;
using SurgSched.Domain.Planning.Rules;
using SurgSched.Domain.Planning.Scenarios;
using SurgSched.Domain.Planning.Search;
using SurgSched.Infrastructure.Solvers;

namespace SurgSched.Tests.Planning.Robust;

public sealed class RobustTests
{
    private static readonly OrToolsSolver Solver = new();

    public static TheoryData<int> Seeds => new(Enumerable.Range(1, 20));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_recourse_finds_what_enumeration_finds(int seed)
    {
        var (problem, budget) = (Narrow(RandomProblems.Small(seed, waiting: 3, booked: 3), 3), 0.15 * (1 + (seed % 5)));
        var plan = FirstAvailable.Plan(problem);
        var dates = Recount.Dates(problem, plan);
        var ranges = new StayRanges(problem, budget);
        var worstOfAll = Traces(problem, budget).Max(stays => CostUnder(problem, dates, stays));

        // The local search is nearly always right at this size, so the MIP is also tried alone, from the shortest
        // stays.
        var flexible = Admission.Under(problem, plan).Where(patient => ranges.Share(patient.Case) > 0).ToArray();
        var lowExcess = ranges
            .EmptyExcess(45)
            .Select(
                (empty, day) =>
                    empty + Admission.Under(problem, plan).Count(p => p.Day <= day && day < p.Day + ranges.Low[p.Case])
            )
            .ToArray();
        var model = new RecourseMip(ranges, flexible, lowExcess, ranges.Low);
        var worst = new Recourse(ranges, plan).Solve(Solver, effort: 100, known: [], enough: 0, default);

        Assert.True(worst.IsProven);
        Assert.Equal(worstOfAll, CostUnder(problem, dates, worst.Stays), 1e-6);
        Assert.Equal(
            worstOfAll,
            CostUnder(
                problem,
                dates,
                model.StaysIn(Solver.Solve(model.Mip, MipLimit.Of(model.Mip, work: 100)!, default).Values!)
            ),
            1e-6
        );
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_robust_plan_is_the_best_of_the_most_urgent_plans_with_every_addition(int seed) =>
        AssertBestOfTheMostUrgent(Narrow(RandomProblems.Small(seed, waiting: 3, booked: 2), 2));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_robust_plan_is_the_best_with_pools_and_sessions(int seed) =>
        AssertBestOfTheMostUrgent(Narrow(RandomProblems.Pooled(seed, waiting: 3, booked: 2), 2));

    private static void AssertBestOfTheMostUrgent(Problem problem)
    {
        var traces = Traces(problem, 0.5);

        var solution = new Planner(Solver).Solve(problem, new(Method.Robust) { Gap = 0, Rounds = 100 });

        Assert.Empty(RuleChecker.Check(problem, solution.Plan));
        Assert.Equal(
            BruteForce.MostUrgent(problem).Min(dates => traces.Max(stays => CostUnder(problem, dates, stays))),
            solution.Objective,
            1e-6
        );
        Assert.Equal(SolutionStatus.Optimal, solution.Status);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_cuts_enclose_the_worst_stays_with_or_without_branching(int seed)
    {
        var (problem, budget) = (Narrow(RandomProblems.Small(seed, waiting: 3, booked: 4), 3), 0.15 * (1 + (seed % 5)));
        var plan = FirstAvailable.Plan(problem);
        var ranges = new StayRanges(problem, budget);
        var dates = Recount.Dates(problem, plan);
        var worstOfAll = Traces(problem, budget).Max(stays => CostUnder(problem, dates, stays));

        Assert.All([0.0, 1.0], effort =>
        {
            var (worst, _) = new Recourse(ranges, plan).Search(Solver, effort, default);

            var found = CostUnder(problem, dates, worst.Stays);
            var atMost = found + (problem.Objective.OverflowWeight * (worst.Bound - worst.Cost));
            Assert.True(ranges.Allows(worst.Stays));
            Assert.InRange(worstOfAll, found - 1e-6, atMost + 1e-6);
        });
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_mix_of_traces_passes_the_optimum_and_no_price_of_the_budget_understates_a_plan(int seed)
    {
        var problem = Narrow(RandomProblems.Small(seed, waiting: 3, booked: 2), 2);
        var all = Traces(problem, 0.5);
        double WorstOf(DateOnly?[] dates) => all.Max(stays => CostUnder(problem, dates, stays));
        var batch = new Batch(problem);
        var ranges = new StayRanges(problem, 0.5);
        var plan = new Planner(Solver).Solve(problem, new(Method.Deterministic)).Plan;
        var choices = batch.ChoicesOf(plan);
        var known = new Traces(batch);
        known.Add(ranges.Low);

        var bound = MixedTraces.Bound(batch, ranges, known, choices, effort: 1, double.MaxValue, default);
        var priced = new PricedLoad(batch, ranges, price: seed).ScoreOf(batch, choices).Cost;

        Assert.InRange(bound, 0, BruteForce.MostUrgent(problem).Min(WorstOf) + 1e-6);
        var budgetsWorth = problem.Objective.OverflowWeight * seed * ranges.Allowance;
        Assert.InRange(WorstOf(Recount.Dates(problem, plan)), 0, priced + budgetsWorth + 1e-6);
    }

    [Fact]
    public void A_live_batch_closes_to_a_tenth()
    {
        var solution = new Planner(Solver).Solve(KnownProblems.Load("live"), new(Method.Robust));

        var last = solution.Rounds![^1];
        Assert.InRange(last.Upper, solution.Objective, 1.1 * last.Lower);
    }

    [Theory]
    [InlineData("week-1")]
    [InlineData("week-2")]
    [InlineData("week-3")]
    [InlineData("week-4")]
    [InlineData("week-5")]
    [InlineData("week-6")]
    public void A_week_closes_to_one_percent(string name)
    {
        var solution = new Planner(Solver).Solve(KnownProblems.Load(name), new(Method.Robust));

        var last = solution.Rounds![^1];
        Assert.InRange(last.Upper, solution.Objective, 1.01 * last.Lower);
    }

    [Fact]
    public void At_its_limit_on_rounds_it_gives_a_legal_plan_and_both_bounds_of_each()
    {
        var problem = KnownProblems.Load("backlog");

        var solution = new Planner(Solver).Solve(problem, new(Method.Robust) { Rounds = 1 });

        Assert.Empty(RuleChecker.Check(problem, solution.Plan));
        Assert.Equal((SolutionStatus.Feasible, 1), (solution.Status, solution.Rounds!.Count));
        Assert.All(solution.Rounds, bounds =>
            Assert.True(bounds.Lower <= solution.Objective && solution.Objective <= bounds.Upper)
        );
    }

    private static Problem Narrow(Problem problem, int width) =>
        problem with
        {
            Cases =
            [
                .. problem.Cases.Select(
                    (c, index) => c with { Stay = c.Stay with { High = c.Stay.Point + ((index + 1) % (width + 1)) } }
                ),
            ],
        };

    private static double CostUnder(Problem problem, DateOnly?[] dates, int[] stays) =>
        Recount.Sampled(problem, dates, Sample.OfTrace(problem, stays));

    // Ranges are at most 3 wide, so sixths count the budget exactly.
    private static List<int[]> Traces(Problem problem, double budget)
    {
        var stays = problem.Cases.Select(c => c.StayAsOf(problem.Today)).ToList();
        List<(int[] Stays, int Sixths)> traces = [([], 0)];
        foreach (var (low, width) in stays.Select(stay => (stay.Point, stay.High - stay.Point)))
        {
            traces =
            [
                .. traces.SelectMany(
                    trace => Enumerable.Range(0, width + 1),
                    (trace, extra) =>
                        ((int[])[.. trace.Stays, low + extra], trace.Sixths + (extra == 0 ? 0 : 6 * extra / width))
                ),
            ];
        }

        return
        [
            .. traces
                .Where(trace => trace.Sixths <= (6 * budget * stays.Count(stay => stay.High > stay.Point)) + 1e-6)
                .Select(trace => trace.Stays),
        ];
    }
}
