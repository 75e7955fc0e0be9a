using SurgSched.Domain.Planning;

namespace SurgSched.Domain.Ledgers;

internal enum RunKind
{
    Weekly,
    AdHoc,

    /// <summary>Never published.</summary>
    WhatIf,

    /// <summary>The site's method alone, on a working morning with no weekly run.</summary>
    Daily,
}

internal enum RunStatus
{
    Queued,
    Running,
    Succeeded,
    Failed,
    Cancelled,
}

/// <summary>
/// One pass from snapshot to schedule. Its progress is not here: that is the results which its tasks have stored.
/// </summary>
internal sealed record Run
{
    /// <summary>A weekly run's id is its period and a daily one's its date, so starting it twice is harmless.</summary>
    public required string Id { get; init; }

    public required RunKind Kind { get; init; }

    public RunStatus Status { get; init; }

    /// <summary>A retry is a new attempt, with documents of its own.</summary>
    public int Attempt { get; init; } = 1;

    public required string RequestedBy { get; init; }

    public required DateTimeOffset RequestedAt { get; init; }

    public RunRequest Request { get; init; } = new();

    /// <summary>The first gives the schedule; the rest are challengers.</summary>
    public required IReadOnlyList<MethodChoice> Methods { get; init; }

    /// <summary>
    /// The default method is planned at other overflow weights too. Never so in formats 1 and 2, whose runs are
    /// complete without it.
    /// </summary>
    public bool HasCurve { get; init; }

    public bool Published { get; init; }

    public DateTimeOffset? FinishedAt { get; init; }

    /// <summary>Why the run failed, or why its schedule was not published.</summary>
    public string? Reason { get; init; }

    /// <summary>The W3C trace context under which every task's span goes.</summary>
    public string? Trace { get; init; }

    public bool IsFinished => Status is RunStatus.Succeeded or RunStatus.Failed or RunStatus.Cancelled;

    public bool IsTimed => Kind is RunKind.Weekly or RunKind.Daily;

    public RunRef At(string site) => new(site, Id, Attempt);
}

/// <summary>One attempt at one run.</summary>
internal sealed record RunRef(string Site, string Id, int Attempt)
{
    /// <summary>Where its documents are in the archive.</summary>
    public string Folder => $"{FolderOf(Site, Id)}{Attempt}/";

    public string ScheduleName => Folder + "schedule.json";

    /// <summary>Holds every attempt.</summary>
    public static string FolderOf(string site, string run) => $"{site}/runs/{run}/";
}
