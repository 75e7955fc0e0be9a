using System.Text.RegularExpressions;
using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Waitlist;

/// <summary>The ways in which a patient stops waiting for a date without being given one.</summary>
internal enum Ending
{
    Removal,
    Cancellation,
    Death,
    Suspension,
}

/// <summary>A header that tells of an ending, or may.</summary>
/// <param name="IsPlain">It can mean nothing else, as "Removal date" cannot and "Stent removal" can.</param>
/// <param name="IsInverse">It is a no that tells of the ending, as under "Alive".</param>
internal sealed partial record EndingHeader(Ending Ending, bool IsPlain, bool IsInverse = false)
{
    private const int LongestHeader = 100;

    // The second pattern of each is for words that are never plain.
    private static readonly Wording[] Wordings =
    [
        new(
            Ending.Death,
            "died|death|deceased|dead|dod|rip|overleden|verstorben|obito|fallecido",
            "expired?|mortality"
        ),
        new(Ending.Suspension, "suspended|suspension|suspend|susp|onhold|paused|notreadyforcare", "hold|pause"),
        new(Ending.Cancellation, "cancell?ed|cancell?ation|cancel|canc|canx|notperformed|voided|void", "abandoned"),
        new(
            Ending.Removal,
            "removed|removal|remove|rott|delisted|offlist|deleted|withdrawn|treatedelsewhere",
            "closed|inactive|withdrawal|clockstop"
        ),
        new(Ending.Death, "alive|survived", "living", IsInverse: true),
        new(Ending.Removal, "onwaitinglist|onwaitlist|stillwaiting", "isactive|activeflag", IsInverse: true),
    ];

    public static EndingHeader? Of(string header)
    {
        if (header.Length > LongestHeader || IsOfAnotherTimeOrPerson(header))
        {
            return null;
        }

        var squeezed = Columns.Squeezed(header);
        if (Array.Find(Wordings, wording => wording.Plain.IsMatch(squeezed)) is { } plain)
        {
            return new(plain.Ending, IsPlain: true, plain.IsInverse);
        }

        var words = Columns.WordsOf(header).Split('_');
        string[] phrases = [.. words, .. words.Zip(words.Skip(1), (first, second) => first + second)];
        var hinted = Array.Find(Wordings, wording => phrases.Any(wording.Hint.IsMatch));
        return hinted is null ? null : new(hinted.Ending, IsPlain: false, hinted.IsInverse);
    }

    /// <summary>Such as "Last cancelled date", "Predicted mortality" and "Donor status".</summary>
    public static bool IsOfAnotherTimeOrPerson(string header) => Otherwise().IsMatch(Columns.WordsOf(header));

    [GeneratedRegex(
        @"(^|_)(prev\w*|prior|last|past|history|hx|ever|count|number|num|no_of|times|total|days|weeks|predict\w*"
            + @"|prob\w*|risk|score|expected|rate|donor|family|father|mother|spouse|notice)(_|$)"
    )]
    private static partial Regex Otherwise();

    private sealed record Wording(Ending Ending, string Words, string Hints, bool IsInverse = false)
    {
        private const string Filler =
            "(is|has|was|patient|pat|pt|case|entry|surgery|waiting|wait|list|wl|eal|elective|admission|from|of|for|on"
            + "|by|in|to|at|hospital|hosp|icu|unit|date|dt|dttm|time|instant|key|flag|flg|yn|ind|indicator|status"
            + "|reason|rsn|cause|code|desc|description|name|c|type|start|end|until|current|currently)*";

        public Regex Plain { get; } = new($@"\A{Filler}({Words}){Filler}\z");

        public Regex Hint { get; } = new($@"\A({Words}|{Hints})\z");
    }
}
