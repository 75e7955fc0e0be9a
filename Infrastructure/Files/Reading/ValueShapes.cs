using System.Text.RegularExpressions;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>Tells by its values that a column may identify people, whatever its header.</summary>
internal static partial class ValueShapes
{
    private const double NearlyAll = 0.9;
    private const double Most = 0.5;

    // With fewer values than these, it says nothing that they all differ.
    private const int FewestNames = 3;
    private const int FewestTexts = 8;
    private const int FewestNumbers = 30;
    private const int FewestDiagnoses = 50;

    // Measurements of which chance should make this many pairs alike do not all differ.
    private const int FewestPairsAlike = 3;

    private const int DigitsOfAYear = 4;
    private const int WordsOfAPhrase = 3;
    private const int WordsOfASentence = 6;
    private const int WordsPastADiagnosis = 12;
    private const int LongestCategory = 250;

    /// <param name="values">Those that are filled, and one for each case.</param>
    /// <returns>Why the column is dropped, which quotes none of them; or null if it is kept.</returns>
    public static string? ReasonToDrop(string header, IReadOnlyList<string> values)
    {
        var words = Columns.WordsOf(header);
        var isPersonal = PersonalHeader().IsMatch(words);
        var isOfAThing = !isPersonal && FeaturePolicy.IsOfAThing(header);
        var column = new Values([.. values.Distinct()], values.Count, isOfAThing);
        var isMeasured = MeasuredHeader().IsMatch(words) ? column.ShareOf(Measurement()) > Most : AreAmounts(column);
        var isCoded = isOfAThing && CodedHeader().IsMatch(words) && column.ShareOf(ClinicalCode()) >= NearlyAll;
        var looks = column switch
        {
            { Count: 0 } => null,
            _ when IsFreeText(column) => "its values look like free text",
            _ when AreDates(column.Distinct) => "its values are dates",
            _ when HasContactDetails(column) => "its values hold names or contact details",
            _ when isCoded || AreListsOfTerms(column) => null,
            _ when AreNames(column) => "its values look like names",
            _ when (isPersonal || !isMeasured) && AreSerials(column) => "its values look like record numbers",
            _ when AreAllDifferent(column) => "its values are nearly all different and are not measurements",
            _ => null,
        };
        return looks is null ? null : $"{looks}, which may identify a person; {FeaturePolicy.NameItToKeepIt}";
    }

    public static bool AreDates(IEnumerable<string> values)
    {
        var some = values.Take(FewestNumbers).ToList();
        var dates = some.Count(text => !Measurement().IsMatch(text) && ValueText.IsDate(text));
        return dates > Most * some.Count;
    }

    private static bool IsFreeText(Values column)
    {
        var isWordy = column.MeanWords >= (column.IsOfAThing ? WordsPastADiagnosis : WordsOfASentence);
        var isVaried = column.Variety > Most || (!column.IsOfAThing && column.Distinct.Count >= FewestNumbers);
        return (isWordy && isVaried) || column.Distinct.Exists(text => text.Length > LongestCategory);
    }

    private static bool HasContactDetails(Values column) =>
        column.Distinct.Exists(text => Email().IsMatch(text) || PersonInText().IsMatch(text))
        || column.ShareOf(PhoneOrAddress()) > Most;

    // Such as "AF, COPD". A few terms recur in any place, whereas a surname is always first or always last.
    private static bool AreListsOfTerms(Values column)
    {
        var lists = column.Distinct.ConvertAll(text => text.Split([',', ';', '|'], StringSplitOptions.TrimEntries));
        var firsts = lists.Where(terms => terms.Length > 1).Select(terms => terms[0]).ToHashSet();
        var others = lists.SelectMany(terms => terms.Skip(1)).ToHashSet();
        var all = lists.SelectMany(terms => terms).ToList();
        return firsts.Count(others.Contains) > Most * firsts.Count && all.Distinct().Count() < Most * all.Count;
    }

    // Short numbers that spread widely, as those issued in turn do not, and that repeat as often as chance would have.
    private static bool AreAmounts(Values column)
    {
        if (column.Count == 0 || column.ShareOf(ShortNumber()) < 1)
        {
            return false;
        }

        var numbers = column.Distinct.ConvertAll(text => ValueText.Small(text)!.Value);
        var spread = numbers.Max() - numbers.Min();
        var pairs = column.Count * (column.Count - 1.0) / 2;
        return spread >= Most * numbers.Min() && (column.Variety < 1 || pairs < FewestPairsAlike * spread);
    }

    private static bool AreNames(Values column)
    {
        var areCapitalized =
            column.Count >= FewestNames && column.Variety >= NearlyAll && column.ShareOf(FullName()) >= NearlyAll;

        // In a long file patients come back, and names recur.
        var areMany = column.Count >= FewestNumbers && column.Variety > Most && column.ShareOf(FewWords()) >= NearlyAll;
        return !column.IsOfAThing && (areCapitalized || areMany || column.ShareOf(SurnameFirst()) > Most);
    }

    // Measurements are short or round, and of a hundred a few are the same.
    private static bool AreSerials(Values column)
    {
        var areLong =
            column.Variety > Most && Math.Max(column.ShareOf(LongCode()), column.ShareOf(ManyDigits())) > Most;
        var areWhole = column.Variety >= NearlyAll && column.ShareOf(WholeNumber()) >= NearlyAll;
        var areOneLength = column.Distinct.DistinctBy(text => text.Length).Count() == 1;
        var areEnough = column.Distinct[0].Length switch
        {
            > DigitsOfAYear => column.Count >= FewestNames,
            DigitsOfAYear => column.Count >= FewestTexts,
            _ => false,
        };
        var areUniform = areOneLength && areEnough;
        var areUnique = column.Count >= FewestNumbers && column.Distinct.Count == column.Count;
        return areLong || (areWhole && (areUniform || areUnique));
    }

    private static bool AreAllDifferent(Values column)
    {
        // A column of remarks is filled for only a few patients.
        var fewest = column switch
        {
            { IsOfAThing: true } => FewestDiagnoses,
            { MeanWords: >= WordsOfAPhrase } => FewestNames,
            _ => FewestTexts,
        };
        return column.Count >= fewest && column.Variety >= NearlyAll && column.ShareOf(Measurement()) < Most;
    }

    [GeneratedRegex(
        @"\A[<>≤≥]?=?\s?[-+]?([0-9]{1,6}([.,][0-9]+)?|[0-9]{1,3}[.,' ][0-9]{3}([.,][0-9]{1,2})?|[.][0-9]+)"
            + @"([Ee][-+][0-9]+|/[0-9]{2,3})?\s?(%|[a-zµ][a-zµHL/²]{0,7}[23]?)?\z"
            + @"|\A[0-9.]{1,4}( ?[x×] ?[0-9.]{1,4}){1,2} ?[cm]m\z"
    )]
    private static partial Regex Measurement();

    [GeneratedRegex(
        @"(^|_)(weight|wt|height|grams?|g|kg|ml|mg|l|count|level|days?|hours?|min(ute)?s?|cost|price|tariff|score"
            + @"|wait|waiting|weeks|volume|dose|distance"
            + @"|\w*bnp|platelets?|plt|wbc|ferritin|troponin|creatinine|pre_?op|lab)(_|$)"
    )]
    private static partial Regex MeasuredHeader();

    [GeneratedRegex(@"(^|_)(contact|patient|pt|user|no|nr|num|number|ref|reference|id|key)[0-9]*$")]
    private static partial Regex PersonalHeader();

    [GeneratedRegex(@"(^|_)(icd|opcs|cpt|snomed|hrg|drg)|(diagnosis|dx|proc|procedure|operation)_?code")]
    private static partial Regex CodedHeader();

    [GeneratedRegex(@"\A([A-Z]{1,2}[0-9]{2}[.]?[0-9A-Z]{0,4}|[0-9.-]+)\z")]
    private static partial Regex ClinicalCode();

    [GeneratedRegex(@"\A(0|[1-9][0-9]{0,3})(\.0)?\z")]
    private static partial Regex ShortNumber();

    // Seven digits or more in one word or in groups, unless they are those of a decimal or a round number.
    [GeneratedRegex(
        @"\A(?!-?[0-9]{1,6}[.,][0-9]+([Ee][-+][0-9]+)?\z|[0-9]{1,4}000\z)([-+()./A-Za-z]*[0-9] ?){7,}[A-Za-z]*\z"
    )]
    private static partial Regex ManyDigits();

    [GeneratedRegex(@"\A[\p{L}'.-]+(,? [\p{L}'.-]+){0,3}\z")]
    private static partial Regex FewWords();

    [GeneratedRegex(@"\A[0-9]+(\.0)?\z")]
    private static partial Regex WholeNumber();

    [GeneratedRegex(
        @"\A(?![0-9]{1,4}000\z)([0-9]{6,}(\.0)?|[A-Za-z]{1,4}[-/ ]?[0-9]{4,}\w*|[0-9]{5,}[-/]?[A-Za-z]\w*)\z"
    )]
    private static partial Regex LongCode();

    [GeneratedRegex(@"\w@[\w-]+\.\w")]
    private static partial Regex Email();

    [GeneratedRegex(
        @"\b(Mrs?|Miss|Ms|Dr)\.? \p{Lu}|\b(DOB|MRN)\b|\p{L}.*\b[0-9]{3,5}[ -]?[0-9]{3}[ -]?[0-9]{3,4}\b"
            + @"|\b(?i:son|daughter|wife|husband|partner|carer) \p{Lu}\p{Ll}"
            + @"|\b[0-9]+\w? (\p{Lu}\w+ ){1,2}(Road|Rd|Street|St|Avenue|Ave|Lane|Close|Drive|Way)\b"
    )]
    private static partial Regex PersonInText();

    [GeneratedRegex(
        @"\A(\+?\(?[0-9]{2,5}\)?([- ][0-9]{2,7}){2,4}|0[0-9]{2,4} [0-9]{6,8}|[A-Z]{1,2}[0-9][A-Z0-9]? [0-9][A-Z]{2}"
            + @"|[0-9]+\w? [\w ]+ (?i:road|rd|street|st|avenue|ave|lane|close|drive|way)\b.*)\z"
    )]
    private static partial Regex PhoneOrAddress();

    [GeneratedRegex(@"\A\p{Lu}[\p{Lu}'-]+, \p{Lu}\p{Ll}")]
    private static partial Regex SurnameFirst();

    [GeneratedRegex(@"\A\p{Lu}[\p{L}'.-]*(,? \p{Lu}[\p{L}'.-]*){1,3}\z")]
    private static partial Regex FullName();

    private sealed record Values(List<string> Distinct, int Count, bool IsOfAThing)
    {
        public double Variety => (double)Distinct.Count / Count;

        public double MeanWords => Distinct.Average(text => text.AsSpan().Count(' ') + 1);

        public double ShareOf(Regex shape) => (double)Distinct.Count(shape.IsMatch) / Distinct.Count;
    }
}
