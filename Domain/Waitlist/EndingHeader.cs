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

    private static readonly Wording[] Wordings =
    [
        new(
            Ending.Death,
            Words: "died|death|deceased|decd|dead|dod|rip|passedaway|overleden|verstorben|[oó]bito|fallecid[oa]"
                + "|d[eé]c[eé]d[eé]e?|d[eé]c[eè]s|decedut[oa]",
            Hints: "mortality",
            HintsAlone: "expired?"
        ),
        new(
            Ending.Suspension,
            Words: "suspended|suspension|suspend|susp|onhold|paused|notreadyforcare",
            HintsAlone: "hold|held|pause"
        ),
        new(
            Ending.Cancellation,
            Words: "cancell?ed|cancell?ation|cancel|canc|canx|notperformed|voided|void|cancelad[oa]|annul[eé]e?"
                + "|geannuleerd|storniert",
            Hints: "abandoned"
        ),
        new(
            Ending.Removal,
            Words: "removed|removal|remove|rott|delisted|off(the)?(waiting|wait)?list|offwl|deleted|withdrawn"
                + "|treated(elsewhere|privately)|nolonger(required|needed|waiting)",
            Hints: "clockstop(ped)?",
            HintsAlone: "closed|closure|inactive|withdrawal|withdrew|declined|refused|discontinued|transferred(out)?"
                + "|(list|wl|pathway|rtt)(end|ended|exit)|left(the)?(waiting|wait)?list"
        ),
        new(Ending.Death, Words: "alive|survived", HintsAlone: "living", IsInverse: true),
        new(
            Ending.Removal,
            Words: "(still)?on(waiting|wait)list|stillonlist|stillwaiting",
            HintsAlone: "active|onlist",
            IsInverse: true
        ),
    ];

    public static EndingHeader? Of(string header)
    {
        if (header.Length > LongestHeader || IsOfAnotherTimeOrPerson(header))
        {
            return null;
        }

        var text = Columns.WordsOf(header);
        var possible = Array.FindAll(Wordings, wording => wording.MayBeMeantBy(text));
        var squeezed = Columns.Squeezed(header);
        if (Array.Find(possible, wording => wording.Plain.IsMatch(squeezed)) is { } plain)
        {
            return new(plain.Ending, IsPlain: true, plain.IsInverse);
        }

        var words = text.Split('_');
        string[] phrases = [.. words, .. words.Zip(words.Skip(1), (first, second) => first + second)];
        var hinted = Array.Find(possible, each => each.Alone.IsMatch(squeezed) || phrases.Any(each.Hint.IsMatch));
        return hinted is null ? null : new(hinted.Ending, IsPlain: false, hinted.IsInverse);
    }

    /// <summary>Such as "Previous cancellation", "Predicted mortality" and "Donor status".</summary>
    public static bool IsOfAnotherTimeOrPerson(string header) => Otherwise().IsMatch(Columns.WordsOf(header));

    [GeneratedRegex(
        @"(^|_)(prev\w*|prior|past|history|hx|ever|predict\w*|prob\w*|risk|score|expected|rate"
            + @"|donor|family|father|mother|spouse)(_|$)"
    )]
    private static partial Regex Otherwise();

    [GeneratedRegex(@"(^|_)(count|(?<!reason_)(number|num)|no_of|times|total|days|weeks|notice)(_|$)")]
    private static partial Regex Tally();

    [GeneratedRegex(@"(^|_)last(?!_minute)(_|$)")]
    private static partial Regex Latest();

    [GeneratedRegex(@"date|time|(^|_)(dt|dttm|instant|start|from|since|reason)(_|$)")]
    private static partial Regex WhenOrWhy();

    /// <param name="Words">Plain with only filler beside them, and else a hint.</param>
    /// <param name="Hints">Never plain.</param>
    /// <param name="HintsAlone">A hint only with filler beside them, as "Closed fracture" is none.</param>
    private sealed record Wording(
        Ending Ending,
        string Words,
        string HintsAlone = Wording.Nothing,
        string Hints = Wording.Nothing,
        bool IsInverse = false
    )
    {
        private const string Nothing = "(?!)";
        private const string Filler =
            "(is|has|was|patient|person|pat|pt|case|entry|surgery|waiting|wait|list|wl|eal|elective|admission|from|of"
            + "|for|on|by|in|to|at|the|taken|while|whilst|hospital|hosp|icu|unit|rtt|pathway|date|dt|dttm|time|instant"
            + "|key|flag|flg|yn|ind|indicator|status|reason|rsn|cause|code|number|desc|description|name|nm|c|type"
            + "|start|end|until|current|currently)*";

        public Regex Plain { get; } = new($@"\A{Filler}({Words}){Filler}\z");

        public Regex Alone { get; } = new($@"\A{Filler}({HintsAlone}){Filler}\z");

        public Regex Hint { get; } = new($@"\A({Words}|{Hints})\z");

        // A date may be cancelled often and a patient still wait, but nobody dies twice. And a "Date on waiting list"
        // tells of a beginning.
        public bool MayBeMeantBy(string words) =>
            Ending switch
            {
                _ when IsInverse => !Tally().IsMatch(words) && !WhenOrWhy().IsMatch(words),
                Ending.Death => true,
                Ending.Removal => !Tally().IsMatch(words),
                _ => !Tally().IsMatch(words) && !Latest().IsMatch(words),
            };
    }
}
