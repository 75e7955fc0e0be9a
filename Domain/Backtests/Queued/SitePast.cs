using System.Security.Cryptography;
using System.Text;
using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Backtests.Queued;

/// <summary>
/// A site's stored history and settings, made ready to replay. Each task reads it afresh, since a stored copy would
/// outlive an erasure.
/// </summary>
internal sealed class SitePast
{
    // Older years say little of today's unit, and would make one replay too long for a task.
    private const int MostYears = 3;

    private readonly MovedSession? move;
    private readonly List<Case> cases;

    /// <param name="all">Every case of the site, imported or recorded.</param>
    public SitePast(SiteState state, IEnumerable<Case> all, BacktestRun run)
    {
        var over = all.Where(c => c.Status == CaseStatus.Discharged && !(c.LeftUnitOn >= run.Before)).ToList();
        if (over.Count == 0)
        {
            throw new RefusalException(
                Refusal.Conflict,
                "The site has no history to replay. Upload one with each case's surgeon, listing date, "
                    + "surgery date and stay."
            );
        }

        var oldest = over.Max(c => c.LeftUnitOn)?.AddYears(-MostYears);
        var recent = over.FindAll(c => !(c.InUnitFrom < oldest));
        var inferred = InferredSurgeons(state.Site, recent);
        var known = state.Site.Surgeons.ExceptBy(inferred.Select(surgeon => surgeon.Id), surgeon => surgeon.Id);

        move = run.Move;
        cases = Numbered(recent);
        Site = state.Site with { Surgeons = [.. known, .. inferred] };
        if (move is not null)
        {
            var mover = Site.GetSurgeon(move.Surgeon);
            Require.That(
                recent.Exists(c => Site.SurgeonsFor(c.ListedFor).Contains(mover)),
                "move",
                "the history has no case that this surgeon could take, so moving their session would change nothing."
            );
        }

        Fingerprint = FingerprintOf(state.Head, recent);
        Caveats = [.. CaveatsOf(inferred, tooOld: over.Count - recent.Count)];
    }

    /// <summary>With the surgeons whom only the history knows.</summary>
    public Site Site { get; }

    /// <summary>Changes with the settings or any replayed case. It is a hash of keys and versions alone.</summary>
    public string Fingerprint { get; }

    public IReadOnlyList<string> Caveats { get; }

    public Replay ReplayWith(Supposition supposed)
    {
        var site = supposed.IsMoved ? move!.AppliedTo(Site) : Site;
        return new Replay(cases, new WhatIf { Beds = supposed.Beds }.AppliedTo(site), supposed.Beds);
    }

    // Someone who has left is either gone from the settings, or still in them with no days.
    private static List<Surgeon> InferredSurgeons(Site site, List<Case> cases)
    {
        var longProcedures = site.LongCaseProcedures.Select(Habits.KeyOf).ToHashSet();
        bool HasNoDiary(Case c) =>
            site.FindPool(c.ListedFor) is null && site.FindSurgeon(c.Surgeon) is null or { Days: [], Sessions: [] };
        Case WithLength(Case c) =>
            c with
            {
                LongCase = c.LongCase ?? longProcedures.Contains(Habits.KeyOf(c.Procedure)),
            };
        Surgeon AsKnown(Surgeon inferred) =>
            (site.FindSurgeon(inferred.Id) ?? inferred) with
            {
                Days = inferred.Days,
                LongCaseDays = inferred.LongCaseDays,
            };

        var theirs = cases.Where(c => Replay.CanMove(c) && HasNoDiary(c) && site.FindPool(c.Surgeon) is null);
        return InferredSite.SurgeonsOf(theirs.Select(WithLength)).ConvertAll(AsKnown);
    }

    // In the order of their ids, which breaks ties. No id can then reach a result, even in the reason for a failure.
    private static List<Case> Numbered(List<Case> cases)
    {
        var inOrder = cases.OrderBy(c => c.Id, StringComparer.Ordinal).ThenBy(c => c.SurgeryDate);
        return [.. inOrder.Select((c, index) => c with { Id = $"{index:0000000}" })];
    }

    private static string FingerprintOf(SiteHead head, List<Case> cases)
    {
        var versions = cases.Select(c => $"{c.Key} {c.Version}").Order(StringComparer.Ordinal);
        var text = $"{head.SiteVersion} {head.History} {string.Join(' ', versions)}";
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
    }

    private static IEnumerable<string> CaveatsOf(List<Surgeon> inferred, int tooOld)
    {
        if (inferred.Count > 0)
        {
            var names = string.Join(", ", inferred.Select(surgeon => surgeon.Name ?? surgeon.Id));
            yield return "Surgeons who have no days in the settings were given those that they usually had, "
                + $"which flatters every policy: {names}.";
        }

        if (tooOld > 0)
        {
            yield return $"Cases from before the history's last {MostYears} years were left out: {tooOld}.";
        }
    }
}
