namespace SurgSched.Domain.Planning.Scenarios;

/// <summary>The scenarios that a plan is made for.</summary>
/// <param name="Stays">By place in <see cref="Problem.Cases"/>, then by scenario.</param>
/// <param name="Background">The census of patients not in the problem, by scenario and day.</param>
internal sealed record Sample(int Count, int[][] Stays, Func<int, int, int> Background)
{
    /// <summary>The one scenario in which every forecast comes true.</summary>
    public static Sample OfPoints(Problem problem) =>
        OfTrace(problem, [.. problem.Cases.Select(item => item.StayAsOf(problem.Today).Point)]);

    /// <summary>One scenario, with these stays and the background at its mean.</summary>
    public static Sample OfTrace(Problem problem, int[] stays) =>
        new(1, Array.ConvertAll(stays, stay => new[] { stay }), (_, day) => problem.Unit.RoundedBackgroundOn(day));

    public static Sample Drawn(Problem problem, int count, int replication, bool atLeastPoint)
    {
        var sampler = new Sampler(problem, Purpose.Planning, replication, atLeastPoint);
        var scenarios = Enumerable.Range(0, count).ToArray();

        int[] StaysOf(int index) => Array.ConvertAll(scenarios, scenario => sampler.Stay(scenario, index));

        return new(count, [.. Enumerable.Range(0, problem.Cases.Count).Select(StaysOf)], sampler.Background);
    }

    /// <summary>The problem's own scenarios. They hold no background, so that is drawn.</summary>
    public static Sample Given(
        Problem problem,
        IReadOnlyList<IReadOnlyDictionary<string, int>> scenarios,
        bool atLeastPoint
    )
    {
        int[] StaysOf(ProblemCase item)
        {
            var point = item.StayAsOf(problem.Today).Point;
            var shortest = atLeastPoint ? point : item.KnownStay(problem.Today);
            return [.. scenarios.Select(stays => Math.Max(shortest, stays.GetValueOrDefault(item.Id, point)))];
        }

        return new(
            scenarios.Count,
            [.. problem.Cases.Select(StaysOf)],
            problem.Unit.Background is null ? (_, _) => 0 : new Sampler(problem, Purpose.Planning).Background
        );
    }
}
