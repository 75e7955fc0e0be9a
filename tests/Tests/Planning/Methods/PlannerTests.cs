using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Planning.Scenarios;
using SurgSched.Domain.Planning.Search;
using SurgSched.Infrastructure.Files;
using SurgSched.Infrastructure.Solvers;

namespace SurgSched.Tests.Planning.Methods;

public sealed class PlannerTests
{
    private static readonly Planner Planner = new(new OrToolsSolver());
    private static readonly Method[] Methods = Enum.GetValues<Method>();

    public static TheoryData<string, string, double?, double> Answers =>
        new(
            KnownProblems
                .Answers()
                .Select(answer => (answer.Name, answer.Method.ToString(), answer.Budget, answer.Objective))
        );

    [Theory]
    [MemberData(nameof(Answers))]
    public void A_small_problem_is_solved_to_its_known_optimum(
        string name,
        string method,
        double? budget,
        double objective
    ) =>
        AssertOptimal(
            objective,
            Planner.Solve(
                KnownProblems.Load(name),
                new(Enum.Parse<Method>(method))
                {
                    Budget = budget ?? 0,
                    Gap = 0,
                    Rounds = 100,
                }
            )
        );

    [Theory]
    [InlineData("week-1", 65.411729, 10, 53.2, 78.2)]
    [InlineData("week-2", 1513.906043, 221, 1398.2, 2024.266667)]
    [InlineData("week-3", 376.758734, 49, 398.0, 589.533333)]
    [InlineData("week-4", 21.896731, 14, 19.2, 24.0)]
    [InlineData("week-5", 387.532286, 68, 398.8, 617.6)]
    [InlineData("week-6", 243.767501, 31, 225.4, 323.4)]
    public void A_week_is_solved_to_its_known_optimum(
        string name,
        double expected,
        double deterministic,
        double standard,
        double conservative
    ) =>
        Assert.All(Methods.Zip([expected, deterministic, standard, conservative]), pair =>
            AssertOptimal(pair.Second, Planner.Solve(KnownProblems.Load(name), new(pair.First)))
        );

    [Theory]
    [InlineData("backlog", 767.505)]
    [InlineData("large", 7584)]
    public void A_big_batch_reaches_the_best_known_cost_and_says_it_is_unproven(string name, double cost)
    {
        var solution = Planner.Solve(KnownProblems.Load(name), new(Method.Expected));

        Assert.Empty(solution.Plan.Unscheduled);
        Assert.InRange(solution.Objective, solution.LowerBound!.Value, cost);
        Assert.Equal(SolutionStatus.Feasible, solution.Status);
        Assert.NotNull(solution.Note);
    }

    [Fact]
    public void The_same_seed_gives_the_same_dates_whatever_the_cases_are_called()
    {
        var problem = KnownProblems.Load("backlog") with { Scenarios = null, Seed = 7 };
        var renamed = problem with
        {
            Cases = [.. problem.Cases.Select((item, index) => item with { Id = $"{1000 - index}" })],
        };

        Assert.All(Methods.Select(method => new MethodChoice(method) { Effort = 0.02 }), choice =>
            Assert.Equal(
                Recount.Dates(problem, Planner.Solve(problem, choice).Plan),
                Recount.Dates(renamed, Planner.Solve(renamed, choice).Plan)
            )
        );
    }

    [Fact]
    public void Tasks_run_in_any_order_through_storage_give_the_plan_solved_in_process()
    {
        var (problem, choice) = (
            KnownProblems.Load("week-3") with
            {
                Scenarios = null,
            },
            new MethodChoice(Method.Conservative)
        );
        var results = new Dictionary<string, TaskResult> { ["standard"] = new() { Failure = "It threw." } };

        while (
            Planner
                .Tasks(problem, choice, results)
                .Concat(Planner.EvaluationTasks(problem, choice, results))
                .LastOrDefault(task => !results.ContainsKey(task.Name) && task.Needs.All(results.ContainsKey))
                is { } task
        )
        {
            results[task.Name] = Json.FromBytes<TaskResult>(Json.ToBytes(task.Work(default)));
        }

        Assert.Equal(Json.ToText(Planner.Solve(problem, choice)), Json.ToText(results["conservative"].Solution));
        Assert.Equal(ScenarioEvaluation.Scenarios, results["conservative.evaluation"].Evaluation!.Scenarios);
    }

    [Fact]
    public void The_sampling_bounds_enclose_the_exact_optimum()
    {
        var problem = KnownProblems.Load("week-5") with { Scenarios = null };
        var exact = Planner.Solve(problem, new(Method.Expected)).Objective;

        var gap = SampledBound.Of(problem, Planner.Solve(problem, new(Method.Standard)), default)!;

        Assert.InRange(exact, gap.Lower.Low, gap.Upper.High);
    }

    [Fact]
    public void The_safety_net_leaves_a_whole_plan_marked_as_timed_out() => Assert.All(Methods, method =>
        {
            var solution = Planner.Solve(
                KnownProblems.Load("backlog"),
                new(method),
                new CancellationToken(canceled: true)
            );

            Assert.Equal(
                (true, SolutionStatus.Feasible, 44),
                (solution.TimedOut, solution.Status, solution.Plan.Assignments.Count)
            );
        });

    [Fact]
    public void Problems_with_no_cases_no_beds_or_no_stays_are_solved()
    {
        var problem = RandomProblems.Small(1);
        Problem[] bare =
        [
            problem with
            {
                Cases = [],
                Surgeons = [],
            },
            RandomProblems.Small(2, waiting: 0),
            problem with
            {
                Unit = new Unit(0),
            },
            problem with
            {
                Objective = new Objective(0),
            },
            problem with
            {
                Cases = [.. problem.Cases.Select(item => item with { Stay = Stay.Exactly(0) })],
            },
        ];

        foreach (var (each, method) in bare.SelectMany(each => Methods.Select(method => (each, method))))
        {
            var solution = Json.FromBytes<Solution>(Json.ToBytes(Planner.Solve(each, new(method))));

            Assert.Equal(SolutionStatus.Optimal, solution.Status);
            Assert.Equal(
                solution.Plan.Assignments.Count,
                DatePrices.For(each, solution.Plan, solution.Plan.Assignments.Select(a => a.Case)).Count
            );
            Assert.True(CensusForecast.Of(each, solution.Plan).ExpectedOverflow >= 0);
            Assert.True(Tally.Join([Tally.Of(each, solution.Plan, 0, 20)]).Overflow.Mean >= 0);
        }
    }

    private static void AssertOptimal(double objective, Solution solution)
    {
        Assert.Equal(objective, solution.Objective, 1e-5);
        Assert.Equal(SolutionStatus.Optimal, solution.Status);
    }
}
