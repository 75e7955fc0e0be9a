using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>The options that cure a fault, each as a command, a request and a site spell it.</summary>
internal static class Cures
{
    public const string StayUnit = "--stay-unit days, hours or minutes (stayUnit= over HTTP, or files.stayUnit)";

    private const int LongestShown = 60;

    public static string Map(Column column, string header = "HEADER") =>
        $"--map {Quoted($"{Columns.NameOf(column)}={header}")} (map= over HTTP, or the site's files.columns)";

    public static string Value(Column column, string theirs, string ours) =>
        $"--value {Quoted($"{Columns.NameOf(column)}:{Shown(theirs)}={ours}")} "
        + "(value= over HTTP, or the site's files.values)";

    public static string Ignore(string header) =>
        $"--ignore {Quoted(Shown(header))} (ignore= over HTTP, or the site's files.ignore)";

    public static string Shown(string text) => text.Length > LongestShown ? text[..LongestShown] + "…" : text;

    public static string Listed(IEnumerable<string> headers) =>
        string.Join(", ", headers.Select(header => $"\"{Shown(header)}\""));

    private static string Quoted(string argument) =>
        argument.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '=' or ':')
            ? argument
            : $"\"{argument}\"";
}
