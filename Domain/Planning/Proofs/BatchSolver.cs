using SurgSched.Domain.Planning.Mips;
using SurgSched.Domain.Planning.Scenarios;
using SurgSched.Domain.Planning.Search;

namespace SurgSched.Domain.Planning.Proofs;

/// <summary>
/// One task's solving: the search finds a plan. For a sample, prices then bound it, and the MIP proves or improves it.
/// </summary>
internal sealed class BatchSolver(Problem problem, MethodChoice choice, IMipSolver solver, CancellationToken safetyNet)
{
    private const double MipWork = 1.5;
    private const int PricingSteps = 600;
    private const int LargestMip = 20_000;

    // Bed-days over all choices and scenarios. Past this, merging rows will not bring a model down to size.
    private const int MostBedDays = 5 * LargestMip;

    // A sample is only an estimate of the cost, so the last fraction of a percent on it is not worth finding.
    private const double SampleEffort = 0.3;

    private const string OutOfTime = "Time ran out, so this is the best plan found by then.";
    private const string SearchStopped = "The search reached its limit on work before it could prove this plan best.";
    private const string MipStopped = "The solver reached its limit on work before it could prove this plan best.";
    private const string UrgencyUnproven =
        "The diary is so full that the search could not prove that no plan places more cases or meets more due dates.";
    private const string MipTooLarge =
        "The batch is too large for the solver to prove, so this is the best plan that the search found.";

    private readonly Batch batch = new(problem);

    public Batch Batch => batch;

    public Solution Expected() => ToSolution(Search(ExpectedLoad.Cost(batch), choice.Effort), SearchStopped);

    /// <param name="replication">Varies the search as well as the sample.</param>
    public Solution Sampled(Sample sample, int replication = 0)
    {
        var load = new ScenarioLoad(batch, sample);
        var found = Search(load, choice.Effort * (choice.SearchOnly ? 1 : SampleEffort), replication);
        if (batch.Cases.Length == 0 || choice.SearchOnly || safetyNet.IsCancellationRequested)
        {
            return ToSolution(found, SearchStopped);
        }

        var shortlist = Shortlist.Of(batch, load, found.Score);
        if (found.IsUrgencyProven && !found.IsProven)
        {
            (found, shortlist) = Relax(found, BedScenarios.Of(batch, [load]), Across.Mean, shortlist);
        }

        var model = ModelIfSmallEnough(load, found, shortlist);
        var limit = model is null ? null : MipLimit.Of(model.Mip, choice.Effort * MipWork);
        if (model is null || limit is null)
        {
            return ToSolution(found, MipTooLarge);
        }

        return ToSolution(Improve(found, model, load, limit), MipStopped);
    }

    /// <summary>The search's plan, with its urgency settled as far as it can be.</summary>
    public Finding Search(BedLoad load, double effort, int replication = 0)
    {
        var search = new PlanSearch(batch, load, unchecked((problem.Seed ?? 1) + replication), effort, safetyNet);
        var found = search.Run();
        if (found.IsUrgencyProven)
        {
            return found;
        }

        var (settled, proven) = Urgency.Settle(batch, found.Choices, solver, safetyNet);
        if (!batch.ScoreOf(settled).AsUrgentAs(found.Score))
        {
            found = search.Run(settled);
        }

        if (proven && !found.IsUrgencyProven)
        {
            return found with { Bound = found.Score with { Cost = load.FixedCost } };
        }

        return found;
    }

    /// <summary>Raises the bound by pricing beds, and strikes out the choices that those prices rule out.</summary>
    public (Finding Found, int[][] Shortlist) Relax(
        Finding found,
        BedScenarios scenarios,
        Across across,
        int[][] shortlist
    )
    {
        var relaxation = new Relaxation(batch, scenarios, across, shortlist, found.Choices, found.Score.Cost);
        relaxation.Run((int)(choice.Effort * PricingSteps), safetyNet);
        var leastCost = Math.Max(found.Bound.Cost, relaxation.Bound);
        return (found with { Bound = found.Bound with { Cost = leastCost } }, relaxation.Shortlist());
    }

    public Finding Improve(Finding found, RulesMip model, BedLoad load, MipLimit limit)
    {
        var result = solver.Solve(model.Mip, limit, safetyNet);
        if (result.Values is { } values)
        {
            var choices = model.ChoicesIn(values);
            var score = load.ScoreOf(batch, choices);
            if (score.Beats(found.Score))
            {
                found = found with { Choices = choices, Score = score };
            }
        }

        if (!found.IsUrgencyProven)
        {
            return found;
        }

        if (result.IsOptimal)
        {
            return found with { Bound = found.Score };
        }

        var leastCost = Math.Max(found.Bound.Cost, result.Bound);
        return found with { Bound = found.Bound with { Cost = leastCost } };
    }

    public Solution ToSolution(Finding found, string whyUnproven)
    {
        var timedOut = !found.IsProven && safetyNet.IsCancellationRequested;
        var status = found.IsProven ? SolutionStatus.Optimal : SolutionStatus.Feasible;
        var note = found switch
        {
            { IsProven: true } => null,
            _ when timedOut => OutOfTime,
            { IsUrgencyProven: true } => whyUnproven,
            _ => UrgencyUnproven,
        };
        return new Solution(choice.Method, status, found.Score.Cost, batch.ToPlan(found.Choices))
        {
            LowerBound = found.IsUrgencyProven ? Math.Min(found.Bound.Cost, found.Score.Cost) : 0,
            Note = note,
            TimedOut = timedOut,
        };
    }

    private RulesMip? ModelIfSmallEnough(ScenarioLoad load, Finding found, int[][] shortlist)
    {
        var bedDays = 0L;
        foreach (var (item, choices) in batch.Cases.Zip(shortlist))
        {
            bedDays += (long)choices.Length * load.Sample.Stays[item.Index].Sum();
        }

        var isWorthBuilding = bedDays <= choice.Effort * MostBedDays;
        if (!isWorthBuilding)
        {
            return null;
        }

        var model = ScenarioMip.Build(batch, load, shortlist, found.Choices);
        return model.Mip.Size > choice.Effort * LargestMip ? null : model;
    }
}
