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
    private const int LongestPhrase = 4;

    private static readonly Wording[] Wordings =
    [
        new(
            Ending.Death,
            Words: "(icu|unit)?(died|death|deceased|decs?d|dth|dead|dod|rip|passedaway|overleden|overlijden|verstorben"
                + "|sterbe|[oó]bito|fallecid[oa]|defunci[oó]n|d[eé]c[eé]d[eé]e?|d[eé]c[eè]s|decedut[oa])"
                + "(in(icu|unit))?",
            Hints: @"mortality|(death|deceas)\w*|\w*death",
            HintsAlone: "(icu)?expired?"
        ),
        new(
            Ending.Suspension,
            Words: "suspended|suspension|suspend|susp|onhold|paused|notreadyfor(care|surgery)|nrf[cs]",
            Hints: "notready|unfit|notfit|donot(schedule|book)",
            HintsAlone: "hold|held|pause|deferred|deferral"
        ),
        new(
            Ending.Cancellation,
            Words: "cancell?ed|cancell?ation|cancel|canc|canx|cncl|cxld?|notperformed|voided|void|cancelad[oa]"
                + "|annul[eé]e?|geannuleerd|storniert",
            Hints: "abandoned",
            HintsAlone: "cancr"
        ),
        new(
            Ending.Removal,
            Words: "removed|removal|remove|re?mvl|rott|delisted|off(the)?(waiting|wait)?list|offwl|deleted|withdrawn"
                + "|treated(elsewhere|privately)|nolonger(required|needed|waiting)",
            Hints: "clockstop(ped)?|outsourced|inerror|transferredto(an)?other|dnadischarged"
                + "|(declined|refused)(surgery|treatment|operation)|(surgery|operation|procedure)notrequired",
            HintsAlone: "closed|closure|inactive|withdrawal|withdrew|declined|refused|discontinued?|transferred(out)?"
                + "|(list|wl|pathway|rtt)(end|ended|exit|outcome)|(left|dischargedfrom)(the)?(waiting|wait)?list"
                + "|rem|takenoff|treated(?!by)|archi?v(ed?)?|excluded?|duplicate|optedout|activemonitoring"
        ),
        new(Ending.Death, Words: "(icu|unit)?(alive|survived)(icu|unit)?", HintsAlone: "living", IsInverse: true),
        new(Ending.Suspension, Words: "readyforcare", Hints: "(ready|fit)forsurgery|rfc", IsInverse: true),
        new(
            Ending.Removal,
            Words: "(still)?on(waiting|wait)list|stillonlist|stillwaiting",
            Hints: "still(required|needed|wanted|wants|needs|requires)|(remain|stay)on(the)?list",
            HintsAlone: "active|onlist|iscurrent",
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
        var squeezed = Columns.Squeezed(Condition().Replace(header, ""));
        if (Array.Find(possible, wording => wording.Plain.IsMatch(squeezed)) is { } plain)
        {
            return new(plain.Ending, IsPlain: true, plain.IsInverse);
        }

        var phrases = PhrasesOf(text.Split('_')).ToList();
        var hinted = Array.Find(possible, each => each.Alone.IsMatch(squeezed) || phrases.Any(each.Hint.IsMatch));
        return hinted is null ? null : new(hinted.Ending, IsPlain: false, hinted.IsInverse);
    }

    /// <summary>Such as "Previous cancellation", "Predicted mortality" and "Donor status".</summary>
    public static bool IsOfAnotherTimeOrPerson(string header) => Otherwise().IsMatch(Columns.WordsOf(header));

    private static IEnumerable<string> PhrasesOf(string[] words) =>
        Enumerable
            .Range(0, words.Length)
            .SelectMany(_ => Enumerable.Range(1, LongestPhrase), (first, count) => words.Skip(first).Take(count))
            .Select(phrase => string.Concat(phrase));

    // "Prior to surgery" is this time, and a family that tells or is told of a death is not the one who died.
    [GeneratedRegex(
        @"(^|_)(prev\w*|prior(?!_to(_|$))|past|history|f?hx|ever|aborted|predict\w*|prob\w*|risk|score|expected|rate"
            + @"|(?<!(^|_)(by|from|to|per|with)_(the_)?)(donor|family|father|mother|spouse|nok|kin)"
            + @"(?!_(informed|notified|aware|told|contacted|request)))(_|$)"
    )]
    private static partial Regex Otherwise();

    [GeneratedRegex(@"\((if|where|when) [^()]*\)", RegexOptions.IgnoreCase)]
    private static partial Regex Condition();

    [GeneratedRegex(@"(^|_)(count|(?<!reason_)(number|num)|no_of|times|total|(?<![0-9]_)(days|weeks))(_|$)")]
    private static partial Regex Tally();

    // The patient will take a date that someone else gives up.
    [GeneratedRegex(@"cancell?ations?_?(wait(ing)?_?)?(list|slot)|short_notice|(^|_)(takes?|accepts?|available)_")]
    private static partial Regex Standby();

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
            + "|for|on|by|in|to|at|the|taken|while|whilst|hospital|hosp|rtt|pathway|date|dte?|tm|time|instant"
            + "|datum|fecha|de|cd|(priorto|before)(surgery|admission|treatment|operation)"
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
                Ending.Cancellation when Standby().IsMatch(words) => false,
                _ => !Tally().IsMatch(words) && !Latest().IsMatch(words),
            };
    }
}
