using Microsoft.Playwright;

namespace SurgSched.Tests.Screens;

/// <summary>Finds a form's fields as a person does: by how their labels and legends begin.</summary>
internal static class FormFields
{
    public static ILocator Field(this ILocator form, string label) =>
        form.Locator($"xpath=.//label[starts-with(normalize-space(), \"{label}\")]")
            .First.Locator("input, select, textarea");

    public static ILocator Group(this ILocator form, string legend) =>
        form.Locator($"xpath=.//fieldset[legend[starts-with(normalize-space(), \"{legend}\")]]").First;

    public static Task TypeAsync(this ILocator form, string label, string text) => form.Field(label).FillAsync(text);

    public static Task TickAsync(this ILocator form, string label) => form.Field(label).CheckAsync();

    public static Task ChooseAsync(this ILocator form, string label, string option) =>
        form.Field(label).SelectOptionAsync(new SelectOptionValue { Label = option });

    public static Task UnfoldAsync(this ILocator form, string summary) =>
        form.Locator("summary", new() { HasText = summary }).ClickAsync();
}
