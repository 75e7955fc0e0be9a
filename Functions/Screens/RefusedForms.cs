using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using SurgSched.Domain;
using SurgSched.Pages;
using SurgSched.Pages.Parts;

namespace SurgSched.Functions.Screens;

/// <summary>Turns a refusal, which speaks of the API's fields, into a draft that speaks of a form's.</summary>
internal static partial class RefusedForms
{
    private static readonly (string ForTheApi, string ForAForm)[] Rewordings =
    [
        ("Go back and fill it in", "Fill it in"),
        ("give earliest", "give \"Ready from\""),
        ("it is before from", "it is before \"Add from\""),
        ("Choose another date, or give a reason to book it anyway", "Undo the change, or say why to save it anyway"),
    ];

    /// <summary>Only a <see cref="KeptForm"/> names itself.</summary>
    public static bool CanBeShownAgain(this IFormCollection form, RefusalException refusal) =>
        form.ContainsKey("form")
        && refusal.Kind is (Refusal.Invalid or Refusal.Conflict or Refusal.Stale or Refusal.Busy);

    public static Draft AsDraft(this IFormCollection form, RefusalException refusal)
    {
        var values = form.SelectMany(field => field.Value, (field, value) => (Name: field.Key, Value: value ?? ""));
        var typed = values.ToLookup(each => each.Name, each => each.Value);
        return new Draft(form["form"].ToString(), typed, FaultOf(refusal), FieldOf(refusal, form));
    }

    private static string FaultOf(RefusalException refusal)
    {
        // The form itself says so if what it edits has changed.
        if (refusal.Kind == Refusal.Stale)
        {
            return "Someone else saved at the same moment. Save again.";
        }

        var prefix = $"{refusal.Field}: ";
        var message = refusal.Message;
        var fault = message.StartsWith(prefix, StringComparison.Ordinal) ? message[prefix.Length..] : message;
        if (prefix.StartsWith("files.", StringComparison.Ordinal))
        {
            return $"After this change, {fault} But the site is set to read a word in its files as that. "
                + "Change how files are read first.";
        }

        foreach (var (forTheApi, forAForm) in Rewordings)
        {
            fault = fault.Replace(forTheApi, forAForm, StringComparison.Ordinal);
        }

        return Words.Capital(CaseKey().Replace(fault, ""));
    }

    // A form names a field by the end of its path: "surgeons[2].sessions[0].hours" is its "sessions.0.hours".
    private static string? FieldOf(RefusalException refusal, IFormCollection form)
    {
        // A path counts the rows that would be left, which are the form's own only if it removes none.
        var removesRow = form.Keys.Any(name => name.EndsWith(".remove", StringComparison.Ordinal));
        if (removesRow && refusal.Field?.Contains('[') == true)
        {
            return null;
        }

        var path = "." + refusal.Field?.Replace('[', '.').Replace("]", "");
        var names = form.Keys.Where(name => path.EndsWith($".{name}", StringComparison.Ordinal));
        return names.MaxBy(name => name.Length);
    }

    [GeneratedRegex(@", with key \w+,")]
    private static partial Regex CaseKey();
}
