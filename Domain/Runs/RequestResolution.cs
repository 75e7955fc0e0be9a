using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Live;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Runs;

/// <summary>Holds what a person asked of a run to the site as it stands.</summary>
internal static class RequestResolution
{
    /// <summary>Checked against the site, with keys in place of ids.</summary>
    public static RunRequest Resolved(this RunRequest request, LivePlan live)
    {
        Require.Within(request.Budget, 0, 1, "budget");
        var resolved = request with
        {
            Release = KeysOf(request.Release, "release", IsBooked, "is not booked, so there is nothing to release"),
            Hold = KeysOf(request.Hold, "hold", HasLiveProposal, "has no live proposal to hold"),
            WhatIf = request.WhatIf?.Resolved(live),
        };
        resolved.AppliedTo(live.State.Site).Validated();
        return resolved;

        static bool IsBooked(Case c) => c.Status == CaseStatus.Booked;

        bool HasLiveProposal(Case c) => live.Proposals.ContainsKey(c.Key);

        List<string> KeysOf(IEnumerable<string> names, string field, Func<Case, bool> fits, string fault)
        {
            var keys = new List<string>();
            foreach (var name in names)
            {
                var c = live.State.Named(name, field);
                if (!fits(c))
                {
                    throw RefusalException.Conflict(field, $"\"{c.Id}\" {fault}. Leave it out.");
                }

                keys.Add(c.Key);
            }

            return [.. keys.Distinct()];
        }
    }

    private static WhatIf Resolved(this WhatIf whatIf, LivePlan live)
    {
        var roomForCases = Limits.OpenCases - live.State.OpenCases.Count;
        Require.Within(whatIf.Beds, 0, Limits.Beds, "whatIf.beds");
        Require.Within(whatIf.ExtraCases.Count, 0, roomForCases, "whatIf.extraCases");
        Require.Each(whatIf.SurgeonsAway, "whatIf.surgeonsAway", (away, field) => Check(away, field, live.State.Site));
        return whatIf with
        {
            ExtraCases = [.. whatIf.ExtraCases.Select((c, index) => ResolvedExtraCase(c, index, live))],
            Stays = [.. whatIf.Stays.Select((stay, index) => ResolvedStay(stay, index, live))],
        };
    }

    private static void Check(SurgeonAway away, string field, Site site)
    {
        Require.That(
            site.FindSurgeon(away.Surgeon) is not null,
            $"{field}.surgeon",
            $"\"{away.Surgeon}\" is not one of the site's surgeons. Correct it."
        );
        Require.That(!(away.To < away.From), $"{field}.to", "it is before from. Give the first and the last day.");
    }

    private static Case ResolvedExtraCase(Case c, int index, LivePlan live)
    {
        Require.That(c.IsOpen, $"whatIf.extraCases[{index}].status", "use waiting, booked or inUnit.");
        var site = live.State.Site;
        var name = $"extra-{index + 1}";
        var renamed = c with { Key = name, Id = name, Pool = null };
        renamed.RequireWhole();
        return renamed.ListedAt(site, live.Today).Validated(site, live.Today);
    }

    private static KnownStay ResolvedStay(KnownStay stay, int index, LivePlan live)
    {
        var c = live.State.Named(stay.Case, $"whatIf.stays[{index}].case");
        var daysSoFar = c.Status == CaseStatus.InUnit ? live.Today.DaysAfter(c.InUnitFrom!.Value) + 1 : 0;
        Require.Within(stay.Days, daysSoFar, 2 * Limits.StayDays, $"whatIf.stays[{index}].days");
        return stay with { Case = c.Key };
    }
}
