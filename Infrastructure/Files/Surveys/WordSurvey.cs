using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files.Reading;

namespace SurgSched.Infrastructure.Files.Surveys;

/// <summary>
/// Lists a file's own words. Those that were understood are listed too, since a code of 1 is taken for yes, and may
/// mean elective.
/// </summary>
internal sealed class WordSurvey(Table table, CaseFile file)
{
    // A column with more is not one of statuses or priorities, whatever it was taken for.
    private const int MostWords = 60;

    private static readonly Column[] OfWords = [Column.Status, Column.Emergency, Column.Surgeon, Column.Priority];

    private readonly ILookup<(Column Column, string Key), Fault> unread = file
        .Faults.Where(fault => fault.Word is not null)
        .ToLookup(fault => (fault.Word!.Column, FileWords.KeyOf(fault.Word.Text)));

    public List<SurveyedWord> Words()
    {
        var ofWords = OfWords.Where(table.Header.Has).SelectMany(WordsIn);
        var others = Enum.GetValues<Column>().SelectMany(OtherTextIn);
        return [.. ofWords.Concat(others).DistinctBy(word => (word.Column, FileWords.KeyOf(word.Text)))];
    }

    private List<SurveyedWord> WordsIn(Column column)
    {
        var spellings = table.Filled(table.Header.Places[column]).GroupBy(FileWords.KeyOf).ToList();
        if (spellings.Count > (column == Column.Surgeon ? 2 * Limits.Surgeons : MostWords))
        {
            return [];
        }

        // A column of nothing but such words tells of emergencies. Beside others, they are priorities too.
        if (column == Column.Priority && spellings.TrueForAll(same => FileWords.Urgency(same.Key) is not null))
        {
            return [];
        }

        var commonestFirst = spellings.OrderByDescending(same => same.Count());
        return [.. commonestFirst.Select(same => WordOf(column, Commonest(same), same.Count())).OfType<SurveyedWord>()];
    }

    private static string Commonest(IEnumerable<string> texts) =>
        texts.CountBy(text => text).MaxBy(each => each.Value).Key;

    private SurveyedWord? WordOf(Column column, string text, int rows)
    {
        var translation = table.Rules.Translations.Of(column, text);
        var isUnread = unread.Contains((column, FileWords.KeyOf(text)));
        if (translation is null && Placeholders.IsWord(text) && column != Column.Status && !isUnread)
        {
            return null;
        }

        var meaning = isUnread ? null : MeaningOf(column, translation ?? text);
        return new SurveyedWord(column, table.Header[column], text, rows, meaning) { Translation = translation };
    }

    private string? MeaningOf(Column column, string text) =>
        column switch
        {
            _ when text == "" => "",
            Column.Status => StatusWords.Of(text) is { } status ? StatusWords.Plainest(status) : null,
            Column.Emergency => IsEmergency(text) == true ? "yes" : "no",

            // One that is not the site's, and is no fault, is of past cases only.
            Column.Surgeon => table.Options.Site?.MatchSurgeonOrPool(text) ?? text,
            _ => table.Options.Site?.MatchPriority(text)?.Id ?? text,
        };

    private bool? IsEmergency(string text) =>
        FileWords.Emergency(text) ?? AdmissionMethods.IsEmergency(table.Header[Column.Emergency], text);

    private IEnumerable<SurveyedWord> OtherTextIn(Column column)
    {
        var asked = unread
            .Where(faults => faults.Key.Column == column)
            .Select(faults => new SurveyedWord(
                column,
                faults.First().Column!,
                faults.First().Word!.Text,
                faults.Count(),
                null
            ))
            .Where(word => word.Text == "" || !OfWords.Contains(column));
        return asked.Concat(TranslatedIn(column)).Take(MostWords);
    }

    // So that an answer can be changed.
    private IEnumerable<SurveyedWord> TranslatedIn(Column column)
    {
        if (!table.Header.Places.TryGetValue(column, out var place) || !table.Rules.Translations.Has(column))
        {
            yield break;
        }

        foreach (var (text, rows) in table.Rows.CountBy(row => row[place]))
        {
            if (table.Rules.Translations.OfExactly(column, text) is { } ours)
            {
                yield return new SurveyedWord(column, table.Header[column], text, rows, ours) { Translation = ours };
            }
        }
    }
}
