using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Backtests;

/// <summary>How the invented units book: the first day that suits the surgeon, with no thought for beds.</summary>
internal sealed class PaperDiary
{
    private readonly Dictionary<(string Surgeon, DateOnly Date), double> hours = [];
    private readonly HashSet<(string Surgeon, DateOnly Date)> longCases = [];

    public DateOnly Book(Surgeon surgeon, Case c, DateOnly from)
    {
        var date = from;
        while (!Fits(surgeon, c, date))
        {
            date = date.AddDays(1);
        }

        hours[(surgeon.Id, date)] = hours.GetValueOrDefault((surgeon.Id, date)) + c.Hours!.Value;
        if (c.LongCase == true)
        {
            longCases.Add((surgeon.Id, date));
        }

        return date;
    }

    private bool Fits(Surgeon surgeon, Case c, DateOnly date)
    {
        var hoursWithCase = hours.GetValueOrDefault((surgeon.Id, date)) + c.Hours;
        if (surgeon.DayOn(date, isHoliday: false) is not { } day || hoursWithCase > day.Hours)
        {
            return false;
        }

        var isRested = !date.AddDays(-1).Through(date.AddDays(1)).Any(near => longCases.Contains((surgeon.Id, near)));
        return c.LongCase != true || (day.LongCases && isRested);
    }
}
