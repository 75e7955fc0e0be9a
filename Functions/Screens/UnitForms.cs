using Microsoft.AspNetCore.Http;
using SurgSched.Domain;
using SurgSched.Domain.Sites;

namespace SurgSched.Functions.Screens;

/// <summary>Reads the settings of the unit as a whole.</summary>
internal static class UnitForms
{
    private const int MostHolidaysAtOnce = 366;

    public static Site NameAndZone(IFormCollection form, Site site)
    {
        var name = form.EditedText("name", site.Name);
        return site with { Name = name, TimeZone = form.EditedName("timeZone", site.TimeZone) };
    }

    public static Site Beds(IFormCollection form, Site site)
    {
        BedPeriod WithItsBeds(Period period) => new(form.Required<int>("bedsThen"), period.From, period.To);

        return site with
        {
            Beds = form.Required<int>("beds"),
            BedsByWeekday = BedsByWeekday(form, site.BedsByWeekday),
            BedsByDate = [.. PeriodForm.Kept(form, site.BedsByDate), .. PeriodForm.Added(form).Select(WithItsBeds)],
        };
    }

    public static Site Holidays(IFormCollection form, Site site)
    {
        var kept = PeriodForm.Kept(form, site.Holidays).ToList();
        var days = PeriodForm.Added(form).SelectMany(period => period.From.Through(period.To ?? period.From));
        var added = days.Take(MostHolidaysAtOnce + 1).ToList();
        Require.That(added.Count <= MostHolidaysAtOnce, "to", "the holiday would last over a year. Check the year.");
        return site with { Holidays = [.. kept, .. added.Except(kept)] };
    }

    public static Site Theatres(IFormCollection form, Site site) =>
        site with
        {
            TheatreHours = form.EditedOrBlank("theatreHours", site.TheatreHours),
        };

    private static IReadOnlyDictionary<Weekday, int>? BedsByWeekday(
        IFormCollection form,
        IReadOnlyDictionary<Weekday, int>? old
    )
    {
        var edited = old?.ToDictionary() ?? [];
        foreach (var day in Enum.GetValues<Weekday>().Where(day => form.ContainsKey($"beds.{day}")))
        {
            if (form.Field<int?>($"beds.{day}") is { } beds)
            {
                edited[day] = beds;
            }
            else
            {
                edited.Remove(day);
            }
        }

        return old is null && edited.Count == 0 ? null : edited;
    }
}
