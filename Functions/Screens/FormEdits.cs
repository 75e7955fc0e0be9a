using Microsoft.AspNetCore.Http;

namespace SurgSched.Functions.Screens;

/// <summary>Reads a form as changes to what it showed. What it did not show, or shows unchanged, is kept as it is.</summary>
internal static class FormEdits
{
    /// <summary>For a value that may not be blank.</summary>
    public static T Edited<T>(this IFormCollection form, string name, T old) =>
        form.ContainsKey(name) ? form.Required<T>(name) : old;

    /// <summary>For a value that a blank takes away.</summary>
    public static T? EditedOrBlank<T>(this IFormCollection form, string name, T? old)
        where T : struct => form.ContainsKey(name) ? form.Field<T?>(name) : old;

    public static string? EditedText(this IFormCollection form, string name, string? old) =>
        form.KeepsText(name, old) ? old : form.Field<string>(name);

    public static string EditedName(this IFormCollection form, string name, string old) =>
        form.KeepsText(name, old) ? old : form.Required<string>(name);

    public static IReadOnlyList<string> EditedLines(this IFormCollection form, string name, IReadOnlyList<string> old)
    {
        var lines = LinesOf(form[name].ToString());
        var isKept = !form.ContainsKey(name) || lines.SequenceEqual(old.SelectMany(LinesOf));
        return isKept ? old : lines;
    }

    public static bool Switched(this IFormCollection form, string name, bool old) =>
        form["switch"].Contains(name) || form.ContainsKey(name) ? form.Field<bool>(name) : old;

    /// <summary>A browser sends nothing for a box that is not ticked, so the caller must know that they were shown.</summary>
    public static IReadOnlyList<T> Ticked<T>(this IFormCollection form, string name, IReadOnlyList<T> old)
    {
        var ticked = form.All<T>(name);
        return ticked.ToHashSet().SetEquals(old) ? old : ticked;
    }

    /// <summary>
    /// A list whose fields are named as "sessions.0.day". Rows past the list's end add to it, unless they are blank.
    /// </summary>
    /// <param name="firstField">One that every row sends, by which a row is known to have been shown.</param>
    /// <param name="read">Given the start of a row's names, and the item that it showed, if any.</param>
    public static List<T> Rows<T>(
        this IFormCollection form,
        string list,
        string firstField,
        IReadOnlyList<T> old,
        Func<string, T?, T> read
    )
        where T : class
    {
        List<T> edited = [];
        for (var index = 0; index < old.Count || form.ContainsKey($"{list}.{index}.{firstField}"); index++)
        {
            var row = $"{list}.{index}.";
            var item = old.ElementAtOrDefault(index);
            if (form.Field<bool>(row + "remove"))
            {
                continue;
            }

            if (item is not null)
            {
                edited.Add(form.ContainsKey(row + firstField) ? read(row, item) : item);
            }
            else if (form.IsFilledIn(row))
            {
                edited.Add(read(row, null));
            }
        }

        return edited;
    }

    // A browser drops line breaks from a field, and reading it trims it. Neither is a change by the user.
    private static bool KeepsText(this IFormCollection form, string name, string? old) =>
        !form.ContainsKey(name) || OnOneLine(form[name]) == OnOneLine(old);

    private static string OnOneLine(string? text) => (text ?? "").Replace("\r", "").Replace("\n", "").Trim();

    private static string[] LinesOf(string text) =>
        text.Split(['\r', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static bool IsFilledIn(this IFormCollection form, string row) =>
        form.Any(field =>
            field.Key.StartsWith(row, StringComparison.Ordinal) && !string.IsNullOrWhiteSpace(field.Value)
        );
}
