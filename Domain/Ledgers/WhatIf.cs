using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Ledgers;

/// <summary>Suppositions for a run that is never published.</summary>
internal sealed record WhatIf
{
    /// <summary>In place of the usual number. Days with their own number gain or lose as many.</summary>
    public int? Beds { get; init; }

    public IReadOnlyList<BedPeriod> BedsByDate { get; init; } = [];

    public IReadOnlyList<SurgeonAway> SurgeonsAway { get; init; } = [];

    /// <summary>They are renamed extra-1, extra-2…, so that no patient's id is stored with the run.</summary>
    public IReadOnlyList<Case> ExtraCases { get; init; } = [];

    public IReadOnlyList<KnownStay> Stays { get; init; } = [];

    public Site AppliedTo(Site site)
    {
        int Shifted(int beds) => Math.Clamp(beds + (Beds ?? site.Beds) - site.Beds, 0, Limits.Beds);

        var periods = site.BedsByDate.Select(period => period with { Beds = Shifted(period.Beds) });
        return site with
        {
            Beds = Shifted(site.Beds),
            BedsByWeekday = site.BedsByWeekday?.ToDictionary(day => day.Key, day => Shifted(day.Value)),
            BedsByDate = [.. periods, .. BedsByDate],
            Surgeons = [.. site.Surgeons.Select(WithSupposedLeave)],
        };
    }

    private Surgeon WithSupposedLeave(Surgeon surgeon)
    {
        var absences = SurgeonsAway.Where(away => surgeon.Is(away.Surgeon));
        var leave = absences.Select(away => new Period(away.From, away.To));
        return surgeon with { Leave = [.. surgeon.Leave, .. leave] };
    }
}

internal sealed record SurgeonAway(string Surgeon, DateOnly From, DateOnly? To = null);

/// <param name="Days">The whole stay, counted from surgery.</param>
internal sealed record KnownStay(string Case, int Days);
