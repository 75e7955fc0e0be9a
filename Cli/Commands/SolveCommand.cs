using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using SurgSched.Cli.Output;
using SurgSched.Domain;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Planning.Rules;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;
using SurgSched.Infrastructure.Files;
using SurgSched.Infrastructure.Solvers;

namespace SurgSched.Cli.Commands;

internal static class SolveCommand
{
    private const int MostRounds = 1_000;

    public static Command Create()
    {
        var file = new Argument<string>("PROBLEM.json") { Description = "A problem, as a run stores it." };
        var method = Options.OneOf<Method>("--method", "By default the problem's own, or expected.");
        var budget = Options.Between(
            new Option<double?>("--budget")
            {
                Description =
                    "For robust: the share of possible extra days that may come true. By default the problem's own, or 0.5.",
            },
            0,
            1
        );
        var gap = Options.Between(
            new Option<double?>("--gap")
            {
                Description =
                    "For robust: stop when the bounds are this close; 0.01 by default. 0, with no --rounds, runs to the optimum.",
            },
            0,
            1
        );
        var rounds = Options.Between(
            new Option<int?>("--rounds") { Description = "For robust: stop after this many; 10 by default." },
            1,
            MostRounds
        );
        var seed = new Option<int?>("--seed") { Description = "By default the problem's own, or 1." };
        var seconds = Options.Between(
            new Option<double>("--seconds")
            {
                Description = "A safety net: stop after this long, with the best plan so far.",
                DefaultValueFactory = _ => 300,
            },
            0,
            86_400
        );
        return new Command("solve", "Solves one problem with one method, with no storage.")
        {
            file,
            method,
            budget,
            gap,
            rounds,
            seed,
            seconds,
        }.Does("solve week/problem.json --method conservative", async (parsed, terminal, cancel) =>
        {
            var problem = InputFiles.Read(
                parsed.GetRequiredValue(file),
                bytes => JsonInput.Read<Problem>(bytes).Validated(),
                Limits.UnpackedBytes
            );
            problem = problem with { Seed = parsed.GetValue(seed) ?? problem.Seed };
            var choice = new MethodChoice(parsed.GetValue(method) ?? problem.Method ?? Method.Expected);
            choice = choice with
            {
                Budget = parsed.GetValue(budget) ?? problem.Budget ?? choice.Budget,
                Gap = parsed.GetValue(gap) ?? choice.Gap,
                Rounds = parsed.GetValue(rounds) ?? (parsed.GetValue(gap) == 0 ? MostRounds : choice.Rounds),
            };

            terminal.Say($"Solving for {problem.Cases.Count(c => c.IsWaiting)} waiting cases with {choice.Label}.");
            using var safetyNet = CancellationTokenSource.CreateLinkedTokenSource(cancel);
            safetyNet.CancelAfter(TimeSpan.FromSeconds(parsed.GetValue(seconds)));
            var watch = Stopwatch.StartNew();
            var solution = await Task.Run(
                () => new Planner(new OrToolsSolver()).Solve(problem, choice, safetyNet.Token),
                cancel
            );
            watch.Stop();
            if (RuleChecker.Check(problem, solution.Plan) is [var breach, ..])
            {
                throw new ToolException(
                    $"The rule checker refused the plan, which is a fault in SurgSched: {breach.Message} Please report it, with the problem file."
                );
            }

            terminal.Show(AsJson(solution, problem, watch.Elapsed), AsText(solution, problem, watch.Elapsed));
            return 0;
        });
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

    private static IEnumerable<string> AsText(Solution solution, Problem problem, TimeSpan took)
    {
        var cases = problem.Cases.ToDictionary(c => c.Id);
        return
        [
            .. TextTable.Of(
                ["Date", "Surgeon", "Case", "Wait>"],
                solution
                    .Plan.Assignments.OrderBy(a => a.Date)
                    .Select(a =>
                        new[]
                        {
                            a.Date.InWords(),
                            cases[a.Case].Surgeon!,
                            a.Case,
                            $"{a.Date.DaysAfter(cases[a.Case].Earliest!.Value)} d",
                        }
                    )
            ),
            .. solution.Plan.Unscheduled.Select(u => $"No date for {u.Case}: {u.Reason}"),
            .. RuleChecker
                .Conflicts(problem)
                .Select(v => $"The booking of {v.Case} on {v.Date.InWords()} breaks a rule: {v.Message}"),
            "",
            .. solution.Rounds?.Select(
                (bounds, round) => $"Round {round + 1}: the optimum is from {bounds.Lower:0.##} to {bounds.Upper:0.##}."
            ) ?? [],
            .. solution.Gap is { Difference: var gap }
                ? [$"Estimated gap from sampling: {gap.Mean:0.##} (95% interval {gap.Low:0.##} to {gap.High:0.##})."]
                : Array.Empty<string>(),
            $"Objective {solution.Objective:0.######}, {(solution.Status == SolutionStatus.Optimal ? "proven optimal" : "not proven optimal")}, in {took.TotalSeconds:0.###} s. {solution.Note}".TrimEnd(),
        ];
    }
}
