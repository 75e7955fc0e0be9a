using System.Text.RegularExpressions;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Infra;

/// <summary>Reads the templates as text, so that these tests need no compiler.</summary>
internal static class Bicep
{
    /// <summary>The first group of each match, of which there must be one at least.</summary>
    public static string[] Find(string file, string pattern) =>
        Matches(File.ReadAllText(Repository.PathOf($"infra/{file}")), pattern);

    public static string[] Strings(string file, string variable) =>
        Matches(Find(file, $"^var {variable} = (.+)").Single(), "'([^']+)'");

    /// <summary>An object's members, as the expressions that are written for them.</summary>
    public static Dictionary<string, string> Members(string file, string variable) =>
        Matches(Find(file, $@"^var {variable} = \{{([\s\S]+?)^\}}").Single(), @"^ +(\w+: .+)")
            .Select(line => line.Trim().Split(": ", 2))
            .ToDictionary(pair => pair[0], pair => pair[1]);

    private static string[] Matches(string text, string pattern)
    {
        string[] found =
        [
            .. Regex.Matches(text, pattern, RegexOptions.Multiline).Select(match => match.Groups[1].Value),
        ];
        Assert.NotEmpty(found);
        return found;
    }
}
