using System.Globalization;
using Google.OrTools.Graph;
using Google.OrTools.LinearSolver;
using SurgSched.Domain.Planning.Mips;

namespace SurgSched.Infrastructure.Solvers;

/// <summary>
/// SCIP, through OR-Tools. With the settings here it proves a week's reduced model in about 8 ms, where HiGHS, CP-SAT
/// and SCIP's own defaults take 13 to 15. Each solve has a solver of its own, on one thread and with no time limit, so
/// that it can be replayed; replications and methods run side by side instead.
/// </summary>
internal sealed class OrToolsSolver : IMipSolver
{
    // Ctrl-C belongs to the host. Every model comes with a good solution, so neighbourhood search, restarts and long
    // cutting cost more than they save. The warm start and the cheap heuristics stay, since a solve that stops at its
    // limit must still have a plan.
    private const string Settings = """
        misc/catchctrlc = FALSE
        presolving/maxrestarts = 0
        presolving/maxrounds = 0
        separating/maxrounds = 0
        separating/aggregation/freq = -1
        branching/pscost/priority = 100000
        heuristics/alns/freq = -1
        heuristics/rens/freq = -1
        """;

    // No limit counts the time that cutting takes, and it grows with the square of the rows.
    private const int MostRowsToCut = 1_500;

    public MipResult Solve(Mip mip, MipLimit limit, CancellationToken safetyNet)
    {
        // Disposing the solver last also keeps it alive while its variables, which point into it, are read.
        using var solver = Solver.CreateSolver("SCIP")
            ?? throw new InvalidOperationException("This build of OR-Tools has no SCIP.");
        var variables = Load(solver, mip);
        solver.SetSolverSpecificParametersAsString(SettingsFor(mip, limit));
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);

        using var interruption = safetyNet.Register(() => solver.InterruptSolve());
        var status = safetyNet.IsCancellationRequested ? Solver.ResultStatus.NOT_SOLVED : solver.Solve(parameters);
        if (status is not (Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE))
        {
            return new MipResult(null, double.NegativeInfinity, IsOptimal: false);
        }

        var values = Array.ConvertAll(variables, variable => variable.SolutionValue());
        return new MipResult(values, solver.Objective().BestBound(), IsOptimal: status == Solver.ResultStatus.OPTIMAL);
    }

    public MinimumCut Cut(FlowNetwork network)
    {
        using var flow = new MaxFlow();
        foreach (var (from, to, capacity) in network.Arcs)
        {
            flow.AddArcWithCapacity(from, to, capacity);
        }

        var status = flow.Solve(FlowNetwork.Source, FlowNetwork.Sink);
        if (status != MaxFlow.Status.OPTIMAL)
        {
            throw new InvalidOperationException($"The maximum flow ended as {status}.");
        }

        return new MinimumCut(flow.OptimalFlow(), ReachedFromSource(network, flow));
    }

    // The binding for .NET does not give the cut itself.
    private static bool[] ReachedFromSource(FlowNetwork network, MaxFlow flow)
    {
        var onward = new List<int>?[network.Nodes];
        foreach (var (index, (from, to, capacity)) in network.Arcs.Index())
        {
            var carried = flow.Flow(index);
            if (carried < capacity)
            {
                (onward[from] ??= []).Add(to);
            }

            if (carried > 0)
            {
                (onward[to] ??= []).Add(from);
            }
        }

        var reached = new bool[network.Nodes];
        Stack<int> open = new([FlowNetwork.Source]);
        while (open.TryPop(out var node))
        {
            if (!reached[node])
            {
                reached[node] = true;
                onward[node]?.ForEach(open.Push);
            }
        }

        return reached;
    }

    private static string SettingsFor(Mip mip, MipLimit limit) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"""
            {Settings}
            separating/maxroundsroot = {(mip.Rows.Count <= MostRowsToCut ? 3 : 0)}
            lp/rootiterlim = {limit.RootPivots}
            lp/iterlim = {limit.NodePivots}
            limits/totalnodes = {limit.Nodes}
            limits/absgap = {mip.AllowedGap}

            """
        );

    private static Variable[] Load(Solver solver, Mip mip)
    {
        var objective = solver.Objective();
        objective.SetMinimization();
        objective.SetOffset(mip.Offset);
        var variables = new Variable[mip.Variables.Count];
        foreach (var (index, variable) in mip.Variables.Index())
        {
            variables[index] = solver.MakeVar(0, variable.Upper, variable.IsInteger, "");
            objective.SetCoefficient(variables[index], variable.Cost);
        }

        foreach (var row in mip.Rows)
        {
            var constraint = solver.MakeConstraint(row.Lower, row.Upper);
            foreach (var (variable, coefficient) in row.Terms)
            {
                constraint.SetCoefficient(variables[variable], coefficient);
            }
        }

        using var hinted = new MPVariableVector(variables);
        solver.SetHint(hinted, [.. mip.Variables.Select(variable => variable.Start)]);
        return variables;
    }
}
