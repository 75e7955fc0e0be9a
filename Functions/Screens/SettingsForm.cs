using Microsoft.AspNetCore.Http;
using SurgSched.Domain;
using SurgSched.Domain.Sites;

namespace SurgSched.Functions.Screens;

/// <summary>A form of the settings page, which edits either the beds or one surgeon's calendar.</summary>
internal static class SettingsForm
{
    public static Site Apply(IFormCollection form, Site site)
    {
        var periods = PeriodEditIn(form);
        if (form.Field<string>("surgeon") is not { } id)
        {
            BedPeriod NewBedPeriod(DateOnly from, DateOnly? to) => new(form.Required<int>("bedsThen"), from, to);

            return site with
            {
                Beds = form.Required<int>("beds"),
                BedsByDate = periods.Apply(site.BedsByDate, NewBedPeriod),
            };
        }

        var old = site.GetSurgeon(id);
        var edited = old with
        {
            Hours = form.Required<double>("hours"),
            Days = form.All<Weekday>("days"),
            LongCaseDays = form.All<Weekday>("longCaseDays"),
            Leave = periods.Apply(old.Leave, (from, to) => new Period(from, to)),
        };
        return site with { Surgeons = [.. site.Surgeons.Select(surgeon => surgeon.Id == old.Id ? edited : surgeon)] };
    }

    private static PeriodEdit PeriodEditIn(IFormCollection form)
    {
        var removed = form.All<int>("remove");
        var to = form.Field<DateOnly?>("to");
        var needsStart = to is not null || form.Field<int?>("bedsThen") is not null;
        var from = needsStart ? form.Required<DateOnly>("from") : form.Field<DateOnly?>("from");
        return new PeriodEdit(removed, from, to);
    }

    /// <param name="Removed">By their places in the list.</param>
    /// <param name="From">The start of a period to add, if there is one.</param>
    private sealed record PeriodEdit(List<int> Removed, DateOnly? From, DateOnly? To)
    {
        public List<T> Apply<T>(IEnumerable<T> periods, Func<DateOnly, DateOnly?, T> create)
        {
            var edited = periods.Where((_, index) => !Removed.Contains(index)).ToList();
            if (From is { } first)
            {
                edited.Add(create(first, To));
            }

            return edited;
        }
    }
}
