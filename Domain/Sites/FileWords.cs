using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace SurgSched.Domain.Sites;

/// <summary>The words in which files say yes or no. Null is a word that says neither.</summary>
internal static partial class FileWords
{
    private const string HashMark = "sha256:";

    /// <summary>One spelling of a word, whatever its case and spacing, and whether a code is 2 or 2.0.</summary>
    public static string KeyOf(string word) =>
        WithoutZeroDecimals(string.Concat(word.Where(letter => !char.IsWhiteSpace(letter)))).ToLowerInvariant();

    /// <summary>
    /// The file's side of a translation, as a site may keep it for good. A phrase that only a row or two hold may be a
    /// note about a patient, so it is kept as a hash.
    /// </summary>
    public static string AsKept(string text, int rows)
    {
        const int FewestRowsOfAUsualPhrase = 3;
        const int MostDigitsOfACode = 4;
        var isOneWord = !text.Trim().Any(char.IsWhiteSpace) && text.Count(char.IsDigit) <= MostDigitsOfACode;
        return rows >= FewestRowsOfAUsualPhrase || isOneWord ? text : Hashed(text);
    }

    public static string Hashed(string text) =>
        HashMark + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(KeyOf(text))), 0, 16);

    public static bool IsHashed(string theirs) => theirs.StartsWith(HashMark, StringComparison.Ordinal);

    /// <summary>What a program that took a code for a number wrote as 1234.0, as it was before.</summary>
    public static string WithoutZeroDecimals(string text) => ZeroDecimals().Replace(text, "$1");

    public static bool? Flag(string text) =>
        text.ToLowerInvariant() switch
        {
            "yes" or "y" or "true" or "1" or "1.0" => true,
            "no" or "n" or "false" or "0" or "0.0" => false,
            _ => null,
        };

    public static bool? Emergency(string text) =>
        Flag(text) ?? Urgency(text) ?? (PlannedAhead().IsMatch(Columns.Squeezed(text)) ? false : null);

    /// <summary>
    /// Only the words that can mean nothing else. "Urgent" is not one: it is a priority on one hospital's waitlist, and
    /// an unplanned admission in another's.
    /// </summary>
    public static bool? Urgency(string text) =>
        Columns.Squeezed(text) switch
        {
            { } word when Unplanned().IsMatch(word) => true,
            { } word when Elective().IsMatch(word) => false,
            _ => null,
        };

    /// <summary>Our word for a removal from the list because the operation was done here.</summary>
    public static bool IsTreated(string text) => KeyOf(text) == "treated";

    [GeneratedRegex(@"\A([0-9]+)[.]0+\z")]
    private static partial Regex ZeroDecimals();

    [GeneratedRegex(@"\A[0-9]*(emerg|nonelective|unplanned|immediate|salvage)")]
    private static partial Regex Unplanned();

    [GeneratedRegex(@"\A[0-9]*(elective|nonemergen)")]
    private static partial Regex Elective();

    [GeneratedRegex(@"\A[0-9]*(planned|routine|scheduled|booked|waitinglist|daycase|expedited|semielective)")]
    private static partial Regex PlannedAhead();
}
