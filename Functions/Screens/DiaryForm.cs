using Microsoft.AspNetCore.Http;
using SurgSched.Domain;
using SurgSched.Domain.Sites;

namespace SurgSched.Functions.Screens;

/// <summary>Reads the fields of <see cref="Pages.Parts.DiaryFields"/>: when one surgeon usually operates.</summary>
internal static class DiaryForm
{
    public static Surgeon Apply(IFormCollection form, Surgeon surgeon, string prefix)
    {
        if (!form.ContainsKey(prefix + "hours"))
        {
            return surgeon;
        }

        var edited = surgeon with
        {
            Hours = form.Required<double>(prefix + "hours"),
            Days = form.Ticked(prefix + "days", surgeon.Days),
            LongCaseDays = form.Ticked(prefix + "longCaseDays", surgeon.LongCaseDays),
            Sessions = form.Rows(prefix + "sessions", "day", surgeon.Sessions, (row, old) => Read(form, row, old)),
        };
        Check(edited);
        return edited;
    }

    private static Session Read(IFormCollection form, string row, Session? old)
    {
        var day = form.Required<Weekday>(row + "day");
        var weeksOfMonth = form.Ticked(row + "weeksOfMonth", old?.WeeksOfMonth ?? []);
        return new Session(day, form.Field<double?>(row + "hours"), form.Field<bool>(row + "longCases"))
        {
            EveryWeeks = form.Field<int?>(row + "everyWeeks"),
            From = form.Field<DateOnly?>(row + "from"),
            WeeksOfMonth = weeksOfMonth.Count > 0 ? weeksOfMonth : null,
        };
    }

    // The site's own check would refuse these too, but by a place in a list, which a form does not show.
    private static void Check(Surgeon surgeon)
    {
        var name = surgeon.Name ?? surgeon.Id;
        var strays = surgeon.LongCaseDays.Except(surgeon.Days).ToList();
        Require.That(
            strays.Count == 0,
            name,
            $"a day for long cases must also be an operating day. Tick {string.Join(", ", strays)} in both, or neither."
        );
        foreach (var session in surgeon.Sessions.Where(session => session.EveryWeeks > 1))
        {
            var which = $"the {session.Day} session is every {session.EveryWeeks} weeks";
            Require.That(session.WeeksOfMonth is null, name, $"{which}, and also by weeks of the month. Choose one.");
            Require.That(session.From is not null, name, $"{which}. Give the date of its first.");
        }
    }
}
