using SurgSched.Domain;
using SurgSched.Domain.Live;
using SurgSched.Pages.Parts;

namespace SurgSched.Pages.Screens;

/// <summary>What the calendar page is given.</summary>
internal sealed record CalendarView(LivePlan Live, OperatingCalendar Calendar, CalendarPlace Place, ChosenCase? Chosen)
{
    public const int Weeks = 3;

    /// <summary>Those of whoever could take the chosen case, or else of the surgeon or pool asked for, or else all.</summary>
    public IReadOnlyList<CalendarRow> Rows
    {
        get
        {
            if ((Chosen?.Case.ListedFor ?? Place.Surgeon) is not { } id)
            {
                return Calendar.Rows;
            }

            // A pool's case that has no member yet takes some member's hours.
            var site = Live.State.Site;
            var surgeons = site.SurgeonsFor(id).Select(surgeon => surgeon.Id).ToList();
            var pools = site.Pools.Where(pool => surgeons.Exists(pool.Has)).Select(pool => pool.Id);
            var shown = new HashSet<string?>([.. surgeons, .. pools, Chosen?.Case.Surgeon ?? id]);
            return [.. Calendar.Rows.Where(row => shown.Contains(row.Surgeon))];
        }
    }
}

/// <summary>What the calendar's address says.</summary>
/// <param name="Key">The chosen case's. Its id must never be in an address.</param>
internal sealed record CalendarPlace(DateOnly? Monday = null, string? Surgeon = null, string? Key = null)
{
    public string Path
    {
        get
        {
            (string Name, string? Value)[] parameters = [("date", Monday?.Iso()), ("surgeon", Surgeon), ("key", Key)];
            var given = parameters.Where(each => each.Value is not null);
            var query = string.Join('&', given.Select(each => $"{each.Name}={Uri.EscapeDataString(each.Value!)}"));
            return query == "" ? "calendar" : $"calendar?{query}";
        }
    }
}
