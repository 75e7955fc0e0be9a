using System.Diagnostics.CodeAnalysis;
using SurgSched.Domain.Schedules;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Live;

/// <summary>A schedule beside the cases as they are now, under the hospital's own ids: what readers see.</summary>
internal sealed record ScheduleView : ScheduleHeading
{
    public ScheduleView() { }

    [SetsRequiredMembers]
    public ScheduleView(string site, ScheduleHeading heading)
        : base(heading) => Site = site;

    public required string Site { get; init; }

    /// <summary>Live proposals, by date: those whose case is still waiting and whose date is still legal.</summary>
    public required IReadOnlyList<ProposedCase> Assignments { get; init; } = [];

    /// <summary>Waiting cases with no live proposal.</summary>
    public required IReadOnlyList<CaseNote> Unscheduled { get; init; } = [];

    /// <summary>Proposals that events have overtaken.</summary>
    public required IReadOnlyList<CaseNote> Stale { get; init; } = [];

    public required IReadOnlyList<BookedCase> Bookings { get; init; } = [];

    /// <summary>Bookings that break a rule now.</summary>
    public required IReadOnlyList<CaseNote> Conflicts { get; init; } = [];

    public required IReadOnlyList<MovedCase> Changes { get; init; } = [];

    /// <summary>Everything that needs a person. A case is there once for each thing that is wrong.</summary>
    public IReadOnlyList<Concern> Attention { get; init; } = [];

    /// <summary>Signs that the record is not true now. The warnings are those of when the schedule was made.</summary>
    public IReadOnlyList<string> Doubts { get; init; } = [];

    /// <summary>One pool's part, or one surgeon's with those cases of their pools that have no member yet.</summary>
    public ScheduleView For(string surgeonOrPool, Site site)
    {
        var id = site.FindPool(surgeonOrPool)?.Id ?? site.GetSurgeon(surgeonOrPool).Id;
        var pools = site.Pools.Where(pool => pool.Has(id)).Select(pool => pool.Id);
        var ids = pools.Append(id).ToHashSet<string?>(StringComparer.OrdinalIgnoreCase);
        bool IsTheirs(string? surgeon, string? pool) => ids.Contains(surgeon) || pool == id;

        var assignments = Assignments.Where(c => IsTheirs(c.Surgeon, c.Pool)).ToList();
        var bookings = Bookings.Where(c => IsTheirs(c.Surgeon, c.Pool)).ToList();
        var dated = assignments.Select(c => c.Key).Concat(bookings.Select(c => c.Key)).ToHashSet();
        return this with
        {
            Assignments = assignments,
            Unscheduled = [.. Unscheduled.Where(c => ids.Contains(c.Surgeon))],
            Stale = [.. Stale.Where(c => ids.Contains(c.Surgeon))],
            Bookings = bookings,
            Conflicts = [.. Conflicts.Where(c => dated.Contains(c.Key))],
            Attention = [.. Attention.Where(c => ids.Contains(c.Surgeon) || dated.Contains(c.Key))],
            Changes = [.. Changes.IntersectBy(assignments.Select(c => c.Key), c => c.Key)],
        };
    }
}

internal sealed record ProposedCase(
    string Case,
    string Key,
    int Version,
    string Surgeon,
    string Procedure,
    DateOnly Date,
    DateOnly BookBy,
    double Hours,
    int WaitDays,
    double WaitCost,
    double OverflowCost,
    DateOnly? DueBy,
    bool Overdue,
    string Reason
)
{
    /// <summary>The pool that the case is listed for, of which the surgeon is a member.</summary>
    public string? Pool { get; init; }
}

internal sealed record BookedCase(
    string Case,
    string Key,
    int Version,
    string Surgeon,
    string Procedure,
    DateOnly Date,
    double Hours
)
{
    /// <summary>The pool from which the surgeon was chosen.</summary>
    public string? Pool { get; init; }

    public static BookedCase Of(Case c, double hours) =>
        new(c.Id, c.Key, c.Version, c.Surgeon ?? "", c.Procedure, c.SurgeryDate!.Value, hours) { Pool = c.Pool };
}

internal sealed record CaseNote(
    string Case,
    string Key,
    int Version,
    CaseStatus Status,
    string? Surgeon,
    string Procedure,
    DateOnly? Date,
    string Reason
)
{
    public static CaseNote On(Case c, DateOnly? date, string reason) =>
        new(c.Id, c.Key, c.Version, c.Status, c.Surgeon, c.Procedure, date, reason);
}

internal sealed record MovedCase(string Case, string Key, DateOnly? From, DateOnly? To);
