using SurgSched.Domain;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Planning.Proofs;
using SurgSched.Domain.Planning.Scenarios;
using SurgSched.Domain.Planning.Search;
using SurgSched.Infrastructure.Solvers;

namespace SurgSched.Tests.Planning.Proofs;

/// <summary>The random problems use every rule and every term of the cost, and often cannot place all cases.</summary>
public sealed class RelaxationTests
{
    private static readonly Planner Planner = new(new OrToolsSolver());

    public static TheoryData<int> Seeds => new(Enumerable.Range(1, 40));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_prices_pass_the_optimum_or_strike_it_out(int seed) => Assert.All(Enum.GetValues<Across>(), across =>
        {
            var problem = RandomProblems.Small(seed, days: 8 + (seed % 3 * 2));
            var batch = new Batch(problem);
            var each =
                across == Across.Mean
                    ? [Drawn(problem, 5, 0)]
                    : Enumerable.Range(0, 3).Select(number => Drawn(problem, 1, number)).ToList();
            var plans = BruteForce
                .MostUrgent(problem)
                .Select(dates =>
                    (
                        Choices: ChoicesOf(batch, dates),
                        Cost: each.Max(sample => Recount.Sampled(problem, dates, sample))
                    )
                )
                .OrderBy(plan => plan.Cost)
                .ToList();
            var (best, known) = (plans[0], plans[seed % plans.Count]);
            var scenarios = BedScenarios.Of(batch, each.Select(sample => new ScenarioLoad(batch, sample)));
            var everyChoice = Array.ConvertAll(batch.Cases, item => Enumerable.Range(0, item.Options.Length).ToArray());

            var relaxation = new Relaxation(batch, scenarios, across, everyChoice, known.Choices, known.Cost);
            relaxation.Run(500, default);

            var shortlist = relaxation.Shortlist();
            Assert.InRange(relaxation.Bound, 0, best.Cost + 1e-6);
            Assert.All(plans.Where(plan => plan.Cost <= known.Cost), plan =>
                Assert.All(plan.Choices.Zip(shortlist), pair => Assert.Contains(pair.First, pair.Second))
            );
        });

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_sampled_bound_is_measured_from_the_exact_cost_and_reaches_the_optimum_at_most(int seed)
    {
        var problem = RandomProblems.Small(seed);
        var solution = Planner.Solve(problem, new(Method.Standard) { Scenarios = 1 });
        var optimum = BruteForce.MostUrgent(problem).Min(dates => Recount.Expected(problem, dates));

        var gap = SampledBound.Of(problem, solution, default)!;

        // It is an estimate, so it may pass the optimum by a little.
        Assert.Equal(Recount.Expected(problem, Recount.Dates(problem, solution.Plan)), gap.Upper.Mean, 1e-6);
        Assert.True(gap.Lower.Mean <= (1.01 * optimum) + 1e-6, $"{gap.Lower.Mean} is past {optimum}.");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(21)]
    public void A_stay_too_rare_to_be_drawn_does_not_hide_a_better_plan(int cases)
    {
        var today = RandomProblems.Today;
        var rare = new ProblemCase
        {
            Id = "rare",
            Status = CaseStatus.Waiting,
            Surgeon = "S",
            Earliest = today,
            Latest = today.AddDays(10),
            Stay = new Stay(0, 0, [1 - 1e-5, 1e-5]),
        };
        var others = Enumerable
            .Range(1, cases - 1)
            .Select(number => rare with { Id = $"{number}", Stay = Stay.Exactly(0) });
        var problem = new Problem
        {
            Today = today,
            Unit = new Unit(1, [new BedException(today, 0)]),
            Objective = new Objective(1e6),
            Surgeons = [new("S", [new(today, 10), new(today.AddDays(1), 10)])],
            Cases = [rare, .. others],
        };

        var gap = SampledBound.Of(problem, Planner.Solve(problem, new(Method.Standard)), default)!;

        // Waiting a day would cost 1.
        Assert.Equal(10, gap.Upper.Mean, 1e-6);
        Assert.InRange(gap.Lower.High, 0, 1 + 1e-6);
    }

    [Fact]
    public void The_conservative_gap_is_of_stays_raised_to_their_points()
    {
        var problem = KnownProblems.Load("week-3") with { Scenarios = null };
        var solution = Planner.Solve(problem, new(Method.Conservative));
        var batch = new Batch(problem);
        var many = new ScenarioLoad(batch, Sample.Drawn(problem, 5_000, replication: 9, atLeastPoint: true));

        var gap = SampledBound.Of(problem, solution, default)!;

        Assert.Equal(1, gap.Upper.Mean / many.ScoreOf(batch, batch.ChoicesOf(solution.Plan)).Cost, 0.05);
    }

    [Theory]
    [InlineData("Conservative", "within 2% of the best possible for its sample")]
    [InlineData("Deterministic", "the best possible")]
    [InlineData("Expected", "within 4% of the best possible, by sampling")]
    public void A_live_batch_is_told_how_near_the_best_it_is(string method, string words)
    {
        var problem = KnownProblems.Load("live");
        var solution = Planner.Solve(problem, new(Enum.Parse<Method>(method)));

        var bounded = solution with { Gap = SampledBound.Of(problem, solution, default) };

        Assert.Equal(words, Closeness.InWords(bounded));
    }

    // Another program put this batch's LP at 2,753.09, which no prices can pass.
    [Fact]
    public void The_prices_of_a_live_batch_come_near_its_LP() =>
        Assert.InRange(
            Planner.Solve(KnownProblems.Load("live"), new(Method.Conservative)).LowerBound!.Value,
            2_740,
            2_753.1
        );

    [Theory]
    [InlineData(100, 102.01, "within 3% of the best possible")]
    [InlineData(100, 102, "within 2% of the best possible")]
    [InlineData(0, 5, "not known to be near the best possible")]
    public void A_share_is_rounded_up(double bound, double cost, string words)
    {
        var solution = new Solution(Method.Deterministic, SolutionStatus.Feasible, cost, Plan.Empty)
        {
            LowerBound = bound,
        };

        Assert.Equal(words, Closeness.InWords(solution));
    }

    private static Sample Drawn(Problem problem, int count, int replication) =>
        Sample.Drawn(problem, count, replication, atLeastPoint: false);

    private static int[] ChoicesOf(Batch batch, DateOnly?[] dates)
    {
        var dated = batch.Cases.Where(item => dates[item.Index] is not null);
        return batch.ChoicesOf(
            new Plan([.. dated.Select(item => new Assignment(item.Source.Id, dates[item.Index]!.Value))], [])
        );
    }
}
