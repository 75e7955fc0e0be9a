using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Ledgers;

/// <summary>
/// A backtest of a site's own history. Its progress and answer are not here: they are the results that it has stored.
/// </summary>
internal sealed record BacktestRun
{
    public required string Id { get; init; }

    public required string RequestedBy { get; init; }

    public required DateTimeOffset RequestedAt { get; init; }

    /// <summary>Only stays that ended before this day count, so that today's discharges change nothing.</summary>
    public required DateOnly Before { get; init; }

    /// <summary>The bed counts to try, from the fewest.</summary>
    public required IReadOnlyList<int> Beds { get; init; }

    public MovedSession? Move { get; init; }

    public RunStatus Status { get; init; }

    /// <summary>It begins again, with results of its own, if the history or the settings change under it.</summary>
    public int Attempt { get; init; } = 1;

    public DateTimeOffset? FinishedAt { get; init; }

    /// <summary>Why it failed.</summary>
    public string? Reason { get; init; }

    public bool IsFinished => FinishedAt is not null;
}
