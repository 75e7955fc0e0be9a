using Microsoft.AspNetCore.Http;
using SurgSched.Domain;
using SurgSched.Domain.Setup;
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

    /// <summary>The headers that were shown as guesses, and left so.</summary>
    public static List<string> StillGuessed(IFormCollection form, string prefix) =>
        [
            .. form.RowsOf(prefix + "column", "header")
                .Where(row => form.Field<bool>(row + "guessed") && form[row + "is"] == form[row + "was"])
                .Select(row => $"{form[row + "header"]}"),
        ];

    public static FileRules WithWords(IFormCollection form, string prefix, FileRules rules)
    {
        foreach (var (text, _, answer, row) in Changes(form, prefix + "word", "text"))
        {
            if (answer.StartsWith(WordFields.Means, StringComparison.Ordinal))
            {
                var column = form.Required<Column>(row + "of");
                var ours = answer[WordFields.Means.Length..];
                var isAName = column is Column.Surgeon or Column.Priority && ours != "";
                FileSettingsValidation.CheckWord(column, ours, site: null, Columns.NameOf(column));
                rules = rules.Translating(column, text, ours, isAName ? int.MaxValue : form.Field<int>(row + "rows"));
            }
        }

        return rules;
    }

    /// <summary>The surgeons, pools and priorities that the site is to gain.</summary>
    public static List<NameChoice> Additions(IFormCollection form, string prefix) =>
        [
            .. from change in Changes(form, prefix + "word", "text")
            where change.Now is WordFields.IsNew or WordFields.IsNewPool
            let meaning = change.Now == WordFields.IsNew ? NameMeaning.Own : NameMeaning.Pool
            select new NameChoice(form.Required<Column>(change.Row + "of"), change.Text, Rows: 0, meaning),
        ];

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
