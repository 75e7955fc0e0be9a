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
            Release = Keys(
                request.Release,
                "release",
                c => c.Status == CaseStatus.Booked,
                "is not booked, so there is nothing to release"
            ),
            Hold = Keys(request.Hold, "hold", c => live.Live.ContainsKey(c.Key), "has no live proposal to hold"),
            WhatIf = request.WhatIf?.Resolved(live),
        };
        resolved.AppliedTo(live.State.Site).Validated();
        return resolved;

        List<string> Keys(IEnumerable<string> names, string field, Func<Case, bool> fits, string fault) =>
            [
                .. names
                    .Select(name => live.State.Named(name, field))
                    .Select(c =>
                        fits(c) ? c.Key : throw RefusalException.Conflict(field, $"\"{c.Id}\" {fault}. Leave it out.")
                    )
                    .Distinct(),
            ];
    }

    private static WhatIf Resolved(this WhatIf whatIf, LivePlan live)
    {
        var (site, today) = (live.State.Site, live.Today);
        Require.Within(whatIf.Beds, 0, Limits.Beds, "whatIf.beds");
        Require.Within(whatIf.ExtraCases.Count, 0, Limits.OpenCases - live.State.OpenCases.Count, "whatIf.extraCases");
        Require.Each(whatIf.SurgeonsAway, "whatIf.surgeonsAway", (away, field) =>
        {
            Require.That(
                site.FindSurgeon(away.Surgeon) is not null,
                $"{field}.surgeon",
                $"\"{away.Surgeon}\" is not one of the site's surgeons. Correct it."
            );
            Require.That(!(away.To < away.From), $"{field}.to", "it is before from. Give the first and the last day.");
        });
        return whatIf with
        {
            ExtraCases =
            [
                .. whatIf.ExtraCases.Select(
                    (c, index) =>
                        c.IsOpen
                            ? (c with { Key = $"extra-{index + 1}", Id = $"extra-{index + 1}" })
                                .ListedAt(site, today)
                                .Validated(site, today)
                            : throw RefusalException.Invalid(
                                $"whatIf.extraCases[{index}].status",
                                "use waiting, booked or inUnit."
                            )
                ),
            ],
            Stays =
            [
                .. whatIf.Stays.Select(
                    (stay, index) =>
                    {
                        var c = live.State.Named(stay.Case, $"whatIf.stays[{index}].case");
                        Require.Within(
                            stay.Days,
                            c.Status == CaseStatus.InUnit ? today.DaysAfter(c.SurgeryDate!.Value) + 1 : 0,
                            Limits.StayDays,
                            $"whatIf.stays[{index}].days"
                        );
                        return stay with { Case = c.Key };
                    }
                ),
            ],
        };
    }
}
