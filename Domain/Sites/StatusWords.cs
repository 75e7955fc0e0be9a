using System.Text.RegularExpressions;

namespace SurgSched.Domain.Sites;

/// <summary>What a file's status says. Some mean one thing in a waitlist and another in a history.</summary>
internal enum StatusWord
{
    /// <summary>On the list, and booked if the row has a date.</summary>
    Listed,
    Waiting,
    Suspended,
    Booked,

    /// <summary>Off the list, because the patient has come in for the operation.</summary>
    Admitted,
    InUnit,

    /// <summary>The operation is over, though the stay may not be.</summary>
    Completed,
    Discharged,
    Cancelled,
    Died,
    Transferred,

    /// <summary>Says nothing of how far the case has come.</summary>
    Alive,
}

internal static partial class StatusWords
{
    public const string Ours = "waiting, suspended, proposed, booked, in unit, discharged, died or cancelled";

    // As in "Active - not booked".
    private const string Active = "active";

    private static readonly Dictionary<string, StatusWord> Whole = new Dictionary<StatusWord, string>
    {
        [StatusWord.Listed] = "active open current onlist onwaitinglist onwaitlist planned",
        [StatusWord.Waiting] =
            "waiting proposed listed waitlisted waitinglist waitlist pending unscheduled notscheduled unbooked "
            + "notbooked undated notci postponed deferred ready readyforcare readyforsurgery readytoschedule "
            + "tobescheduled tobebooked toberescheduled requested pendingunscheduled missinginformation "
            + "awaitingdate awaitingtci awaitingsurgery awaitingscheduling awaitingadmission waitingfordate",
        [StatusWord.Suspended] = "onhold hold paused nrfc nrfs unfit medicallyunfit",
        [StatusWord.Booked] = "booked scheduled confirmed tci tcibooked tcigiven dated rebooked preadmitted",
        [StatusWord.Admitted] = "admitted treated arrived inprogress intheatre",
        [StatusWord.InUnit] = "inunit intheunit inicu initu inhdu incriticalcare stillin",
        [StatusWord.Completed] = "completed complete done performed operated posted finished",
        [StatusWord.Cancelled] =
            "void voided deleted withdrawn notperformed treatedelsewhere nolongerrequired rott "
            + "patientcancelled patientcanceled hospitalcancelled treatedprivately delisted",
        [StatusWord.Died] = "dead death expired rip patientdied patientdeceased",
        [StatusWord.Alive] = "alive living survived",
    }
        .SelectMany(entry => entry.Value.Split(' ').Select(word => KeyValuePair.Create(word, entry.Key)))
        .ToDictionary();

    private static readonly (string Start, StatusWord Word)[] Beginnings =
    [
        ("cancelled", StatusWord.Cancelled),
        ("canceled", StatusWord.Cancelled),
        ("removed", StatusWord.Cancelled),
        ("suspended", StatusWord.Suspended),
        ("onhold", StatusWord.Suspended),
        ("notreadyforcare", StatusWord.Suspended),
        ("notreadyforsurgery", StatusWord.Suspended),
        ("discharged", StatusWord.Discharged),
        ("transferred", StatusWord.Transferred),
        ("died", StatusWord.Died),
        ("deceased", StatusWord.Died),
    ];

    /// <summary>A word that is read as this status.</summary>
    public static string Plainest(StatusWord word) =>
        word == StatusWord.Listed ? Active : Columns.NameOf($"{word}").Replace('_', ' ');

    /// <returns>Null for a word that is not known, or may mean several things.</returns>
    public static StatusWord? Of(string text)
    {
        var letters = string.Concat(text.Where(char.IsLetter)).ToLowerInvariant();
        if (Whole.TryGetValue(letters, out var whole))
        {
            return whole;
        }

        if (letters.StartsWith(Active, StringComparison.Ordinal))
        {
            var rest = letters[Active.Length..];
            var detail = rest.StartsWith(Active, StringComparison.Ordinal) ? null : Of(rest);
            return detail is StatusWord.Waiting or StatusWord.Suspended or StatusWord.Booked ? detail : null;
        }

        var known = Beginnings.Where(each => letters.StartsWith(each.Start, StringComparison.Ordinal));
        var word = known.Select(each => (StatusWord?)each.Word).FirstOrDefault();
        return word switch
        {
            // "Cancelled - to be rebooked" may have lost only its date.
            StatusWord.Cancelled when ComesBack().IsMatch(letters) => null,
            StatusWord.Cancelled when letters.StartsWith('r') && SaysTreatedHere(text) => StatusWord.Admitted,
            _ => word,
        };
    }

    /// <summary>Of a reason for leaving the list. Any other word may say where else, or that it was not.</summary>
    public static bool SaysTreatedHere(string reason) =>
        Treated().IsMatch(reason) && !Harmless().Replace(Treated().Replace(reason, ""), "").Any(char.IsLetter);

    [GeneratedRegex("rebook|reschedul|relist|reinstat|return")]
    private static partial Regex ComesBack();

    [GeneratedRegex(
        @"\b(admitted|admission|treated|operated|completed?|performed|done|had (surgery|operation)"
            + @"|received treatment)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Treated();

    [GeneratedRegex(
        @"\b(removed|from|(waiting |wait ?)?list|patient|pt|was|has|been|for|as|an?|the|and|elective(ly)?|planned"
            + @"|awaited|inpatient|day ?case|surgery|operation|op|procedure|treatment|here"
            + @"|((at|in|by|to) )?(this|our) (hospital|trust|provider|site|facility))\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Harmless();
}
