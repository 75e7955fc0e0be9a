using SurgSched.Domain.Planning;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Live;

/// <summary>Who operates on whom in the weeks to come, if every proposal is booked.</summary>
/// <param name="Days">From today, or a later Monday, to a Sunday.</param>
/// <param name="Rows">Every surgeon's; then, where they have cases, each pool's and one for nobody.</param>
internal sealed record OperatingCalendar(IReadOnlyList<CensusDay> Days, IReadOnlyList<CalendarRow> Rows)
{
    /// <param name="monday">Of the first week, which must not be over.</param>
    public static OperatingCalendar Of(LivePlan live, DateOnly monday, int weeks)
    {
        var site = live.State.Site;
        var daysFromToday = monday.AddDays(7 * weeks).DaysAfter(live.Today);
        var days = live.NextDays(daysFromToday).Where(day => day.Date >= monday).ToList();
        var entries = Entries(live).ToLookup(entry => (entry.Surgeon, entry.Date));

        CalendarRow RowOf(string? id)
        {
            var surgeon = site.FindSurgeon(id);
            var cells = days.Select(day => CellOf(surgeon, day.Date, [.. entries[(id, day.Date)]], site));
            return new CalendarRow(id, [.. cells]);
        }

        var surgeons = site.Surgeons.Select(surgeon => RowOf(surgeon.Id));
        var unnamed = site.Pools.Select(pool => RowOf(pool.Id)).Append(RowOf(null));
        return new OperatingCalendar(days, [.. surgeons, .. unnamed.Where(row => row.HasCases)]);
    }

    private static IEnumerable<CalendarEntry> Entries(LivePlan live)
    {
        foreach (var c in live.State.OpenCases.Values.OrderBy(c => c.Id, StringComparer.Ordinal))
        {
            var proposal = live.Proposals.GetValueOrDefault(c.Key);
            var surgeon = live.State.Site.FindSurgeonOrPool(proposal?.Surgeon ?? c.Surgeon);
            var takesNobodysTime = c.Status == CaseStatus.InUnit && surgeon is null;
            if ((c.SurgeryDate ?? proposal?.Date) is { } date && !takesNobodysTime)
            {
                var described = live.Builder.ForBooking(c, date);
                yield return new CalendarEntry(c, surgeon, date, described.Hours, described.LongCase);
            }
        }
    }

    private static CalendarCell CellOf(Surgeon? surgeon, DateOnly date, List<CalendarEntry> entries, Site site)
    {
        var day = surgeon?.DayOn(date, site.Holidays.Contains(date));
        var isOnLeave = surgeon?.Leave.Any(leave => leave.Covers(date)) == true;
        return new CalendarCell(date, day?.Hours, isOnLeave, entries);
    }
}

/// <param name="Surgeon">A surgeon's id; a pool's, for cases booked with no member named; or null, for nobody's.</param>
internal sealed record CalendarRow(string? Surgeon, IReadOnlyList<CalendarCell> Cells)
{
    public bool HasCases => Cells.Any(cell => cell.Entries.Count > 0);
}

/// <param name="Hours">Those that the surgeon has. Null if they do not operate that day, or the row is no surgeon's.</param>
internal sealed record CalendarCell(DateOnly Date, double? Hours, bool IsOnLeave, IReadOnlyList<CalendarEntry> Entries)
{
    public double HoursUsed => Math.Round(Entries.Sum(entry => entry.Hours), 2);
}

/// <summary>A case that is booked, proposed, or in the unit since its operation that day.</summary>
/// <param name="Hours">As the booking rules count them.</param>
internal sealed record CalendarEntry(Case Case, string? Surgeon, DateOnly Date, double Hours, bool LongCase);
