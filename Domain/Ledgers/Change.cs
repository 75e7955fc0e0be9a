using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Ledgers;

/// <summary>Everything that one action alters. It takes effect whole or not at all, with one audit event.</summary>
/// <param name="Action">Such as "case.booked".</param>
internal sealed record Change(string Action)
{
    public string? Reason { get; init; }

    public Site? Site { get; init; }

    public IReadOnlyList<CaseChange> Cases { get; init; } = [];

    public IReadOnlyList<PatientChange> Patients { get; init; } = [];

    public Run? Run { get; init; }

    public IReadOnlyList<string> ExpiredRuns { get; init; } = [];

    public BacktestRun? Backtest { get; init; }

    public IReadOnlyList<string> ExpiredBacktests { get; init; } = [];

    /// <summary>The head as it should become, if the action alters its pointers.</summary>
    public SiteHead? Head { get; init; }

    /// <summary>Facts for the audit event that have no other place in it. Never a patient's details.</summary>
    public string? Detail { get; init; }
}

/// <summary>No <paramref name="Before"/> lists a case; no <paramref name="After"/> erases it.</summary>
internal sealed record CaseChange(string Key, Case? Before, Case? After)
{
    public static string NewKey() => Guid.NewGuid().ToString("N");

    public static CaseChange List(Case listed)
    {
        var key = NewKey();
        return new CaseChange(key, null, listed with { Key = key, Version = 1 });
    }

    public static CaseChange Update(Case before, Case after)
    {
        var removed = before.Features.Keys.Except(after.Features.Keys).ToHashSet();
        var provenance = after.Provenance ?? Provenance.Of(before).WithoutFeatures(removed);
        var next = after with
        {
            Key = before.Key,
            Version = before.Version + 1,
            PostponedFrom = LosesBooking(before, after) ? before.SurgeryDate : after.PostponedFrom,
        };
        next = next with
        {
            UnchangedSince = next.PlansAs(before) ? before.PlanningStamp : null,
            Provenance = provenance.StillOpenFor(after),
        };
        return new CaseChange(before.Key, before, next);
    }

    public static CaseChange Erase(Case before) => new(before.Key, before, null);

    private static bool LosesBooking(Case before, Case after) =>
        (before.Status, after.Status) switch
        {
            (CaseStatus.Booked, CaseStatus.Waiting) => true,
            (CaseStatus.Booked, CaseStatus.Booked) => after.SurgeryDate > before.SurgeryDate,
            _ => false,
        };
}
