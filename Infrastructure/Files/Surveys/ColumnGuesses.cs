using System.Text.RegularExpressions;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;
using SurgSched.Infrastructure.Files.Reading;

namespace SurgSched.Infrastructure.Files.Surveys;

/// <summary>
/// Guesses at columns whose headers are not known, from their values and a word of the header. They are for a person to
/// confirm: an import never acts on one unasked. No stay is guessed, since the hospital's would pass for the unit's.
/// </summary>
internal static partial class ColumnGuesses
{
    private const int MostSampled = 2_000;
    private const int MostPriorities = 10;

    private static readonly Column[] Guessed =
    [
        Column.Status,
        Column.Surgeon,
        Column.Priority,
        Column.Case,
        Column.Procedure,
        Column.ListedOn,
        Column.SurgeryDate,
        Column.Hours,
    ];

    /// <summary>The site's rules for this kind of file, with each column that only one header could be.</summary>
    public static FileRules Of(byte[] bytes, ReadOptions options)
    {
        var (file, table) = CaseFileReader.ReadWithTable(bytes, options);
        var rules = options.Site!.Files.For(file.Kind);
        if (table is null)
        {
            return rules;
        }

        var free = table.Header.Others.Select(cell => Candidate.Of(cell.Text, table.Filled(cell.Place))).ToList();
        foreach (var column in Guessed.Where(column => !table.Header.Has(column)))
        {
            if (free.FindAll(candidate => MayBe(column, candidate) && LooksLike(column, candidate)) is [var only])
            {
                rules = rules.Mapping(column, only.Header);
                free.Remove(only);
            }
        }

        return rules;
    }

    // A guess must not get a column stored that its header would have had dropped. Ids and surgeons' names are dropped
    // only for fear of what they might be.
    private static bool MayBe(Column column, Candidate it)
    {
        var isDropped = column is Column.Case or Column.Surgeon
            ? FeaturePolicy.Identifies(it.Header)
            : FeaturePolicy.ReasonToDrop(it.Header, new ForecastSettings()) is not null;
        return it.Values.Count > 0 && !isDropped;
    }

    private static bool LooksLike(Column column, Candidate it) =>
        column switch
        {
            Column.Status => it.Repeats && (it.Most(IsStatus) || it.Says(StatusWord())),
            Column.Surgeon => it.Repeats && (it.Most(Titled().IsMatch) || it.Says(SurgeonWord())),
            Column.Priority => it.Different <= MostPriorities
                && (it.Says(PriorityWord()) || it.Most(PriorityCode().IsMatch)),
            Column.Case => it.Different == it.Values.Count
                && it.Most(IsCode)
                && it.Says(CaseWord())
                && !it.Says(PersonWord()),
            Column.Procedure => it.Says(ProcedureWord())
                && it.Most(text => text.Any(char.IsLetter) && !ValueText.IsDate(text)),
            Column.ListedOn => it.Most(ValueText.IsDate) && it.Says(ListingWord()),
            Column.SurgeryDate => it.Most(ValueText.IsDate) && it.Says(SurgeryWord()) && !it.Says(OtherOccasion()),
            _ => it.Says(DurationWord())
                && !FeaturePolicy.IsKnownOnlyAfterwards(it.Words)
                && !it.Says(UnitWord())
                && it.Most(IsNumber),
        };

    private static bool IsStatus(string text) => StatusWords.Of(text) is not null;

    private static bool IsNumber(string text) => ValueText.Small(text) is not null;

    private static bool IsCode(string text) => text.Any(char.IsDigit) && !text.Contains(' ') && !ValueText.IsDate(text);

    [GeneratedRegex(@"\A(dr|mr|mrs|ms|miss|prof|professor)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Titled();

    [GeneratedRegex(@"\A(p|cat ?|category )[1-6]\b", RegexOptions.IgnoreCase)]
    private static partial Regex PriorityCode();

    [GeneratedRegex("(^|_)(status|state|stage)($|_)")]
    private static partial Regex StatusWord();

    [GeneratedRegex("surgeon|consultant|operator|chirurg|cirurg|cirujano")]
    private static partial Regex SurgeonWord();

    [GeneratedRegex("priorit|urgen[ct]|pcode")]
    private static partial Regex PriorityWord();

    [GeneratedRegex("case|entry|episode|listing|booking|request|ticket|log|(^|_)(ref|wl|op)($|_)")]
    private static partial Regex CaseWord();

    [GeneratedRegex("patient|(^|_)(pt|pat|nhs|mrn|hosp(ital)?)($|_)")]
    private static partial Regex PersonWord();

    [GeneratedRegex("proc|operation|surgery|intervention")]
    private static partial Regex ProcedureWord();

    [GeneratedRegex("list|added|joined|accepted")]
    private static partial Regex ListingWord();

    [GeneratedRegex("surg|theatre|operat|(^|_)op($|_)")]
    private static partial Regex SurgeryWord();

    [GeneratedRegex("(^|_)(pre|post)|assess|clinic|prev|last|cancel|target|due|consent|refer|request")]
    private static partial Regex OtherOccasion();

    [GeneratedRegex("(^|_)(duration|hours|hrs|minutes|mins)($|_)")]
    private static partial Regex DurationWord();

    [GeneratedRegex("icu|itu|hdu|unit|stay|bed|vent|wait")]
    private static partial Regex UnitWord();

    private sealed record Candidate(string Header, string Words, List<string> Values, int Different)
    {
        public bool Repeats => 2 * Different <= Values.Count;

        public static Candidate Of(string header, IEnumerable<string> filled)
        {
            var values = filled.Take(MostSampled).ToList();
            return new Candidate(header, Columns.WordsOf(header), values, values.Distinct().Count());
        }

        public bool Says(Regex word) => word.IsMatch(Words);

        public bool Most(Func<string, bool> test) => 2 * Values.Count(test) > Values.Count;
    }
}
