using Microsoft.Extensions.DependencyInjection;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Planning.Mips;
using SurgSched.Domain.Runs;
using SurgSched.Infrastructure.Solvers;
using SurgSched.Tests.Fixtures;
using static SurgSched.Tests.Fixtures.Examples;

namespace SurgSched.Tests.Runs;

public sealed class ChallengerTests
{
    [Fact]
    public async Task Every_method_is_compared_and_the_schedule_does_not_wait_for_them()
    {
        await using var app = await (await TestApp.StartAsync()).LoadAsync(
            site: Site with
            {
                Challengers = Enum.GetValues<Method>(),
            }
        );
        await app.Host.TickAsync();

        await app.DeliverAsync(stopBefore: "robust-0.5.recourse-1");
        Assert.Equal(4, (await app.ScheduleAsync()).Assignments.Count);
        await app.DeliverAsync();

        var methods = (await app.FinishedAsync()).Methods!.ToDictionary(method => method.Label);
        Assert.Equal(
            ["expected", "deterministic", "standard", "conservative", "robust-0.5", "robust-0.75", "robust-1"],
            methods.Keys
        );
        Assert.All(methods.Values, method =>
            Assert.True(method.Evaluation is { Scenarios: 10_000, WorstCase.Proven: true })
        );
        Assert.Equal(4, methods["conservative"].Solution!.Gap!.Replications);
        Assert.True(methods["robust-0.75"].Solution!.Rounds![^1].AreWithin(0.01));
    }

    [Theory]
    [InlineData("deterministic")]
    [InlineData("standard")]
    [InlineData("conservative")]
    [InlineData("robust")]
    public async Task Any_method_can_be_the_sites_and_its_stored_problem_replays_it(string name)
    {
        await using var app = await (await TestApp.StartAsync()).LoadAsync(
            site: Site with
            {
                Method = Enum.Parse<Method>(name, ignoreCase: true),
                Budget = 0.25,
            }
        );

        var schedule = await app.PlanAsync();
        var problem = await app.Get<RunReader>().ProblemAsync(TestApp.SiteId, schedule.Run);
        var replay = new Planner(new OrToolsSolver()).Solve(
            problem,
            new(problem.Method!.Value) { Budget = problem.Budget ?? 0 }
        );

        Assert.Equal(name, schedule.Method.ToString(), ignoreCase: true);
        Assert.Equal(
            replay.Plan.Assignments,
            schedule.Assignments.Select(a => new Assignment(a.Case, a.Date)).OrderBy(a => a.Case)
        );
    }

    [Theory]
    [InlineData("expected", "Succeeded")]
    [InlineData("conservative", "Failed")]
    public async Task A_solver_that_throws_fails_the_run_only_if_the_schedule_needs_it(string method, string status)
    {
        await using var app = await TestApp.StartAsync(replace: services =>
            services.AddSingleton<IMipSolver, BrokenSolver>()
        );
        await app.LoadAsync(
            site: Site with
            {
                Method = Enum.Parse<Method>(method, ignoreCase: true),
                Challengers = [Method.Conservative],
            }
        );

        await app.Host.TickAsync();
        await app.DeliverAsync();

        var run = await app.FinishedAsync();
        Assert.Equal((status, status == "Succeeded"), ($"{run.Status}", run.Published));
        Assert.EndsWith("failed: Out of licences.", run.Methods![^1].Failure, StringComparison.Ordinal);
    }

    private sealed class BrokenSolver : IMipSolver
    {
        public MipResult Solve(Mip mip, MipLimit limit, CancellationToken safetyNet) =>
            throw new InvalidOperationException("Out of licences.");

        public MinimumCut Cut(FlowNetwork network) => throw new InvalidOperationException("Out of licences.");
    }
}
