using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Planning.Mips;
using SurgSched.Domain.Planning.Rules;
using SurgSched.Domain.Planning.Scenarios;
using SurgSched.Domain.Planning.Search;
using SurgSched.Infrastructure.Solvers;

namespace SurgSched.Tests.Planning.Methods;

public sealed class LimitTests
{
    private static readonly Problem Backlog = KnownProblems.Load("backlog");

    public static MatrixTheoryData<string, bool> Limits =>
        new(["Expected", "Deterministic", "Standard", "Conservative"], [false, true]);

    [Theory]
    [MemberData(nameof(Limits))]
    public void At_a_limit_a_method_gives_a_legal_plan_and_says_it_is_unproven(string method, bool outOfTime)
    {
        var choice = new MethodChoice(Enum.Parse<Method>(method)) { Effort = outOfTime ? 1 : 0.001 };

        var solution = new Planner(new OrToolsSolver()).Solve(Backlog, choice, new CancellationToken(outOfTime));

        Assert.Empty(RuleChecker.Check(Backlog, solution.Plan));
        Assert.Empty(solution.Plan.Unscheduled);
        Assert.Equal((SolutionStatus.Feasible, outOfTime), (solution.Status, solution.TimedOut));
        Assert.NotNull(solution.Note);
    }

    [Fact]
    public void A_first_LP_that_runs_out_of_pivots_proves_nothing_and_its_bound_still_holds()
    {
        var batch = new Batch(KnownProblems.Load("week-2"));
        var load = new ScenarioLoad(batch, Sample.Drawn(batch.Problem, 10, 1, atLeastPoint: true));
        var everyChoice = Array.ConvertAll(batch.Cases, item => Enumerable.Range(0, item.Options.Length).ToArray());
        var mip = ScenarioMip.Build(batch, load, everyChoice, FirstAvailable.Choices(batch)).Mip;
        var solver = new OrToolsSolver();

        var whole = solver.Solve(mip, MipLimit.Of(mip, work: 100)!, default);
        var cut = solver.Solve(mip, new MipLimit(Nodes: 3, RootPivots: 1, NodePivots: 1), default);

        Assert.Equal((true, false), (whole.IsOptimal, cut.IsOptimal));
        Assert.True(cut.Bound < whole.Bound);
        Assert.Null(MipLimit.Of(mip, work: 0.001));
    }

    [Fact]
    public void Robust_rounds_stop_once_they_stop_gaining()
    {
        var choice = new MethodChoice(Method.Robust) { Rounds = 100 };

        var solution = new Planner(new OrToolsSolver()).Solve(Backlog, choice);

        Assert.InRange(solution.Rounds!.Count, 1, 6);
        Assert.Contains("too large to prove", solution.Note, StringComparison.Ordinal);
    }
}
