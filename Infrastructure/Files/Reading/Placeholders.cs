using System.Text.RegularExpressions;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>What people and systems put in a cell that may not be left empty.</summary>
internal static partial class Placeholders
{
    private const int LongestText = 40;

    // The first and last years of databases and spreadsheets, and those that people choose for "never".
    private const string Year = "(0000|0001|1753|1800|1840|1899|1900|1901|1970|2099|2100|2999|3000|4000|4712|9999)";
    private const string Edge = "(0?[01]|12|3[01]|99|jan[a-z]*|dec[a-z]*)";
    private const string Gap = "[-/., ]*";

    private static readonly HashSet<string> Words =
    [
        .. "tbc tba tbd tobeconfirmed tobeadvised unknown notknown none notset nodate unassigned unallocated".Split(
            ' '
        ),
    ];

    public static bool IsWord(string text) =>
        text.Length <= LongestText && (text == "?" || Words.Contains(Columns.Squeezed(text)));

    /// <summary>In a column about endings, a word that gives no ending: "Not specified", "Still waiting".</summary>
    public static bool IsNothing(string text) =>
        IsWord(text) || (text.Length <= LongestText && NoEnding().IsMatch(Columns.Squeezed(text)));

    /// <summary>What a warehouse has for a date or a code that was never set.</summary>
    public static bool IsUnsetKey(string text) => ValueText.Small(text) <= 0;

    public static bool IsDate(string text) => text.Length <= LongestText && NoDate().IsMatch(text);

    [GeneratedRegex(
        $@"\A({Year}{Gap}{Edge}{Gap}{Edge}|{Edge}{Gap}{Edge}{Gap}{Year})([T :].*)?\z|\A(0|00:00(:00)?|00/00/00)\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NoDate();

    [GeneratedRegex(
        @"\A(nil|null|blank|empty|missing|unk|default|novalue|nodata|noreason(given)?"
            + @"|(not|un)(yet)?(applicable|specified|recorded|stated|given|entered|defined|mapped)"
            + @"|not?(yet)?(removed|removal|cancell?ed|cancell?ation|suspended|suspension|deceased|dead)"
            + @"|(still)?(alive|living|active|open|waiting|on(the)?(waiting)?list)|ready(for(care|surgery))?)\z"
    )]
    private static partial Regex NoEnding();
}
