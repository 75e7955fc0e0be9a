using System.Text.RegularExpressions;

namespace SurgSched.Domain.Sites;

internal static partial class Columns
{
    /// <summary>One spelling for a column, whatever its case and punctuation: "Pre-op HB" and "preOpHb" are "pre_op_hb".</summary>
    public static string NameOf(string header) =>
        Separators().Replace(CamelHump().Replace(header, "_"), "_").Trim('_').ToLowerInvariant();

    /// <summary>Such as "stay_days".</summary>
    public static string NameOf(Column column) => NameOf(column.ToString());

    public static Column Parse(string name, string field) =>
        Enum.GetValues<Column>().Cast<Column?>().FirstOrDefault(column => NameOf(column!.Value) == NameOf(name))
        ?? throw RefusalException.Invalid(
            field,
            $"\"{name}\" is not one of our columns. Use {string.Join(", ", Enum.GetValues<Column>().Select(NameOf))}."
        );

    [GeneratedRegex(@"[^\p{L}\p{N}]+")]
    private static partial Regex Separators();

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu}\p{Ll})")]
    private static partial Regex CamelHump();
}
