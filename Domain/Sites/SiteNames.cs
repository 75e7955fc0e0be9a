using System.Text.RegularExpressions;

namespace SurgSched.Domain.Sites;

/// <summary>Finds the surgeon or priority that a file means. Where two would fit, it finds none.</summary>
internal static partial class SiteNames
{
    private static readonly HashSet<string> Titles =
    [
        .. "dr doctor mr mrs miss ms mx prof professor assoc sir dame md phd frcs facs fracs mbbs".Split(' '),
    ];

    /// <summary>By id or by name, which may have titles, initials or the surname first.</summary>
    public static Surgeon? MatchSurgeon(this Site site, string text)
    {
        if ((site.FindSurgeon(text) ?? site.FindSurgeon(FileWords.WithoutZeroDecimals(text))) is { } byId)
        {
            return byId;
        }

        return Only(site.Surgeons.Where(surgeon => text.Equals(surgeon.Name, StringComparison.OrdinalIgnoreCase)))
            ?? Only(site.SurgeonsLike(text));
    }

    /// <summary>Everyone whose name it could be.</summary>
    public static IEnumerable<Surgeon> SurgeonsLike(this Site site, string text)
    {
        var words = WordsOf(text);
        return site.Surgeons.Where(surgeon =>
            Fits(words, surgeon) && !IsOfOtherSex(text, surgeon.Name) && !HasOtherCode(text, surgeon.Name)
        );
    }

    /// <summary>As Mr James Martin and Mr Martin James are, who may be two people.</summary>
    public static bool AreReversed(string name, string other) =>
        WordsOf(name) is [{ Length: > 1 } given, { Length: > 1 } surname]
        && WordsOf(other).SequenceEqual([surname, given]);

    /// <summary>How much of a name it spells out, titles aside.</summary>
    public static int Fullness(string name) => WordsOf(name).Sum(word => word.Length);

    /// <summary>The id of the pool with that id or name, or else of the surgeon who is meant.</summary>
    public static string? MatchSurgeonOrPool(this Site site, string text)
    {
        var named = site.Pools.Where(pool => text.Equals(pool.Name, StringComparison.OrdinalIgnoreCase));
        return site.FindSurgeonOrPool(text) ?? Only(named)?.Id ?? site.MatchSurgeon(text)?.Id;
    }

    /// <summary>By id, with or without a description beside it, or by its number alone.</summary>
    public static Priority? MatchPriority(this Site site, string text)
    {
        if (site.FindPriority(text) is { } byId)
        {
            return byId;
        }

        var parts = Description().Split(text).Select(FileWords.KeyOf).ToList();
        var numbers = parts.Select(NumberOf).OfType<string>().ToList();
        return Only(site.Priorities.Where(priority => parts.Contains(FileWords.KeyOf(priority.Id))))
            ?? Only(site.Priorities.Where(priority => numbers.Contains(NumberOf(FileWords.KeyOf(priority.Id)) ?? "")));
    }

    private static T? Only<T>(IEnumerable<T> items)
        where T : class => items.Take(2).ToList() is [var only] ? only : null;

    private static string? NumberOf(string key) =>
        Numbered().Match(key) is { Success: true } match ? match.Groups["number"].Value : null;

    private static bool Fits(List<string> words, Surgeon surgeon)
    {
        var isIdAName = surgeon.Id.All(char.IsLetter);
        var own = WordsOf(surgeon.Name ?? (isIdAName ? surgeon.Id : ""));
        if (own is not [.. var ownGiven, var surname] || !words.Contains(surname))
        {
            return false;
        }

        // What is left, less any middle names, must begin as the surgeon's own name does.
        var given = words.FindAll(word => word != surname);
        return (given, ownGiven) switch
        {
            ([], _) => true,
            (_, []) => given.TrueForAll(word => word.Length == 1),
            _ when given.TrueForAll(ownGiven.Contains) => true,
            _ => given.Zip(ownGiven).All(pair => IsSameName(pair.First, pair.Second))
                && given.Skip(ownGiven.Count).All(word => word.Length == 1),
        };
    }

    // Mr and Ms Quill are two surgeons.
    private static bool IsOfOtherSex(string text, string? name) =>
        name is not null
        && ((Mister().IsMatch(text) && Madam().IsMatch(name)) || (Madam().IsMatch(text) && Mister().IsMatch(name)));

    private static bool HasOtherCode(string text, string? name) =>
        Bracketed().Match(text) is { Success: true } code
        && Bracketed().Match(name ?? "") is { Success: true } own
        && !code.Value[1..^1].Equals(own.Value[1..^1], StringComparison.OrdinalIgnoreCase);

    private static bool IsSameName(string one, string other) =>
        one == other || (one[0] == other[0] && (one.Length == 1 || other.Length == 1));

    // In the order in which they are spoken, and without titles, accents or a code in brackets.
    private static List<string> WordsOf(string name)
    {
        var parts = Bracketed().Replace(name, " ").Split(',', '^');
        var spoken = string.Join(' ', [.. parts[1..], parts[0]]).Replace("'", "").Replace("’", "");
        var words = Word().Matches(spoken).Select(word => Accents.Without(word.Value.ToLowerInvariant()));
        return [.. words.Where(word => word != "" && !Titles.Contains(word))];
    }

    [GeneratedRegex(@"\b(Mr|MR|Sir)\b")]
    private static partial Regex Mister();

    [GeneratedRegex(@"\b(Ms|Mrs|MRS|Miss|MISS|Dame)\b|\AMS\b")]
    private static partial Regex Madam();

    [GeneratedRegex(@"[\p{L}\p{M}\p{N}]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"[(\[][A-Za-z]{0,3}[0-9]+[)\]]")]
    private static partial Regex Bracketed();

    // "P3 - within 3 months", "Urgent (P2)" and "P2 urgent", but not "2 week wait" or "Semi-urgent".
    [GeneratedRegex(@"\s[-–—]\s|[:()]|(?<=\A[Pp][0-9][a-z]?)[\s-]+(?=[^0-9\s-])")]
    private static partial Regex Description();

    [GeneratedRegex(@"\A(p|priority|cat|category)?0?(?<number>[0-9][a-z]?)\z")]
    private static partial Regex Numbered();
}
