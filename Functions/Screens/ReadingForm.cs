using Microsoft.AspNetCore.Http;
using SurgSched.Domain;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files.Reading;
using SurgSched.Pages.Parts;

namespace SurgSched.Functions.Screens;

/// <summary>
/// Reads the fields of <see cref="ColumnFields"/> and <see cref="WordFields"/>. Each row says what it showed, and only a
/// change becomes a rule.
/// </summary>
internal static class ReadingForm
{
    public static FileRules WithColumns(IFormCollection form, string prefix, FileRules rules)
    {
        foreach (var vanished in form[prefix + "without"])
        {
            rules = rules.Forgetting(vanished!);
        }

        var changes = Changes(form, prefix + "column", "header").ToList();
        RequireOneHeaderEach(changes);
        foreach (var (header, was, now, _) in changes)
        {
            // A header that we know would only be recognized again.
            var isTakenAway = ColumnIn(was) is not null && Spellings.Of(header) is not null;
            rules = ColumnIn(now) switch
            {
                { } column => rules.Forgetting(header).Mapping(column, header),
                null when now == ColumnFields.Ignore || isTakenAway => rules.Ignoring(header),
                null => rules.Forgetting(header),
            };
        }

        return rules;
    }

    public static FileRules WithSettings(IFormCollection form, string prefix, FileRules rules) =>
        rules with
        {
            Dates = form.EditedOrBlank(prefix + "dates", rules.Dates),
            StayUnit = form.EditedOrBlank(prefix + "stayUnit", rules.StayUnit),
            Sheet = form.EditedText(prefix + "sheet", rules.Sheet),
        };

    public static FileRules WithWords(IFormCollection form, string prefix, FileRules rules)
    {
        foreach (var (column, text, answer) in Answers(form, prefix))
        {
            if (answer.StartsWith(WordFields.Means, StringComparison.Ordinal))
            {
                var ours = answer[WordFields.Means.Length..];
                FileSettingsValidation.CheckWord(column, ours, site: null, Columns.NameOf(column));
                rules = rules.Translating(column, text, ours);
            }
        }

        return rules;
    }

    /// <summary>The surgeons and priorities that the site is to gain.</summary>
    public static List<(Column Column, string Name)> Additions(IFormCollection form, string prefix) =>
        [
            .. Answers(form, prefix)
                .Where(each => each.Answer == WordFields.IsNew)
                .Select(each => (each.Column, each.Text)),
        ];

    private static IEnumerable<(Column Column, string Text, string Answer)> Answers(
        IFormCollection form,
        string prefix
    ) =>
        Changes(form, prefix + "word", "text")
            .Select(change => (form.Required<Column>(change.Row + "of"), change.Text, change.Now));

    private static IEnumerable<Edit> Changes(IFormCollection form, string list, string textField)
    {
        foreach (var row in form.RowsOf(list, textField))
        {
            var edit = new Edit($"{form[row + textField]}", $"{form[row + "was"]}", $"{form[row + "is"]}", row);
            if (edit.Now != edit.Was)
            {
                yield return edit;
            }
        }
    }

    private static void RequireOneHeaderEach(List<Edit> changes)
    {
        foreach (var rivals in changes.GroupBy(change => ColumnIn(change.Now)))
        {
            if (rivals.Key is { } column && !column.IsAnEnding() && rivals.Count() > 1)
            {
                var headers = Cures.Listed(rivals.Select(rival => rival.Text));
                throw RefusalException.Invalid(ColumnLabels.Of(column), $"only one column can be it, not {headers}.");
            }
        }
    }

    private static Column? ColumnIn(string choice) =>
        choice is ColumnFields.Ignore or ColumnFields.Other ? null : Columns.Parse(choice, "column");

    private sealed record Edit(string Text, string Was, string Now, string Row);
}
