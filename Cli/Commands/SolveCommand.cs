using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using SurgSched.Cli.Output;
using SurgSched.Domain;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Planning.Rules;
using SurgSched.Infrastructure.Files;
using SurgSched.Infrastructure.Solvers;

namespace SurgSched.Cli.Commands;

internal sealed class SolveCommand
{
    private const int MostRounds = 1_000;

    private readonly Argument<string> problemFile = new("PROBLEM.json")
    {
        Description = "A problem, as a run stores it.",
    };
    private readonly Option<Method?> method = Options.OneOf<Method>(
        "--method",
        "By default the problem's own, or expected."
    );
    private readonly Option<double?> budget = Options.Between(
        new Option<double?>("--budget")
        {
            Description =
                "For robust: the share of possible extra days that may come true. "
                + "By default the problem's own, or 0.5.",
        },
        least: 0,
        most: 1
    );
    private readonly Option<double?> gap = Options.Between(
        new Option<double?>("--gap")
        {
            Description =
                "For robust: stop when the bounds are this close; 0.01 by default. "
                + "0, with no --rounds, runs to the optimum.",
        },
        least: 0,
        most: 1
    );
    private readonly Option<int?> rounds = Options.Between(
        new Option<int?>("--rounds") { Description = "For robust: stop after this many; 10 by default." },
        least: 1,
        most: MostRounds
    );
    private readonly Option<int?> seed = new("--seed") { Description = "By default the problem's own, or 1." };
    private readonly Option<double> seconds = Options.Between(
        new Option<double>("--seconds")
        {
            Description = "A safety net: stop after this long, with the best plan so far.",
            DefaultValueFactory = _ => 300,
        },
        least: 0,
        most: TimeSpan.SecondsPerDay
    );

    public static Command Create() => new SolveCommand().Define();

    private Command Define()
    {
        var command = new Command("solve", "Solves one problem with one method, with no storage.")
        {
            problemFile,
            method,
            budget,
            gap,
            rounds,
            seed,
            seconds,
        };
        return command.Does("solve week/problem.json --method conservative", SolveAsync);
    }

    private async Task<int> SolveAsync(ParseResult parsed, Terminal terminal, CancellationToken cancel)
    {
        var problem = ReadProblem(parsed);
        var choice = ChooseMethod(parsed, problem);
        terminal.Say($"Solving for {problem.Cases.Count(c => c.IsWaiting)} waiting cases with {choice.Label}.");

        using var safetyNet = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        safetyNet.CancelAfter(TimeSpan.FromSeconds(parsed.GetValue(seconds)));
        var watch = Stopwatch.StartNew();
        var solution = await Task.Run(
            () => new Planner(new OrToolsSolver()).Solve(problem, choice, safetyNet.Token),
            cancel
        );
        watch.Stop();

        RequireNoBreach(problem, solution.Plan);
        solution = solution with { Gap = SampledBound.Of(problem, solution, safetyNet.Token) };
        terminal.Show(AsJson(solution, problem, watch.Elapsed), SolutionText.Of(solution, problem, watch.Elapsed));
        return 0;
    }

    private Problem ReadProblem(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(problemFile);
        var problem = InputFiles.Read(path, bytes => JsonInput.Read<Problem>(bytes).Validated(), Limits.UnpackedBytes);
        return problem with { Seed = parsed.GetValue(seed) ?? problem.Seed };
    }

    private MethodChoice ChooseMethod(ParseResult parsed, Problem problem)
    {
        var usual = new MethodChoice(parsed.GetValue(method) ?? problem.Method ?? Method.Expected);
        var defaultRounds = parsed.GetValue(gap) == 0 ? MostRounds : usual.Rounds;
        return usual with
        {
            Budget = parsed.GetValue(budget) ?? problem.Budget ?? usual.Budget,
            Gap = parsed.GetValue(gap) ?? usual.Gap,
            Rounds = parsed.GetValue(rounds) ?? defaultRounds,
        };
    }

    private static void RequireNoBreach(Problem problem, Plan plan)
    {
        if (RuleChecker.Check(problem, plan) is [var breach, ..])
        {
            throw new ToolException(
                $"The rule checker refused the plan, which is a fault in SurgSched: {breach.Message} "
                    + "Please report it, with the problem file."
            );
        }
    }

    private static JsonObject AsJson(Solution solution, Problem problem, TimeSpan took)
    {
        var json = JsonSerializer.SerializeToNode(solution, Json.Options)!.AsObject();
        json.Remove("plan");
        json["seconds"] = Math.Round(took.TotalSeconds, 4);
        json["assignments"] = JsonSerializer.SerializeToNode(solution.Plan.Assignments, Json.Options);
        json["unscheduled"] = JsonSerializer.SerializeToNode(solution.Plan.Unscheduled, Json.Options);
        json["conflicts"] = JsonSerializer.SerializeToNode(RuleChecker.Conflicts(problem), Json.Options);
        return json;
    }
}
