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

    public static bool IsDate(string text) => text.Length <= LongestText && NoDate().IsMatch(text);

    [GeneratedRegex(
        $@"\A({Year}{Gap}{Edge}{Gap}{Edge}|{Edge}{Gap}{Edge}{Gap}{Year})([T :].*)?\z|\A(0|00:00(:00)?|00/00/00)\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NoDate();
}
