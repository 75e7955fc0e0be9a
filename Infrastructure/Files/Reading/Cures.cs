using System.Text.RegularExpressions;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>The options that cure a fault, each as a command, a request and a site spell it.</summary>
internal static partial class Cures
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

    /// <summary>For a page that has the file's columns and words as choices, in place of the options.</summary>
    public static string OnPage(string message)
    {
        var text = ListOfHeaders().Replace(message, "");
        text = MapOption().Replace(text, option => $"“{LabelOf(option.Groups["column"].Value)}” under Columns");
        text = ValueOption().Replace(text, "its meaning under Words");
        text = IgnoreOption().Replace(text, "“Ignore it” under Columns");
        text = SettingOption().Replace(text, "the right setting under Columns");
        return Passing().Replace(text, verb => verb.Value == "Pass" ? "Choose" : "choose");
    }

    public static string Shown(string text) => text.Length > LongestShown ? text[..LongestShown] + "…" : text;

    public static string Listed(IEnumerable<string> headers) =>
        string.Join(", ", headers.Select(header => $"\"{Shown(header)}\""));

    private static string LabelOf(string name) =>
        Enum.GetValues<Column>()
            .Where(column => Columns.NameOf(column) == name)
            .Select(ColumnLabels.Of)
            .FirstOrDefault(name);

    private static string Quoted(string argument) =>
        argument.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '=' or ':')
            ? argument
            : $"\"{argument}\"";

    [GeneratedRegex(@" Its headers (are|begin) .*", RegexOptions.Singleline)]
    private static partial Regex ListOfHeaders();

    [GeneratedRegex("""--map "?(?<column>[a-z_]+)=.*?\(map= over HTTP, or the site's files\.columns\)""")]
    private static partial Regex MapOption();

    [GeneratedRegex(@"--value .*?\(value= over HTTP, or the site's files\.values\)")]
    private static partial Regex ValueOption();

    [GeneratedRegex(@"--ignore .*?\(ignore= over HTTP, or the site's files\.ignore\)")]
    private static partial Regex IgnoreOption();

    [GeneratedRegex(@"--(dates|sheet|stay-unit) [^(]*\(\w+= over HTTP[^)]*\)")]
    private static partial Regex SettingOption();

    [GeneratedRegex(@"\b[Pp]ass(?= (“|its meaning|the right setting))")]
    private static partial Regex Passing();
}
