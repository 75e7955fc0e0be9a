using System.Buffers;
using System.Text.RegularExpressions;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>
/// Tells what a report says about its rows, such as totals and time stamps, from the rows themselves. A row with a
/// case id is a case, whatever else it says.
/// </summary>
internal sealed partial class Remarks(Header header, int rowCount)
{
    private const int LongestRemark = 300;

    // Each is a whole cell that no id or procedure could be: "Total cases" is one, and "Total hip replacement" is not.
    private const string Things = @"(rows?|records?|cases?|patients?|entries|items?|results?|procedures?)";
    private const string Total = @"((grand|sub|overall|report|group)[ -]?)?totals?";
    private const string Tallies =
        $@"({Total}|sum|count|average|mean|(row|record) ?count|(no\.?|number|count) of {Things})"
        + $@"( (number of )?{Things}| waiting)?( (for|on) .+|\s*[:=].*| \(?[0-9][0-9,.]*\)?( {Things})?)?"
        + $@"|[0-9][0-9,.]* {Things}(\(s\))?( .*)?|no rows selected";
    private const string Stamps =
        @"((report|data|file|list) )?(generated|printed|exported|extracted|created|produced|prepared|run|refreshed)"
        + @"( (on|by|at|from|date|time)\b.*|\s*:.*| [0-9].*)?"
        + @"|page [0-9].*|end of (the )?(report|list|file|data|extract|waiting list).*|(private and )?confidential\b.*"
        + @"|(completion time|elapsed|time|(data )?source|notes?|warning|report|filters?( applied)?|applied filters)\s*:.*"
        + @"|sql>.*|pl/sql .*|eof";

    private static readonly SearchValues<char> RuleMarks = SearchValues.Create("-=_+|:*, \t");

    private readonly int idPlace = header.Places.GetValueOrDefault(Column.Case, int.MaxValue);
    private readonly int procedurePlace = header.Places.GetValueOrDefault(Column.Procedure, int.MaxValue);

    /// <summary>A line drawn under a header or round a table.</summary>
    public static bool IsRule(SheetRow row) => row.Cells.All(cell => !cell.AsSpan().ContainsAnyExcept(RuleMarks));

    public static bool IsLabel(string cell) => Is(Tally(), cell) || Is(Stamp(), cell);

    public static bool IsFigure(string cell) => Is(Figure(), cell) || DateText.IsDate(cell);

    public bool Includes(SheetRow row)
    {
        var id = row[idPlace];
        var procedure = row[procedurePlace];
        var isCount = int.TryParse(id, out var number) && number <= rowCount;
        if (IsLabel(id))
        {
            return true;
        }

        if (IsLikeId(id) && !isCount)
        {
            return false;
        }

        var first = row.Filled.First();
        var namesProcedure = !ValueText.IsBlank(procedure) && !IsFigure(procedure) && !IsLabel(procedure);
        if (namesProcedure)
        {
            return !isCount && Is(Stamp(), first);
        }

        var words = row.Filled.Where(cell => !IsFigure(cell) && !ValueText.IsBlank(cell)).ToList();
        return isCount ? IsCountOf(words, procedure) : words.Exists(IsLabel) || Is(LikeRemark(), first);
    }

    /// <summary>Sums under their columns, with no word to say so.</summary>
    public bool IsBareTotal(SheetRow row) =>
        row[idPlace] == "" && row[procedurePlace] == "" && row.Filled.All(cell => Is(Figure(), cell));

    /// <summary>A digit, and no sentence: "Total 5" and "2 March 2026" are no ids.</summary>
    public static bool IsLikeId(string cell)
    {
        var isWrittenDate = !cell.All(char.IsAsciiDigit) && DateText.IsDate(cell);
        return cell.Any(char.IsAsciiDigit) && !isWrittenDate && !Is(WordAndMore(), cell);
    }

    // Small ids and coded procedures are figures too, so only a row that says next to nothing else is a count.
    private static bool IsCountOf(List<string> words, string procedure) =>
        words switch
        {
            [var only] => IsLabel(only) || Is(LikeRemark(), only),
            [_, _] => procedure == "" && words.Exists(IsLabel),
            _ => false,
        };

    private static bool Is(Regex pattern, string cell) => cell.Length <= LongestRemark && pattern.IsMatch(cell);

    [GeneratedRegex($@"\A[\s(*#=-]*({Tallies})[\s)*=.-]*\z", RegexOptions.IgnoreCase)]
    private static partial Regex Tally();

    [GeneratedRegex($@"\A[\s(*#=-]*({Stamps})[\s)*=.-]*\z", RegexOptions.IgnoreCase)]
    private static partial Regex Stamp();

    [GeneratedRegex(
        @"\A[\s(*#-]*((grand\s+|sub-?)?totals?|sum|count|end of|report|page|source|notes?)\b|\s((sub-?)?total|count):?\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex LikeRemark();

    [GeneratedRegex(@"\A-?[0-9][0-9.,:]*%?\z")]
    private static partial Regex Figure();

    [GeneratedRegex(@"\p{L}{4}[\s:]|\s\p{L}{4}")]
    private static partial Regex WordAndMore();
}
