using System.Text.RegularExpressions;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>What the words in a cell say of an ending.</summary>
internal static partial class EndingText
{
    private const string TheList = "(the )?(waiting ?list|wait ?list|list|wl)";
    private const string Surgery = "(the |his |her |their )?(surgery|op|operation|procedure|treatment)";
    private const string Dying = @"(died|deceased|dead|passed away|r\.?i\.?p)";
    private const string Relative =
        "(wife|husband|partner|spouse|(grand)?(father|mother)|mum|mom|dad|brother|sister|sibling|son|daughter|parent"
        + "|uncle|aunt|carer|twin)s?";

    // "Rip" is also a name.
    private const string Rip = @"((?-i:RIP|rip)\b|rip\b(?!,? \p{L})(?<!, rip)|r\.i\.p\b)";

    /// <summary>The ending that the words can only mean.</summary>
    public static Ending? Told(string text) =>
        text switch
        {
            _ when Death().IsMatch(text) => Ending.Death,
            _ when Removal().IsMatch(text) => Ending.Cancellation,
            _ when text.Equals("suspended", StringComparison.OrdinalIgnoreCase) => Ending.Suspension,
            _ => null,
        };

    /// <summary>The ending that the words may mean, under a header with this subject.</summary>
    public static Ending? Hinted(string text, StatusOf subject) =>
        subject switch
        {
            _ when MentionsDeath(text) => Ending.Death,
            _ when MentionOfPause().IsMatch(text) => Ending.Suspension,
            _ when MentionOfLeaving().IsMatch(text) => Ending.Removal,
            StatusOf.Nothing => null,
            _ when Paused().IsMatch(text) => Ending.Suspension,
            _ when Undone().IsMatch(text) => Ending.Removal,
            StatusOf.SomethingElse => null,
            _ when DeathCode().IsMatch(text) => Ending.Death,
            _ when Closed().IsMatch(text) => Ending.Removal,
            StatusOf.Review => null,
            _ when Done().IsMatch(text) => Ending.Removal,
            StatusOf.Pathway when ClockStop().IsMatch(text) => Ending.Removal,
            StatusOf.Patient when IsCodeOtherThanAlive(text) => Ending.Death,
            _ => null,
        };

    /// <summary>Of a reason: it could not be a placeholder, or the reason that one date was given up.</summary>
    public static bool IsFinal(string reason) =>
        Told(reason) is not null
        || MentionsDeath(reason)
        || MentionOfLeaving().IsMatch(reason)
        || FinalReason().IsMatch(reason);

    public static bool SaysNotOperated(string status) => Undone().IsMatch(status) || Refusal().IsMatch(status);

    // Wherever a patient's status is numbered from 1, that is the living.
    private static bool IsCodeOtherThanAlive(string text) => ValueText.Small(text) is >= 0 and not 1;

    // A relative who rings may say "husband" or "father" of the patient.
    private static bool MentionsDeath(string text) =>
        AnyDeath().IsMatch(text) && (News().IsMatch(text) || AnyDeath().IsMatch(OtherDeath().Replace(text, "")));

    [GeneratedRegex(
        $@"(\A[\W0-9]*|\b(patient|pt) (has |is )?(sadly |now )?)((died|deceased|passed away)\b|{Rip})(?![ -]donor)"
            + @"|\A(dead|death|(patient|pt) expired)\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Death();

    [GeneratedRegex(
        @"\A[\W0-9]*((patient|pt|case) )?(cancell?ed|removed|withdrawn|delisted)(\z| by | ?[-:(])"
            + $@"|\b(removed? from {TheList}|treated (elsewhere|privately)"
            + @"|(declined|no longer (wants|needs|requires)) (surgery|the operation))\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Removal();

    [GeneratedRegex(
        $@"\b((died|deceased|dec'?d|passed away|(is|now|found|patient|pt) dead|(patient|pt) (has )?expired)\b|{Rip}"
            + @"|(notified|informed|notification|date) of (\w+ )?death|death (notif|certif|confirm|report|regist))"
            + @"|[(*\[] ?dead\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex AnyDeath();

    [GeneratedRegex(
        $@"\b({Relative}:?( (has|have|had|is|was|both|recently|sadly|who))* {Dying}"
            + $@"|{Dying} {Relative}\b(?! \p{{L}}+ed\b)"
            + $@"|not {Dying}|deceased[ -](\w+ )?(donor|transplant)|(donor|transplant)\W{{1,3}}deceased)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex OtherDeath();

    [GeneratedRegex(@"\b(rang|phoned|called|informed|notified)\b", RegexOptions.IgnoreCase)]
    private static partial Regex News();

    [GeneratedRegex(
        @"\b(not ready for (care|surgery)|nrf[cs]|do not (book|schedule)|unfit for surgery)\b"
            + @"|(\A[\W0-9]*|[*(\[] ?|\b(patient|pt|case|surgery|op) (is )?)(suspended|on hold)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex MentionOfPause();

    [GeneratedRegex(
        $@"\b((off|discharged from) {TheList}|gone private|(had|having|done) ({Surgery} )?(done )?(privately|elsewhere)"
            + $@"|(no longer|does not|doesn't) (want|need|require)s? {Surgery}|(declin|refus)e[sd] {Surgery}"
            + $@"|{Surgery} (is )?(no longer|not) (required|needed|wanted)|(wishes|wants|asked) to be removed)\b"
            + @"|\bplease remove\W{0,3}\z|([*(\[] ?| - )cancell?ed\W{0,4}\z|\A[\W0-9]*cancell?ed\W{0,4}\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex MentionOfLeaving();

    [GeneratedRegex(@"(?<!\b(not|non)[ -])\b(suspen\w+|hold|paused|not ready|unfit)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Paused();

    [GeneratedRegex(
        @"(?<!\b(not|non)[ -])\b(remov(e|ed|al)|cancel(l?ed|lation)?|void(ed)?|discontinued?|withdraw[n]?|delete[d]?"
            + @"|delist(ed)?|in error|duplicate|no longer (required|needed|waiting))\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Undone();

    [GeneratedRegex(@"\A(d|dec|decd|exp)\z|\b(dead|death|expired)\b", RegexOptions.IgnoreCase)]
    private static partial Regex DeathCode();

    [GeneratedRegex(
        @"\A(r|rem|x|canx?|cxl)\z|\b(closed|inactive|ended|stopped|declined|refused|denied|rejected|abandoned|aborted"
            + @"|not (performed|required|needed)|no longer|moved away|discharged?|transferred|outsourced)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Closed();

    [GeneratedRegex(@"\b(declined|refused|no longer|moved away)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Refusal();

    // At the start, since "Pre-assessment completed" is a step on the way.
    [GeneratedRegex(
        @"\A[\W0-9]*((patient|case|surgery|operation|procedure|treatment|already) )?"
            + @"(completed?|done|performed|operated|treated|finished)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Done();

    [GeneratedRegex(@"\A3[0-6]\b")]
    private static partial Regex ClockStop();

    // In the NHS, removal reason 3 is a death and 4 is any other.
    [GeneratedRegex(
        @"\A0?[34]\z|\b(death|dead|declined|refused|withdr[ae]wn?|no longer|not (required|needed)|moved|transferred"
            + @"|elsewhere|private(ly)?|overseas|abroad|interstate|duplicate|error)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex FinalReason();
}
