using Microsoft.AspNetCore.Http;
using SurgSched.Domain.Sites;

namespace SurgSched.Functions.Screens;

/// <summary>Reads the settings that describe cases: their priorities, and how long they take.</summary>
internal static class WaitlistForms
{
    public static Site Priorities(IFormCollection form, Site site) =>
        site with
        {
            Priorities = form.Rows("priorities", "id", site.Priorities, (row, old) => PriorityIn(form, row, old)),
        };

    public static Site Lengths(IFormCollection form, Site site) =>
        site with
        {
            DefaultHours = form.Edited("defaultHours", site.DefaultHours),
            LongCaseProcedures = form.EditedLines("longCaseProcedures", site.LongCaseProcedures),
        };

    private static Priority PriorityIn(IFormCollection form, string row, Priority? old)
    {
        var id = old is null ? form.Required<string>(row + "id") : form.EditedName(row + "id", old.Id);
        var priority = new Priority(id, form.Field<int?>(row + "targetDays"));
        return priority with { Weight = form.Field<double?>(row + "weight") ?? priority.Weight };
    }
}
