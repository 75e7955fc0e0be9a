namespace SurgSched.Domain.Planning;

/// <summary>For each waiting case of a problem, a date or the reason that it has none.</summary>
internal sealed record Plan(IReadOnlyList<Assignment> Assignments, IReadOnlyList<Unscheduled> Unscheduled)
{
    public static Plan Empty { get; } = new([], []);
}

/// <param name="Surgeon">For a case that is listed for a pool: the member who takes it.</param>
internal sealed record Assignment(string Case, DateOnly Date, string? Surgeon = null);

internal sealed record Unscheduled(string Case, string Reason);
