using System.Text.RegularExpressions;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>How much a column says of priorities, from least to most.</summary>
internal enum PriorityFit
{
    /// <summary>It is blank, or only tells elective cases from emergencies.</summary>
    Nothing,
    UnknownWords,
    TheSitesOwn,
}

/// <summary>
/// Whether a column's values bear out a header that only suggests one of ours: "ICU admission" may hold dates or
/// flags, and "Admission type" may not tell of emergencies at all.
/// </summary>
internal sealed partial class ColumnFit(Sheet sheet, SheetRow top, ReadingRules rules, Site? site)
{
    private const int MostSampled = 500;

    // Lists start at this hour or later, and few operations last so many hours.
    private const int FirstHourOfWork = 7;

    public bool Fits(Column column, int place)
    {
        var values = ValuesAt(place);
        bool AnyIs(Predicate<string> test) => values.Count == 0 || values.Exists(test);

        return column switch
        {
            Column.Priority when site is { Priorities.Count: 0 } => false,

            // A "PCode" may be a postcode.
            Column.Priority => AnyIs(text => IsPriority(text) || !Postcode().IsMatch(text)),
            Column.Status => rules.Translations.Has(column) || AnyIs(text => StatusWords.Of(text) is not null),

            // Asked of the status column: only a schedule from here has proposals.
            Column.Version => values.Contains("proposed"),
            Column.Emergency => SaysEmergency(top[place], values),
            Column.ShortNotice => AnyIs(text => FileWords.Flag(text) is not null),
            Column.Hours => AnyIs(text => ValueText.Hours(text, inMinutes: false) is not null),
            Column.StayDays => AnyIs(text => ValueText.Days(text, StayUnit.Days) is not null),
            _ when Spellings.IsDate(column) => AnyIs(text => ValueText.IsDate(text) || Placeholders.IsDate(text)),
            _ => true,
        };
    }

    public PriorityFit AsPriority(int place) =>
        ValuesAt(place) switch
        {
            { } values when values.Exists(IsPriority) => PriorityFit.TheSitesOwn,
            { } values when values.Exists(text => FileWords.Urgency(text) is null) => PriorityFit.UnknownWords,
            _ => PriorityFit.Nothing,
        };

    /// <summary>A "Theatre time" may say how long, or when.</summary>
    public bool HoldsTimesOfDay(int place)
    {
        if (!BareTime().IsMatch(Columns.Squeezed(top[place])))
        {
            return false;
        }

        var values = Filled(place).Take(MostSampled).ToList();
        return values.Count > 0 && 2 * values.Count(IsInWorkingHours) >= values.Count;
    }

    private static bool IsInWorkingHours(string text) =>
        Clock().Match(text) is { Success: true } time
        && (time.Groups["half"].Success || ValueText.Small(time.Groups["h"].Value) >= FirstHourOfWork);

    private IEnumerable<string> Filled(int place) =>
        sheet
            .Rows.Where(row => row.Number > top.Number)
            .Select(row => row[place])
            .Where(text => !ValueText.IsBlank(text) && !Placeholders.IsWord(text) && text != top[place]);

    private List<string> ValuesAt(int place) => [.. Filled(place).Distinct().Take(MostSampled)];

    private bool IsPriority(string text) =>
        site?.MatchPriority(rules.Translations.Of(Column.Priority, text) ?? text) is not null;

    private bool SaysEmergency(string header, List<string> values)
    {
        var asksIt = Columns.Squeezed(header) == "emop" || FileWords.Urgency(header) == true;
        return asksIt
            || values.Exists(text =>
                (FileWords.Urgency(text) ?? AdmissionMethods.IsEmergency(header, text)) is not null
            )
            || values.Exists(text => rules.Translations.Of(Column.Emergency, text) is not null);
    }

    [GeneratedRegex(@"\A([0-9]{4,6}([- ][0-9]{4})?|[A-Z]{1,2}[0-9][A-Z0-9]? ?[0-9][A-Z][A-Z0-9])\z")]
    private static partial Regex Postcode();

    [GeneratedRegex(@"time(h?hmm)?\z")]
    private static partial Regex BareTime();

    [GeneratedRegex(
        @"\A(?<h>[01]?[0-9]|2[0-3])([:.]?[0-5][0-9](:00)?\s*(?<half>[ap]m)?|\s*(?<half>[ap]m))\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Clock();
}
