namespace SurgSched.Domain.Planning.Methods;

/// <summary>One queue message's worth of solving. The work is pure, so doing it twice is harmless.</summary>
/// <param name="Name">Lower-case letters, digits, dots and hyphens: it names a blob.</param>
/// <param name="Needs">Tasks that must have succeeded before the work may start.</param>
/// <param name="Work">
/// The token is the safety net: when it fires, the work returns the best that it has rather than throwing.
/// </param>
internal sealed record PlanningTask(string Name, IReadOnlyList<string> Needs, Func<CancellationToken, TaskResult> Work);
