using Microsoft.AspNetCore.Http;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Live;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files;
using SurgSched.Infrastructure.Files.Reading;
using SurgSched.Pages.Screens;

namespace SurgSched.Functions.Screens;

/// <summary>Reads what the upload page says of how a file is to be read.</summary>
internal static class UploadForm
{
    /// <summary>A first upload has the site's rules, and a later preview those that it was shown with.</summary>
    public static FileRules Rules(IFormCollection form, FileRules ofSite)
    {
        var shown = form.ContainsKey("rules") ? form.Carried<FileRules>("rules") : ofSite;
        return ReadingForm.WithWords(form, "", ReadingForm.WithColumns(form, "", shown));
    }

    public static UploadChoices Choices(IFormCollection form, FileRules rules) =>
        new(
            Json.ToText(rules),
            form.Field<string>("map"),
            form.Field<string>("value"),
            form.Field<string>("ignore"),
            form.Field<StayUnit?>("stayUnit"),
            form.Field<DateOrder?>("dates"),
            form.Field<string>("sheet"),
            form.Field<bool>("partial")
        );

    public static ReadOptions Reading(IFormCollection form, FileRules rules, LivePlan live)
    {
        var kind = form.Required<FileKind>("kind");
        var choices = Choices(form, rules);
        return new ReadOptions(kind, live.Today, live.State.Site.WithRules(kind, rules).Validated())
        {
            Map = ReadOptions.Split(form.Lines("map")),
            Values = form.Lines("value"),
            Ignore = form.Lines("ignore"),
            StayUnit = choices.StayUnit,
            Dates = choices.Dates,
            Sheet = choices.Sheet,
            Corrects = live.State.Head.History is not null,
        };
    }
}
