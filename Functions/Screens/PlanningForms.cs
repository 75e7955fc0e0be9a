using Microsoft.AspNetCore.Http;
using SurgSched.Domain.Sites;

namespace SurgSched.Functions.Screens;

/// <summary>Reads the settings of when a site is planned, how far ahead, and to what end.</summary>
internal static class PlanningForms
{
    public static Site Time(IFormCollection form, Site site)
    {
        var old = site.Planning;

        // The page shows no seconds.
        var shown = new TimeOnly(old.Time.Hour, old.Time.Minute);
        var time = form.Edited("time", shown);
        var planning = old with
        {
            Day = form.Edited("day", old.Day),
            Time = time == shown ? old.Time : time,
            EveryWeeks = form.Edited("everyWeeks", old.EveryWeeks),
            Daily = form.Switched("daily", old.Daily),
        };
        return site with { Planning = planning };
    }

    public static Site Notice(IFormCollection form, Site site) =>
        site with
        {
            NoticeDays = form.Edited("noticeDays", site.NoticeDays),
            ShortNoticeDays = form.Edited("shortNoticeDays", site.ShortNoticeDays),
            BookByDays = form.Edited("bookByDays", site.BookByDays),
            WindowDays = form.Edited("windowDays", site.WindowDays),
        };

    public static Site Weights(IFormCollection form, Site site)
    {
        var old = site.Weights;
        var weights = old with
        {
            Overflow = form.Edited("overflow", old.Overflow),
            WaitGrowth = form.Edited("waitGrowth", old.WaitGrowth),
            Move = form.Edited("move", old.Move),
            FutureArrivals = form.Edited("futureArrivals", old.FutureArrivals),
            Toll = form.Edited("toll", old.Toll),
            Postponement = form.EditedOrBlank("postponement", old.Postponement),
        };
        return site with { Weights = weights };
    }
}
