using System.Text.RegularExpressions;

namespace SurgSched.Domain.Sites;

internal static partial class Columns
{
    /// <summary>
    /// One spelling for a column, whatever its case and punctuation: "Pre-op HB" and "preOpHb" are "pre_op_hb".
    /// </summary>
    public static string NameOf(string header) =>
        Separators().Replace(CamelHump().Replace(header, "_"), "_").Trim('_').ToLowerInvariant();

    /// <summary>Such as "stay_days".</summary>
    public static string NameOf(Column column) => NameOf(column.ToString());

    /// <summary>The words of a header, split at every capital: "PatientDOB" is "patient_dob".</summary>
    public static string WordsOf(string header) => NameOf(AnyHump().Replace(header, "_"));

    /// <summary>Only its letters and digits, in lower case, for telling whether two headers are the same.</summary>
    public static string Squeezed(string header) =>
        string.Concat(header.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>A file may tell of an ending in several of its columns.</summary>
    public static bool IsAnEnding(this Column column) => column is Column.Removed or Column.Died or Column.Suspended;

    public static Column Parse(string name, string field)
    {
        var columns = Enum.GetValues<Column>();
        foreach (var column in columns)
        {
            if (Squeezed(column.ToString()) == Squeezed(name))
            {
                return column;
            }
        }

        var names = string.Join(", ", columns.Select(NameOf));
        throw RefusalException.Invalid(field, $"\"{name}\" is not one of our columns. Use {names}.");
    }

    [GeneratedRegex(@"[^\p{L}\p{N}]+")]
    private static partial Regex Separators();

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu}\p{Ll})")]
    private static partial Regex CamelHump();

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})")]
    private static partial Regex AnyHump();
}
