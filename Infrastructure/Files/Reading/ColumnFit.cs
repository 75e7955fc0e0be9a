using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>
/// Whether a column's values bear out a header that only suggests one of ours: "ICU admission" may hold dates or
/// flags, and "Admission type" may not tell of emergencies at all.
/// </summary>
internal sealed class ColumnFit(Sheet sheet, SheetRow top, ReadingRules rules, Site? site)
{
    private const int MostSampled = 500;

    public bool Fits(Column column, int place)
    {
        var below = sheet.Rows.Where(row => row.Number > top.Number).Select(row => row[place]);
        var filled = below.Where(text => !ValueText.IsBlank(text) && !Placeholders.IsWord(text));
        var values = filled.Distinct().Take(MostSampled).ToList();
        bool AnyIs(Predicate<string> test) => values.Count == 0 || values.Exists(test);

        return column switch
        {
            Column.Priority => site is null || site.Priorities.Count > 0,
            Column.Status => rules.Translations.Has(column) || AnyIs(text => StatusWords.Of(text) is not null),

            // Asked of the status column: only a schedule from here has proposals.
            Column.Version => values.Contains("proposed"),
            Column.Emergency => SaysEmergency(top[place], values),
            Column.Hours => AnyIs(text => ValueText.Hours(text, inMinutes: false) is not null),
            Column.StayDays => AnyIs(text => ValueText.Days(text, StayUnit.Days) is not null),
            _ when Spellings.IsDate(column) => AnyIs(text => ValueText.IsDate(text) || Placeholders.IsDate(text)),
            _ => true,
        };
    }

    private bool SaysEmergency(string header, List<string> values)
    {
        var asksIt = Columns.Squeezed(header) == "emop" || FileWords.Urgency(header) == true;
        return asksIt
            || values.Exists(text =>
                (FileWords.Urgency(text) ?? AdmissionMethods.IsEmergency(header, text)) is not null
            )
            || values.Exists(text => rules.Translations.Of(Column.Emergency, text) is not null);
    }
}
