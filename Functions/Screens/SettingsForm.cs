using Microsoft.AspNetCore.Http;
using SurgSched.Domain;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Sites;
using SurgSched.Pages.Screens;

namespace SurgSched.Functions.Screens;

/// <summary>Each form of the settings page names the one part of the site that it edits.</summary>
internal static class SettingsForm
{
    /// <summary>A form names rows by their places, which mean nothing in another version.</summary>
    public static void RequireCurrent(IFormCollection form, SiteState state)
    {
        // An earlier release's page names no part, and gives the version of the whole site.
        if (form.Field<string>("part") is not { } part)
        {
            form.Seen().Check($"{state.Head.SiteVersion}", "site");
            return;
        }

        var surgeon = form["surgeon"].ToString();
        if (part == SiteParts.Surgeon && state.Site.FindSurgeon(surgeon) is null)
        {
            throw new RefusalException(Refusal.NotFound, $"\"{surgeon}\" has been removed since you opened the page.");
        }

        form.Seen().Check(SiteParts.VersionOf(state.Site, part, surgeon), "site");
    }

    public static Site Apply(IFormCollection form, Site site) =>
        PartOf(form) switch
        {
            SiteParts.Name => UnitForms.NameAndZone(form, site),
            SiteParts.Beds => UnitForms.Beds(form, site),
            SiteParts.Holidays => UnitForms.Holidays(form, site),
            SiteParts.Theatres => UnitForms.Theatres(form, site),
            SiteParts.Surgeon => SurgeonForms.Edit(form, site),
            SiteParts.NewSurgeon => SurgeonForms.Add(form, site),
            SiteParts.Pools => SurgeonForms.Pools(form, site),
            SiteParts.Priorities => WaitlistForms.Priorities(form, site),
            SiteParts.Lengths => WaitlistForms.Lengths(form, site),
            SiteParts.Notice => PlanningForms.Notice(form, site),
            SiteParts.Planning => PlanningForms.Time(form, site),
            SiteParts.Weights => PlanningForms.Weights(form, site),
            var other => throw SiteParts.NoSuch(other),
        };

    // An earlier release's page has these two forms alone.
    private static string PartOf(IFormCollection form) =>
        form.Field<string>("part") ?? (form.Field<string>("surgeon") is null ? SiteParts.Beds : SiteParts.Surgeon);
}
